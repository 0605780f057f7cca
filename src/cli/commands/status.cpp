#include <algorithm>
#include <iostream>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/commands.hpp"
#include "cli/sweep_output.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/sweep/run/slurm.hpp"
#include "grundy/sweep/store/folder_claim.hpp"
#include "grundy/sweep/store/results.hpp"

namespace grundy::cli {
namespace {

// Nothing where the queue cannot be read.
std::optional<std::uint64_t> missing_with_slurm(const Results& results) {
  if (results.missing.empty()) return 0;
  std::unordered_set<std::uint64_t> queued;
  for (const SweepFolder& folder : results.folders) {
    Queue queue = read_queue(folder);
    const auto unsure = [&](auto id) { return !queue.holds(id) && queue.may_hold(id, 1); };
    if (std::ranges::any_of(results.missing, unsure)) {
      warn("cannot tell whether Slurm tasks are still at work: " + queue.trouble);
      return std::nullopt;
    }
    queued.merge(queue.runs);
  }
  return std::ranges::count_if(results.missing, [&](auto id) { return queued.contains(id); });
}

// "2/8", "5/8", where the first folder was last run as a shard.
std::vector<std::string> unfinished_shards(const Results& results, const Json& manifest) {
  const Json starts = manifest.value("starts", Json::array());
  if (results.missing.empty() || starts.empty() || !starts.back().contains("shards")) return {};
  const std::uint64_t count = starts.back()["shards"];
  const auto ids = results.folders[0].planned_ids();
  std::vector<std::string> shards;
  for (std::uint64_t shard = 0; shard < std::min(count, std::uint64_t{ids.size()}); ++shard) {
    std::uint64_t index = shard;
    while (index < ids.size() && !std::ranges::binary_search(results.missing, ids[index])) {
      index += std::min(count, std::uint64_t{ids.size()});
    }
    if (index < ids.size()) shards.push_back(fmt::format("{}/{}", shard + 1, count));
  }
  return shards;
}

void print_failures(Results& results) {
  constexpr std::uint64_t kMostListed = 10;
  std::uint64_t listed = 0;
  for (const RecordSummary* record : results.records) {
    if (!record->failed()) continue;
    if (listed++ == kMostListed) {
      std::cout << fmt::format("  and {} more\n", results.totals.failed() - kMostListed);
      return;
    }
    std::cout << "  " << printable(trouble_text(results.index.json(*record))) << '\n';
  }
}

Json variants_json(const Comparison& comparison) {
  Json list = Json::array();
  const std::vector<VariantCounts> counts = comparison.counts();
  for (std::size_t index = 0; index < counts.size(); ++index) {
    const Variant& variant = comparison.variants()[index];
    Json row = {{"task", variant.settings.value("task", "solve")},
                {"problem", variant.settings.value("problem", "")},
                {"variant", variant.name},
                {"records", counts[index].total},
                {"missing", counts[index].missing},
                {"statuses", counts[index].statuses_text()}};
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
  Comparison comparison(arguments.all("DIR"), {});
  warn_of(comparison, arguments.all("DIR"));
  Results& results = comparison.sweeps()[0];
  const auto& folders = results.folders;
  const Json manifest = folders.empty() ? Json::object() : folders[0].read_manifest();
  const std::string name = manifest.value("name", arguments.all("DIR")[0]);
  const Totals& totals = results.totals;
  const std::uint64_t missing = results.missing.size();
  const auto in_queue = missing_with_slurm(results);
  const std::uint64_t queued = in_queue.value_or(0);
  const auto shards = unfinished_shards(results, manifest);
  const bool running = std::ranges::any_of(folders, in_use);
  double seconds = 0;
  for (const RecordSummary* record : results.records) seconds += record->all_seconds;

  if (arguments.has("json")) {
    Json status = {{"name", name},       {"planned", totals.total + missing},
                   {"missing", missing}, {"queued", queued},
                   {"running", running}, {"unfinished_shards", shards},
                   {"seconds", seconds}};
    status.update(totals_json(totals));
    status.update({{"queue_known", in_queue.has_value()},
                   {"cautions", comparison.cautions()},
                   {"variants", variants_json(comparison)}});
    std::cout << to_line(status) << '\n';
  } else {
    std::cout << fmt::format("{}: {} of {} done ({}), which took {}\n", printable(name),
                             totals.total, counted(totals.total + missing, "run"),
                             totals.statuses_text(), duration_text(seconds));
    print_variants(variants_json(comparison));
    std::cout << proofs_text(totals);
    if (running) std::cout << "a sweep is running here now\n";
    if (queued > 0) std::cout << fmt::format("{} pending or running in Slurm\n", queued);
    if (missing > queued) {
      std::cout << fmt::format("{} missing{}\n", missing - queued,
                               running || !in_queue ? "" : "; run the config again to do them");
    }
    if (!shards.empty())
      std::cout << fmt::format("unfinished shards: {}\n", fmt::join(shards, " "));
    if (totals.failed() > 0) std::cout << "failed runs, which --retry runs again:\n";
    print_failures(results);
  }
  return report_contradictions(totals.contradictions()) ? kExitFailed : kExitOk;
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
