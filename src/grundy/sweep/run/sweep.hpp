// From a config to the records in its folder: here, as one shard, or through Slurm.
#pragma once

#include <cstdint>
#include <memory>

#include "grundy/sweep/plan/plan.hpp"
#include "grundy/sweep/run/backlog.hpp"
#include "grundy/sweep/run/recorder.hpp"
#include "grundy/sweep/run/slurm.hpp"
#include "grundy/sweep/store/folder.hpp"

namespace grundy {

struct NumberSettings {
  int threads = 1;
  bool keep = true;      // writes each new number to the folder at once
  bool refresh = false;  // proves again what another build proved
  Say say;
};

// Where k is relative, the plan rests on the graphs' numbers: those that the folder does not keep
// yet are proved first, by `auto`. A number is a fact about the graph, so every shard and every
// later call arrives at the same plan or at none.
// Throws InputError at the first graph whose number stays open within the config's limits.
Plan plan_with_numbers(const Config& config, const SweepFolder& folder,
                       const NumberSettings& settings, const Say& warn);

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
  Totals totals;
};

// What is left to do. Says its warnings, and throws where Slurm may have some of it.
std::unique_ptr<Backlog> find_backlog(const Plan& plan, const SweepFolder& folder,
                                      const SweepSettings& settings, const Say& warn);

// The array that would take a backlog that is not empty.
JobArray array_for(const Plan& plan, const Backlog& backlog, int jobs);

// Writes manifest.json and plan.txt. `start` says how the runs are about to be made. Where
// it is null there are none to make, and the manifest goes on naming the build that made them.
void write_manifest(const SweepFolder& folder, const Plan& plan, const Json& start);

// Throws InputError where the folder is in use, before any run.
SweepResult run_sweep(const Plan& plan, const SweepFolder& folder, const SweepSettings& settings,
                      const SweepListener& listener);

}  // namespace grundy
