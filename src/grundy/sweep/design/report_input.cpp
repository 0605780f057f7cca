#include "grundy/sweep/design/report_input.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "grundy/catalog/algorithm.hpp"
#include "grundy/catalog/run_request.hpp"

namespace grundy {
namespace {

// The paper's algorithms are those that decide one k at a time.
bool is_from_paper(const std::string& algorithm) {
  return std::ranges::any_of(algorithm_table(), [&](const Algorithm& row) {
    return row.name == algorithm && row.largest_k > 0;
  });
}

Json variant_json(const Variant& variant) {
  const Json& settings = variant.settings;
  return {{"variant", variant.name},
          {"method", variant.method},
          {"apart", variant.apart},
          {"color", variant.spec->color},
          {"paper", is_from_paper(settings.value("algorithm", ""))},
          {"options", settings_text(settings, {"algorithm"})},
          // Equal for variants that may be paired as two presets or two algorithms.
          {"setting",
           settings_text(settings, {"algorithm", "preset", "trials", "time_limit", "memory_mb"})}};
}

}  // namespace

void print_report_input(Design& design, const std::function<void(std::string_view)>& print) {
  Json head = {{"schema", kRecordSchema},       {"sweeps", Json::array()},
               {"variants", Json::array()},     {"warnings", design.warnings()},
               {"cautions", design.cautions()}, {"contradictions", design.contradictions()}};
  for (const Design::Sweep& sweep : design.sweeps()) {
    const Results& results = sweep.placed.results();
    Json folders = Json::array();
    for (const SweepFolder& folder : results.folders()) folders.push_back(folder.path().string());
    head["sweeps"].push_back({{"name", sweep.name},
                              {"folders", folders},
                              {"stored", results.records().size()},
                              {"missing", results.missing().size()}});
  }
  for (const Variant& variant : design.variants())
    head["variants"].push_back(variant_json(variant));
  print(to_line(head));
  design.for_each_row([&](const Design::Row& row) {
    print(fmt::format("[{},{},{},{},{}]", row.sweep, row.variant, row.chosen, row.time_limit,
                      row.line));
  });
}

}  // namespace grundy
