// Runs jobs and stores each record as it comes.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>

#include "grundy/sweep/common/config_node.hpp"
#include "grundy/sweep/run/worker_pool.hpp"
#include "grundy/sweep/store/totals.hpp"

namespace grundy {

// All set.
struct SweepListener {
  Say say;
  Say warn;
  std::function<void(std::uint64_t finished, std::uint64_t total)> progress;
};

struct Recording {
  PoolSettings pool;
  std::filesystem::path first_attempts;

  // Apart from the records that they supersede, so that no file ever holds an id twice.
  std::filesystem::path later_attempts;

  std::uint64_t jobs = 0;  // how many `next` will give
  bool fail_fast = false;

  // Called before each record is written; throws where the files are no longer this sweep's.
  std::function<void()> check_files = [] {};
};

// Adds the records to `totals` and returns their number. Ends early on a stop signal and, with
// `fail_fast`, at a contradiction or a status other than ok.
std::uint64_t record_jobs(const Recording& recording,
                          const std::function<std::optional<Job>()>& next, Totals& totals,
                          const SweepListener& listener);

// "run r1a2b (solve on a.col): error: ..."
std::string trouble_text(const Json& record);

}  // namespace grundy
