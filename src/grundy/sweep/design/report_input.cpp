#include "grundy/sweep/design/report_input.hpp"

#include <fmt/format.h>

#include "grundy/catalog/algorithm.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/certificate/problem_table.hpp"

namespace grundy {
namespace {

Json problems_json() {
  Json problems = Json::array();
  for (const ProblemRow& row : problem_table()) {
    problems.push_back({{"name", row.name},
                        {"symbol", row.symbol},
                        {"title", row.title},
                        {"at_most", row.at_most ? Json(row_of(*row.at_most).name) : Json()}});
  }
  return problems;
}

Json variant_json(const Variant& variant) {
  const Json& settings = variant.settings;
  static const Algorithm external{.origin = "external"};
  const auto problem = find_problem(settings.value("problem", ""));
  const Algorithm* row =
      problem ? find_algorithm(settings.value("algorithm", ""), *problem) : nullptr;
  const Algorithm& algorithm = row != nullptr ? *row : external;
  return {{"variant", variant.name},
          {"method", variant.method},
          {"apart", variant.apart},
          {"color", variant.spec->color},
          {"settings", settings},
          {"origin", algorithm.origin},
          {"derandomizes", algorithm.derandomizes},
          {"takes", algorithm.options},
          {"paper", algorithm.origin == "paper" || algorithm.origin == "ours"},
          {"options", settings_text(settings, {"algorithm"})},
          // Equal for variants that may be paired as two presets or two algorithms.
          {"setting",
           settings_text(settings, {"algorithm", "preset", "trials", "time_limit", "memory_mb"})}};
}

}  // namespace

void print_report_input(Design& design, const std::function<void(std::string_view)>& print) {
  Json head = {{"schema", kRecordSchema},
               {"problems", problems_json()},
               {"sweeps", Json::array()},
               {"variants", Json::array()},
               {"warnings", design.warnings()},
               {"cautions", design.cautions()},
               {"contradictions", design.contradictions()}};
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
