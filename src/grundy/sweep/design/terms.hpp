#pragma once

#include <cstdint>

#include "grundy/sweep/config/config.hpp"
#include "grundy/sweep/store/record_summary.hpp"

namespace grundy {

// What the records of a run spec are judged by, in their own precision.
struct Terms {
  explicit Terms(const RunSpec& spec);

  Task task = Task::solve;
  bool can_solve = false;  // a user's solver proves no upper bound, so it cannot without k
  int threads = 1;
  float time_limit = 0;  // 0 for none, like the next two
  float cpu_limit = 0;
  float memory_mb = 0;
  float memory_share = 1;    // of the config's limit, which the record's `memory_mb` is
  std::uint64_t solver = 0;  // the hash of the user's solver, where its files were at hand

  // Whether the record took no more time than these terms allow.
  bool allow(const RecordSummary& record) const;

  // It settled its question and ended well, within its own limits and these.
  bool solved_by(const RecordSummary& record) const;
};

}  // namespace grundy
