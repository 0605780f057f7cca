#include <algorithm>
#include <cctype>
#include <iostream>

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/run_preview.hpp"
#include "cli/sweep_output.hpp"
#include "grundy/engine/workers.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/numbers.hpp"
#include "grundy/sweep/run/sweep.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy::cli {
namespace {

Shard shard_named(const std::string& text) {
  const std::size_t slash = text.find('/');
  const Shard shard{parse_count(text.substr(0, slash)).value_or(0),
                    parse_count(text.substr(slash + 1)).value_or(0)};
  if (slash == std::string::npos || shard.number < 1 || shard.number > shard.count) {
    throw InputError(fmt::format("--shard: expected I/N with I from 1 to N, not '{}'", text));
  }
  return shard;
}

SweepSettings sweep_settings(const Arguments& arguments) {
  SweepSettings settings{.slurm = arguments.has("slurm"),
                         .wait = arguments.has("wait"),
                         .ignore_queue = arguments.has("ignore-queue"),
                         .fail_fast = arguments.has("fail-fast")};
  settings.selection.retry = arguments.has("retry");
  settings.selection.refresh = arguments.has("refresh");
  settings.selection.filter = Filter(arguments.all("where"));
  if (const auto shard = arguments.text("shard")) {
    settings.selection.shard = shard_named(*shard);
    settings.sharded = true;
  }
  if (settings.slurm && settings.sharded) throw InputError("give --slurm or --shard, not both");
  if (settings.wait && !settings.slurm) throw InputError("--wait needs --slurm");
  if (settings.slurm && !arguments.has("dry-run") && !arguments.has("cancel") &&
      !find_program("sbatch")) {
    throw InputError("--slurm: sbatch is not on PATH; with another scheduler, use --shard");
  }
  return settings;
}

int jobs_at_once(const Arguments& arguments, const Config& config) {
  const auto asked = arguments.count("jobs", 1, 1024);
  if (arguments.has("slurm")) return static_cast<int>(asked.value_or(1));
  const int threads = most_threads(config);
  const int jobs = static_cast<int>(asked.value_or(std::max(1, available_cores() / threads)));
  if (jobs * threads > available_cores()) {
    warn(fmt::format("{} of {} on {} will distort the times", counted(jobs, "job"),
                     counted(threads, "thread"), counted(available_cores(), "core")));
  }
  return jobs;
}

// A name is free text, and must not lead out of runs/.
std::filesystem::path default_folder(std::string name) {
  for (char& letter : name) {
    if (letter == '/' || std::iscntrl(static_cast<unsigned char>(letter)) != 0) letter = '_';
  }
  if (name.starts_with('.')) name[0] = '_';
  return std::filesystem::path("runs") / name;
}

int cancel_sweep(const SweepFolder& folder, const Arguments& arguments) {
  for (const char* flag : {"dry-run", "where", "shard", "numbers"}) {
    if (arguments.has(flag)) throw InputError(fmt::format("give --cancel or --{}, not both", flag));
  }
  if (!std::filesystem::exists(folder.manifest())) {
    throw InputError(folder.path().string() + " holds no sweep; give the --out that it ran with");
  }
  const std::uint64_t tasks = cancel_tasks(folder);
  const std::string path = folder.path();
  std::cout << (arguments.has("json") ? to_line({{"folder", path}, {"cancelled", tasks}})
                                      : printable(fmt::format("{}: cancelled {}", path,
                                                              counted(tasks, "Slurm task"))))
            << '\n';
  return kExitOk;
}

void check_numbers_flag(const Arguments& arguments, const Config& config) {
  for (const char* flag : {"dry-run", "where", "shard", "slurm"}) {
    if (arguments.has(flag))
      throw InputError(fmt::format("give --numbers or --{}, not both", flag));
  }
  if (std::ranges::none_of(config.specs,
                           [](const RunSpec& spec) { return spec.k_offset.has_value(); })) {
    throw InputError(R"(--numbers: no run has a relative k, such as "number+1")");
  }
}

int print_numbers_done(const Plan& plan, const SweepFolder& folder, bool json) {
  const std::string path = folder.path();
  std::cout << (json ? to_line({{"folder", path}, {"graphs", plan.graphs()}})
                     : printable(fmt::format("{}: has the numbers of {}", path,
                                             counted(plan.graphs(), "graph"))))
            << '\n';
  return kExitOk;
}

void print_result(const SweepResult& result, const SweepFolder& folder, bool json) {
  const std::string path = folder.path();
  if (json) {
    Json summary = {{"folder", path},
                    {"ran", result.ran},
                    {"reused", result.reused},
                    {"queued", result.queued},
                    {"missing", result.missing}};
    summary.update(totals_json(result.totals));
    std::cout << to_line(summary) << '\n';
    return;
  }
  std::string text =
      fmt::format("{}: {} made, {} reused", path, counted(result.ran, "run"), result.reused);
  if (result.queued > 0) text += fmt::format(", {} with Slurm", result.queued);
  if (result.missing > 0) text += fmt::format(", {} left for the next time", result.missing);
  std::cout << printable(text) << " (" << result.totals.statuses_text() << ")\n"
            << proofs_text(result.totals);
  if (result.totals.failed() > 0) {
    say(fmt::format("{} failed; 'grundy status' lists failures, and --retry runs them again",
                    counted(result.totals.failed(), "run")));
  }
}

int run_config(const Arguments& arguments) {
  SweepSettings settings = sweep_settings(arguments);
  const Config config = load_config(arguments.all("CONFIG").at(0), arguments.all("set"), warn);
  settings.jobs = jobs_at_once(arguments, config);
  const SweepFolder folder(arguments.text("out").value_or(default_folder(config.name)));
  if (folder.path().empty()) throw InputError("--out: the folder's name is empty");
  const bool json = arguments.has("json");
  if (arguments.has("cancel")) return cancel_sweep(folder, arguments);
  const bool dry_run = arguments.has("dry-run");
  if (arguments.has("numbers")) check_numbers_flag(arguments, config);

  // Reading the graphs can take long, so a folder that cannot be written is reported first.
  if (!dry_run) folder.check_writable();
  const NumberSettings numbers{
      .threads = std::min(available_cores(), settings.jobs * most_threads(config)),
      .keep = !dry_run,
      .refresh = settings.selection.refresh,
      .say = say};
  const Plan plan = plan_with_numbers(config, folder, numbers, warn);
  if (dry_run) return list_runs(plan, folder, settings, json);
  if (arguments.has("numbers")) return print_numbers_done(plan, folder, json);
  const SweepResult result = run_sweep(plan, folder, settings, terminal_listener());
  print_result(result, folder, json);
  const int status = sweep_exit_status(result.totals);
  const bool halted =
      settings.fail_fast && result.totals.with(Status::timeout) > 0 && result.ran > 0;
  return status == kExitOk && (result.missing > 0 || halted) ? kExitFailed : status;
}

}  // namespace

Command run_command() {
  return {
      "run",
      "run a sweep from a JSON config, or what is missing of it",
      {"grundy run configs/quickstart.json",
       "grundy run study.json --set limits.seconds=60 --dry-run", "grundy run study.json --slurm"},
      {{"CONFIG", "the sweep's JSON file"}},
      {{"out", "DIR", "the folder for the records (default: runs/NAME)"},
       {"jobs", "N", "runs at a time (default: as many as the cores allow; 1 in a Slurm task)"},
       {"set", "KEY=VALUE", "change the config, as in repeats=5 or 'runs[0].k=[3,4]'", true},
       {"dry-run", "", "list the runs to do and the worst-case time, and write nothing"},
       {"numbers", "", "only prove and keep the graphs' numbers, for a relative k"},
       where_flag(),
       {"retry", "", "also run failures and timeouts again"},
       {"refresh", "", "also run again what another version of grundy or of your solver gave"},
       {"fail-fast", "", "stop at the first run whose status is not ok"},
       {"shard", "I/N", "do only the Ith of N equal shares, counting from 1"},
       {"slurm", "", "submit the runs as a Slurm job array"},
       {"wait", "", "with --slurm: wait for the tasks, and merge their records"},
       {"cancel", "", "cancel the sweep's Slurm tasks; their finished records stay"},
       {"ignore-queue", "", "go on where Slurm's queue cannot be read"},
       {"json", "", "print the summary, or each run of --dry-run, as a line of JSON"}},
      run_config,
      "A sweep can be stopped at any moment: the same command goes on from its records.\n"
      "docs/sweeps.md describes configs, and docs/clusters.md shards and Slurm."};
}

}  // namespace grundy::cli
