// Runs jobs in worker processes. Every job gives one record, whatever becomes of its worker.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "grundy/sweep/common/job.hpp"

namespace grundy {

struct PoolSettings {
  std::filesystem::path config_folder;
  int workers = 1;
  std::filesystem::path sweep_folder;  // takes the runs' logs; empty to keep none
};

struct PoolHooks {
  std::function<std::optional<Job>()> next;
  std::function<void(std::string record)> finished;
  Say warn;

  // Asked often, also while runs last. False ends the pool; the runs under way leave no record.
  std::function<bool()> go_on;
};

// The workers are this very program, even if its file has been replaced, as `grundy worker`.
void run_jobs(const PoolSettings& settings, const PoolHooks& hooks);

}  // namespace grundy
