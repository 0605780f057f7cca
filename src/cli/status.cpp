#include <algorithm>
#include <iostream>

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/sweep_output.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/sweep/slurm.hpp"
#include "grundy/sweep/store/manifest.hpp"
#include "grundy/sweep/store/results.hpp"

namespace grundy::cli {
namespace {

std::uint64_t missing_with_slurm(const Results& results) {
  if (results.missing().empty()) return 0;
  std::unordered_set<std::uint64_t> queued;
  try {
    for (const SweepFolder& folder : results.folders()) queued.merge(queued_runs(folder));
  } catch (const std::runtime_error& error) {
    warn(fmt::format("cannot tell whether Slurm tasks are still at work: {}", error.what()));
  }
  return std::ranges::count_if(results.missing(), [&](auto id) { return queued.contains(id); });
}

// "2/8", "5/8", where the first folder was last run as a shard.
std::vector<std::string> unfinished_shards(const Results& results, const Json& manifest) {
  const Json starts = manifest.value("starts", Json::array());
  if (results.missing().empty() || starts.empty() || !starts.back().contains("shards")) return {};
  const std::uint64_t count = starts.back()["shards"];
  const auto ids = results.folders()[0].planned_ids().value_or(std::vector<std::uint64_t>());
  std::vector<std::string> shards;
  for (std::uint64_t shard = 0; shard < std::min(count, std::uint64_t{ids.size()}); ++shard) {
    std::uint64_t index = shard;
    while (index < ids.size() && !std::ranges::binary_search(results.missing(), ids[index])) {
      index += std::min(count, std::uint64_t{ids.size()});
    }
    if (index < ids.size()) shards.push_back(fmt::format("{}/{}", shard + 1, count));
  }
  return shards;
}

void print_failures(Results& results) {
  constexpr std::uint64_t kMostListed = 10;
  std::uint64_t listed = 0;
  for (const IndexedRecord* record : results.records()) {
    if (!record->failed()) continue;
    if (listed++ == kMostListed) {
      std::cout << fmt::format("  and {} more\n", results.tally().failed() - kMostListed);
      return;
    }
    std::cout << "  " << printable(trouble_text(Json::parse(results.index().line(record->place))))
              << '\n';
  }
}

int run_status(const Arguments& arguments) {
  Results results(arguments.all("DIR"), false);
  for (const std::string& warning : results.warnings()) warn(warning);
  const auto& folders = results.folders();
  const Json manifest =
      (folders.empty() ? std::nullopt : read_manifest(folders[0])).value_or(Json::object());
  const std::string name = manifest.value("name", arguments.all("DIR")[0]);
  const Tally& tally = results.tally();
  const std::uint64_t missing = results.missing().size();
  const std::uint64_t queued = missing_with_slurm(results);
  const auto shards = unfinished_shards(results, manifest);
  const bool running = std::ranges::any_of(folders, &SweepFolder::in_use);
  double seconds = 0;
  for (const IndexedRecord* record : results.records()) seconds += record->seconds;

  if (arguments.has("json")) {
    Json status = {{"name", name},       {"planned", tally.total() + missing},
                   {"missing", missing}, {"queued", queued},
                   {"running", running}, {"unfinished_shards", shards},
                   {"seconds", seconds}};
    status.update(tally_json(tally));
    std::cout << to_line(status) << '\n';
  } else {
    std::cout << fmt::format("{}: {} of {} done ({}), which took {}\n", printable(name),
                             tally.total(), counted(tally.total() + missing, "run"),
                             tally.statuses_text(), duration_text(seconds));
    if (running) std::cout << "a sweep is running here now\n";
    if (queued > 0) std::cout << fmt::format("{} pending or running in Slurm\n", queued);
    if (missing > queued) {
      std::cout << fmt::format("{} missing{}\n", missing - queued,
                               running ? "" : "; run the config again to do them");
    }
    if (!shards.empty())
      std::cout << fmt::format("unfinished shards: {}\n", fmt::join(shards, " "));
    if (tally.failed() > 0) std::cout << "failed runs, which --retry runs again:\n";
    print_failures(results);
  }
  return report_contradictions(tally) ? kExitFailed : kExitOk;
}

}  // namespace

Command status_command() {
  return {"status",
          "say how far a sweep is, and which runs failed",
          {"grundy status runs/quickstart"},
          {{"DIR", "the sweep's folder, or those of its shards", true}},
          {{"json", "", "print one line of JSON"}},
          run_status};
}

}  // namespace grundy::cli
