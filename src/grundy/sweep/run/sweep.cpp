#include "grundy/sweep/run/sweep.hpp"

#include <algorithm>
#include <csignal>
#include <ctime>
#include <optional>
#include <stdexcept>

#include <fmt/chrono.h>
#include <fmt/format.h>

#include "grundy/engine/budget.hpp"
#include "grundy/engine/lanes.hpp"
#include "grundy/engine/workers.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/build_info.hpp"
#include "grundy/sweep/store/folder_claim.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {
namespace {

Json this_setting() {
  const BuildInfo build = build_info();
  return {{"version", build.version},
          {"commit", build.commit},
          {"compiler", build.compiler},
          {"cpu", processor_name()},
          {"instruction_set", instruction_set()},
          {"cores", available_cores()}};
}

Json start_entry(const Backlog& backlog, const SweepSettings& settings) {
  if (backlog.items().empty()) return {};
  Json start = {{"runs", backlog.items().size()}, {"jobs", settings.jobs}};
  if (settings.slurm) start["slurm"] = true;
  if (settings.sharded) {
    start["shard"] = settings.selection.shard.number;
    start["shards"] = settings.selection.shard.count;
  }
  return start;
}

std::uint64_t run_here(const Plan& plan, const SweepFolder& folder, const SweepSettings& settings,
                       const FolderClaim& claim, Backlog& backlog, const SweepListener& listener) {
  const Shard& shard = settings.selection.shard;
  const std::string writer = fmt::format("shard-{}-of-{}", shard.number, shard.count);
  // A part has one writer and is never removed, so it is safe even where a claim fails.
  const bool own_part = settings.sharded || !claim.locked();
  const Recording recording{
      {plan.config().folder, settings.jobs, std::filesystem::absolute(folder.path())},
      own_part ? folder.new_part(writer) : folder.records(),
      folder.new_part("again"),
      backlog.items().size(),
      settings.fail_fast,
      [&] {
        if (!own_part) claim.check();
      }};
  auto item = backlog.items().begin();
  const auto next = [&]() -> std::optional<Job> {
    if (item == backlog.items().end()) return std::nullopt;
    return backlog.job(*item++);
  };
  try {
    return record_jobs(recording, next, backlog.totals(), listener);
  } catch (const FileError& error) {
    throw std::runtime_error(fmt::format(
        "{}. The finished records stand, and the same command goes on from them", error.what()));
  }
}

}  // namespace

void write_manifest(const SweepFolder& folder, const Plan& plan, const Json& start) {
  const Config& config = plan.config();
  Json manifest = folder.read_manifest();
  const bool fresh = manifest.empty();
  manifest["schema"] = kManifestSchema;
  manifest["name"] = config.name;
  if (fresh || !start.is_null()) manifest.update(this_setting());
  manifest["planned"] = plan.size();
  manifest["config_folder"] = std::filesystem::proximate(config.folder, folder.path()).string();
  manifest["config"] = config.document;
  if (!start.is_null()) {
    Json entry = {{"time", fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)))}};
    entry.update(this_setting());
    entry.update(start);
    manifest["starts"].push_back(entry);
  }

  ReplacingFile ids(folder.plan());
  for (std::uint64_t index = 0; index < plan.size(); ++index) {
    ids.add_line(identity_text(kRunLetter, plan.run(index).id));
  }
  ids.commit();
  replace_file(folder.manifest(), manifest.dump(2, ' ', false, Json::error_handler_t::replace));
}

std::unique_ptr<Backlog> find_backlog(const Plan& plan, const SweepFolder& folder,
                                      const SweepSettings& settings, const Say& warn) {
  Selection selection = settings.selection;
  // Before the records are read: a task that ends in between then counts as queued, not as lost.
  selection.queue = read_queue(folder);
  auto backlog = std::make_unique<Backlog>(plan, folder, selection);
  if (backlog->unsure() > 0 && !settings.ignore_queue) {
    const std::string doubt =
        fmt::format("cannot read Slurm's queue, which may still have {} of this sweep: {}",
                    counted(backlog->unsure(), "run"), selection.queue.trouble);
    // A folder that was copied off the cluster can be finished where it is.
    if (find_program("squeue") || (settings.slurm && find_program("sbatch"))) {
      throw std::runtime_error(doubt +
                               ". Try again, or give --ignore-queue if the tasks have ended");
    }
    warn(doubt + ". They count as missing");
  }
  for (const std::string& warning : backlog->warnings()) warn(warning);
  return backlog;
}

JobArray array_for(const Plan& plan, const Backlog& backlog, int jobs) {
  double longest = 0;
  for (const Backlog::Item& item : backlog.items()) {
    longest = std::max(longest, plan.run(item.index).spec->options.value("time_limit", 0.0));
  }
  return {plan.config(), backlog.items().size(), jobs, longest};
}

SweepResult run_sweep(const Plan& plan, const SweepFolder& folder, const SweepSettings& settings,
                      const SweepListener& listener) {
  std::signal(SIGXFSZ, SIG_IGN);
  std::filesystem::create_directories(folder.path());
  // NFS remembers for a while that a name was not there, which would hide what the tasks write.
  if (settings.slurm || settings.sharded) {
    std::filesystem::create_directory(folder.parts_folder());
    const auto proves = [](const RunSpec& spec) { return spec.options.contains("proof"); };
    if (std::ranges::any_of(plan.config().specs, proves)) {
      std::filesystem::create_directory(folder.proofs());
    }
  }
  folder.read_manifest();
  const FolderClaim claim(folder, settings.sharded ? Sharing::shared : Sharing::sole, listener.say);
  if (!settings.sharded) folder.remove_drafts();
  // Each shard holds this while it runs, so the last one to end knows that it is, and merges.
  // Without locks each merges, and loses nothing by it, since the parts stay.
  std::optional<FileLock> company;
  if (settings.sharded) {
    company.emplace(folder.path() / ".shards").take(Sharing::shared, Budget::kForever);
  }

  auto backlog = find_backlog(plan, folder, settings, listener.warn);
  std::optional<JobArray> array;
  if (settings.slurm && !backlog->items().empty())
    array.emplace(array_for(plan, *backlog, settings.jobs));
  if (!settings.sharded) backlog->merge();
  write_manifest(folder, plan, start_entry(*backlog, settings));

  const std::uint64_t wanted = backlog->items().size();
  const bool again =
      std::ranges::any_of(backlog->items(), [](auto item) { return item.attempt > 1; });
  std::vector<std::uint32_t> asked;
  if (settings.wait) {
    for (const Backlog::Item& item : backlog->items()) asked.push_back(item.index);
  }
  SweepResult result{.reused = backlog->totals().total, .queued = backlog->queued()};
  if (settings.slurm) {
    const auto job = [&](std::uint64_t run) { return backlog->job(backlog->items()[run]); };
    if (array) listener.say(array->submit(folder, job, settings.fail_fast));
    result.queued += wanted;
    if (settings.wait) wait_for_tasks(folder);
  } else {
    result.ran = run_here(plan, folder, settings, claim, *backlog, listener);
    result.missing = wanted - result.ran;
  }

  if (company) company->release();
  const bool reread = again || settings.wait || !claim.locked() || plan.splits_a_search();
  if (company ? company->take(Sharing::sole, 0) : reread) {
    claim.check();
    backlog.reset();
    backlog = std::make_unique<Backlog>(plan, folder, Selection{settings.selection.shard});
    backlog->merge();
    if (settings.wait) {
      result.missing = std::ranges::count_if(backlog->items(), [&](const Backlog::Item& item) {
        return settings.selection.filter.empty() || std::ranges::binary_search(asked, item.index);
      });
      result.ran = result.queued - std::min(result.queued, result.missing);
      result.queued = 0;
    }
  }
  result.totals = std::move(backlog->totals());
  return result;
}

}  // namespace grundy
