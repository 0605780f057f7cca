#include "cli/run_preview.hpp"

#include <algorithm>
#include <iostream>
#include <optional>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "grundy/formats/text/words.hpp"

namespace grundy::cli {
namespace {

// The time limits of the runs that one machine or task gets.
struct Load {
  double seconds = 0;
  double longest = 0;

  // A run starts whenever a worker is free, so only the last one can leave the others idle.
  double wall(int jobs) const { return (seconds - longest) / jobs + longest; }
};

std::string worst_case_in_slurm(const std::vector<Load>& loads, const Config& config, int jobs) {
  Load all;
  for (const Load& load : loads) {
    all.seconds += load.wall(jobs);
    all.longest = std::max(all.longest, load.wall(jobs));
  }
  const SlurmSettings& slurm = config.slurm;
  if (slurm.task_seconds && all.longest > *slurm.task_seconds) {
    warn(fmt::format("a task may need {} and gets {}; what it leaves needs another submission",
                     duration_text(all.longest), duration_text(*slurm.task_seconds)));
  }
  std::string text = fmt::format("{} for the longest of {} with {}", duration_text(all.longest),
                                 counted(loads.size(), "task"), counted(jobs, "job"));
  if (slurm.tasks_at_once && *slurm.tasks_at_once < loads.size()) {
    text += fmt::format(", {} for all at {} at once",
                        duration_text(all.wall(static_cast<int>(*slurm.tasks_at_once))),
                        *slurm.tasks_at_once);
  }
  return text +
         fmt::format(", and {:.3g} core-hours", all.seconds * jobs * most_threads(config) / 3600);
}

}  // namespace

int list_runs(const Plan& plan, const SweepFolder& folder, const SweepSettings& settings,
              bool json) {
  const auto backlog = find_backlog(plan, folder, settings, warn);
  const auto& items = backlog->items();
  std::optional<JobArray> array;
  if (settings.slurm && !items.empty()) array.emplace(array_for(plan, *backlog, settings.jobs));

  std::vector<Load> loads(array ? array->tasks() : 1);
  std::uint64_t unlimited = 0;
  for (std::size_t run = 0; run < items.size(); ++run) {
    const Job job = backlog->job(items[run]);
    const double limit = job.options.value("time_limit", 0.0);
    Load& load = loads[run % loads.size()];
    load = {load.seconds + limit, std::max(load.longest, limit)};
    if (!job.options.contains("time_limit")) ++unlimited;
    if (json) {
      Json record = empty_record(job);
      record.update(job.tags);
      std::cout << to_line(record) << '\n';
    } else {
      std::cout << printable(describe_job(job)) << '\n';
    }
  }

  const auto tell = [&](const std::string& line) {
    if (json) return say(line);
    std::cout << printable(line, LineBreaks::kept) << '\n';
  };
  if (array) tell(fmt::format("sbatch {}", fmt::join(array->resources(), " ")));
  std::string summary =
      fmt::format("{} to do in {}, of {} on {}", counted(items.size(), "run"),
                  folder.path().string(), plan.size(), counted(plan.graphs(), "graph"));
  if (backlog->queued() > 0) summary += fmt::format("; Slurm has {} more", backlog->queued());
  summary += ". Worst case: ";
  if (unlimited > 0) {
    summary += fmt::format("unbounded, with no time limit on {}", counted(unlimited, "run"));
  } else if (array) {
    summary += worst_case_in_slurm(loads, plan.config(), settings.jobs);
  } else {
    summary += fmt::format("{} with {}", duration_text(loads[0].wall(settings.jobs)),
                           counted(settings.jobs, "job"));
  }
  tell(summary);
  return kExitOk;
}

}  // namespace grundy::cli
