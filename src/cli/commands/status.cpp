#include <algorithm>
#include <iostream>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/commands.hpp"
#include "cli/sweep_output.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/sweep/slurm/queue.hpp"
#include "grundy/sweep/store/folder_claim.hpp"
#include "grundy/sweep/store/manifest.hpp"
#include "grundy/sweep/store/results.hpp"

namespace grundy::cli {
namespace {

// Nothing where the queue cannot be read.
std::optional<std::uint64_t> missing_with_slurm(const Results& results) {
  if (results.missing().empty()) return 0;
  std::unordered_set<std::uint64_t> queued;
  for (const SweepFolder& folder : results.folders()) {
    Queue queue = read_queue(folder);
    const auto unsure = [&](auto id) { return !queue.holds(id) && queue.may_hold(id, 1); };
    if (std::ranges::any_of(results.missing(), unsure)) {
      warn("cannot tell whether Slurm tasks are still at work: " + queue.trouble);
      return std::nullopt;
    }
    queued.merge(queue.runs);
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

Json variants_json(const Design& design) {
  Json list = Json::array();
  const std::vector<VariantCounts> counts = design.counts();
  for (std::size_t index = 0; index < counts.size(); ++index) {
    const Variant& variant = design.variants()[index];
    const StatusCounts& statuses = counts[index].by_status;
    Json row = {{"task", variant.settings.value("task", "solve")},
                {"problem", variant.settings.value("problem", "")},
                {"variant", variant.name},
                {"records", std::accumulate(statuses.begin(), statuses.end(), std::uint64_t{0})},
                {"missing", counts[index].missing},
                {"statuses", statuses_text(statuses)}};
    if (variant.settings.contains("proof")) row["proofs_checked"] = counts[index].checked;
    if (counts[index].can_solve) row["solved"] = counts[index].solved;
    list.push_back(std::move(row));
  }
  return list;
}

void print_variants(const Json& variants) {
  constexpr std::size_t kMostListed = 30;
  for (std::size_t index = 0; index < std::min(variants.size(), kMostListed); ++index) {
    const Json& row = variants[index];
    const std::uint64_t records = row["records"];
    std::cout << printable(fmt::format("  {} {}, {}: {} of {} ({})", row.value("problem", ""),
                                       row.value("task", ""), row.value("variant", ""), records,
                                       records + row.value("missing", std::uint64_t{0}),
                                       row.value("statuses", "")));
    if (row.contains("solved")) std::cout << ", " << row["solved"] << " solved";
    if (row.contains("proofs_checked")) std::cout << ", " << row["proofs_checked"] << " checked";
    std::cout << '\n';
  }
  if (variants.size() > kMostListed) {
    std::cout << fmt::format("  and {} more, which --json lists\n", variants.size() - kMostListed);
  }
}

int run_status(const Arguments& arguments) {
  Design design(arguments.all("DIR"), {});
  warn_of(design, arguments.all("DIR"));
  Results& results = design.sweeps()[0].placed.results();
  const auto& folders = results.folders();
  const Json manifest =
      (folders.empty() ? std::nullopt : read_manifest(folders[0])).value_or(Json::object());
  const std::string name = manifest.value("name", arguments.all("DIR")[0]);
  const Tally& tally = results.tally();
  const std::uint64_t missing = results.missing().size();
  const auto in_queue = missing_with_slurm(results);
  const std::uint64_t queued = in_queue.value_or(0);
  const auto shards = unfinished_shards(results, manifest);
  const bool running = std::ranges::any_of(folders, in_use);
  double seconds = 0;
  for (const IndexedRecord* record : results.records()) seconds += record->seconds;

  if (arguments.has("json")) {
    Json status = {{"name", name},       {"planned", tally.total() + missing},
                   {"missing", missing}, {"queued", queued},
                   {"running", running}, {"unfinished_shards", shards},
                   {"seconds", seconds}};
    status.update(tally_json(tally));
    status.update({{"queue_known", in_queue.has_value()},
                   {"cautions", design.cautions()},
                   {"variants", variants_json(design)}});
    std::cout << to_line(status) << '\n';
  } else {
    std::cout << fmt::format("{}: {} of {} done ({}), which took {}\n", printable(name),
                             tally.total(), counted(tally.total() + missing, "run"),
                             tally.statuses_text(), duration_text(seconds));
    print_variants(variants_json(design));
    std::cout << proofs_text(tally);
    if (running) std::cout << "a sweep is running here now\n";
    if (queued > 0) std::cout << fmt::format("{} pending or running in Slurm\n", queued);
    if (missing > queued) {
      std::cout << fmt::format("{} missing{}\n", missing - queued,
                               running || !in_queue ? "" : "; run the config again to do them");
    }
    if (!shards.empty())
      std::cout << fmt::format("unfinished shards: {}\n", fmt::join(shards, " "));
    if (tally.failed() > 0) std::cout << "failed runs, which --retry runs again:\n";
    print_failures(results);
  }
  return report_contradictions(tally.contradictions()) ? kExitFailed : kExitOk;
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
