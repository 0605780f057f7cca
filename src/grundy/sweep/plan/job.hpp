// One run, with all that a worker on another machine needs to do it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "grundy/catalog/json.hpp"

namespace grundy {

struct Job {
  Json tags;     // the fields that a sweep adds to the record: id, graph, instance and so on
  Json options;  // resolved
  Json solver;   // null for a built-in algorithm
  Json earlier;  // null, or the bounds that earlier attempts proved: see proved_bounds
};

std::string job_line(const Job& job);
Job parse_job(std::string_view line);

// Far faster than parse_job.
std::uint64_t id_of_job(std::string_view line);

// The job that would give this record again.
Job job_of_record(const Json& record);

// The job's record before anything is known of the result.
Json empty_record(const Job& job);

// Adds the job's tags, the commit, the processor and any better earlier bound to a record of it.
void tag_record(Json& record, const Job& job);

// 1 unless the job makes a run again. As fast as id_of_job.
std::uint32_t attempt_of_job(std::string_view line);

// The part of a record that a later attempt must not lose; null where there is none.
Json proved_bounds(const Json& record);

// Its id, graph, repeat, label and options, on one line.
std::string describe_job(const Job& job);

}  // namespace grundy
