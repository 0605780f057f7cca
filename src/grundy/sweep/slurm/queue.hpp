// What Slurm still has of a folder's submissions.
#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "grundy/sweep/store/folder.hpp"

namespace grundy {

struct Queue {
  std::unordered_set<std::uint64_t> runs;  // in the lists of tasks that are pending or running

  // Why the queue could not be read in full. Then `submitted` has the latest attempt of every run
  // that was ever submitted.
  std::string trouble;
  std::unordered_map<std::uint64_t, std::uint32_t> submitted;

  bool holds(std::uint64_t id) const { return runs.contains(id); }
  bool may_hold(std::uint64_t id, std::uint32_t attempt) const {
    const auto latest = submitted.find(id);
    return latest != submitted.end() && latest->second >= attempt;
  }
};

Queue read_queue(const SweepFolder& folder);

// These two throw where the queue cannot be read. The second gives the number of tasks.
void wait_for_tasks(const SweepFolder& folder);
std::uint64_t cancel_tasks(const SweepFolder& folder);

}  // namespace grundy
