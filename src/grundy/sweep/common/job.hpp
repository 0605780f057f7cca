// One run, with all that a worker on another machine needs to do it.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "grundy/sweep/common/config_node.hpp"

namespace grundy {

// The options that bear on a user's own solver.
inline const KeyList kSolverOptionKeys = {"problem", "k",          "seed",
                                          "threads", "time_limit", "memory_mb"};

struct Job {
  Json tags;     // the fields that a sweep adds to the record: id, graph, instance and so on
  Json options;  // resolved
  Json solver;   // null for a built-in algorithm
  Json earlier;  // null, or the bounds that earlier attempts proved: see proved_bounds
};

struct WorkerFolders {
  std::filesystem::path config;   // the jobs' paths start here
  std::filesystem::path scratch;  // does not exist between runs
  std::filesystem::path sweep;    // empty where nothing is kept
};

std::string job_line(const Job& job);
Job parse_job(std::string_view line);

// What names a job, read far faster than parse_job would.
struct JobKey {
  std::uint64_t id = 0;
  std::uint32_t attempt = 1;
};
JobKey key_of_job(std::string_view line);

// The job that would give this record again.
Job job_of_record(const Json& record);

// The job's record before anything is known of the result.
Json empty_record(const Job& job);

// Adds the job's tags, the commit, the processor and any better earlier bound to a record of it.
void tag_record(Json& record, const Job& job);

// The part of a record that a later attempt must not lose; null where there is none.
Json proved_bounds(const Json& record);

// Its id, graph, repeat, label and options, on one line.
std::string describe_job(const Job& job);

}  // namespace grundy
