// From a plan to the records in its folder: here, as one shard, or through Slurm.
// Its folders, of which each uses only earlier ones: system/, config/, plan/, store/, design/,
// workers/, slurm/.
#pragma once

#include <cstdint>
#include <memory>

#include "grundy/sweep/backlog.hpp"
#include "grundy/sweep/slurm/submit.hpp"
#include "grundy/sweep/workers/recorder.hpp"

namespace grundy {

struct SweepSettings {
  Selection selection;
  bool sharded = false;  // writes a part, as other shards may share the folder
  bool slurm = false;
  bool wait = false;          // for the Slurm tasks
  bool ignore_queue = false;  // go on where Slurm's queue cannot be read
  bool fail_fast = false;
  int jobs = 1;  // at once, on each machine
};

struct SweepResult {
  std::uint64_t reused = 0;
  std::uint64_t ran = 0;
  std::uint64_t queued = 0;   // left to Slurm tasks
  std::uint64_t missing = 0;  // of its own shard
  Tally tally;
};

// What is left to do. Says its warnings, and throws where Slurm may have some of it.
std::unique_ptr<Backlog> find_backlog(const Plan& plan, const SweepFolder& folder,
                                      const SweepSettings& settings, const Say& warn);

// The array that would take a backlog that is not empty.
JobArray array_for(const Plan& plan, const Backlog& backlog, int jobs);

// Throws InputError where the folder is in use, before any run.
SweepResult run_sweep(const Plan& plan, const SweepFolder& folder, const SweepSettings& settings,
                      const SweepListener& listener);

}  // namespace grundy
