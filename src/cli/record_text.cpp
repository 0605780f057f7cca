#include "cli/record_text.hpp"

#include <fmt/core.h>

#include "cli/terminal.hpp"
#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/certificate/problem_table.hpp"

namespace grundy::cli {
namespace {

std::string shown(const Json& value) {
  return value.is_string() ? value.get<std::string>() : to_line(value);
}

std::string shown_names(const Json& names) {
  constexpr std::size_t kMostNames = 100;
  if (names.size() > kMostNames) return fmt::format("{} vertices; --json lists them", names.size());
  std::string text;
  for (const Json& name : names) {
    const std::string plain = shown(name);
    text += text.empty() ? "" : " ";
    text += plain.find_first_of(" \"\n") == std::string::npos ? plain : to_line(name);
  }
  return text;
}

std::string headline(const Json& record) {
  const std::string_view number = row_of(problem_of_record(record)).symbol;
  if (record.contains("answer")) {
    return fmt::format("{} ≥ {}? {}", number, shown(record["k"]), shown(record["answer"]));
  }
  if (!record.contains("lower")) return fmt::format("{} is unknown", number);
  const std::string lower = shown(record["lower"]);
  if (!record.contains("upper")) return fmt::format("{} ≥ {}", number, lower);
  if (record["lower"] == record["upper"]) return fmt::format("{} = {}", number, lower);
  return fmt::format("{} ≤ {} ≤ {}", lower, number, shown(record["upper"]));
}

std::string how_it_ended(const Json& record) {
  std::string text =
      fmt::format("{}, {:.3g} s", shown(record["algorithm"]), record["seconds"].get<double>());
  if (record.contains("interrupted")) return text + ", interrupted";
  if (record["status"] == "timeout") return text + ", stopped by the time limit";
  return record["status"] == "ok" ? text : text + ", " + shown(record["status"]);
}

}  // namespace

std::string record_text(const Json& record) {
  std::string text = fmt::format("{}  ({}: {} vertices, {} edges)\n", headline(record),
                                 record["graph"] == "-" ? "standard input" : shown(record["graph"]),
                                 shown(record["n"]), shown(record["m"]));
  const auto line = [&](const char* label, const std::string& value) {
    text += fmt::format("  {:<13}{}\n", label, value);
  };
  const auto field = [&](const char* label, const char* key) {
    if (record.contains(key)) line(label, shown(record[key]));
  };
  const auto real = [&](const char* key) { return record[key].get<double>(); };

  line("algorithm", how_it_ended(record));
  field("lower by", "lower_by");
  field("upper by", "upper_by");
  if (!record.contains("upper_by")) field("decided by", "decided_by");
  if (record.contains("proof_bytes") && record.contains("upper")) {
    line("proof", fmt::format("of at most {} colours, in {} bytes", shown(record["upper"]),
                              shown(record["proof_bytes"])));
  }
  field("ended at k", "last_k");
  if (record.contains("ell")) {
    line("structure",
         fmt::format("{} bicliques; without their edges, degeneracy {} and degree {}",
                     shown(record["ell"]), shown(record["d"]), shown(record["rest_max_degree"])));
  }
  if (record.contains("i"))
    line("structure",
         fmt::format("taken as K_{{{},{}}}-free", shown(record["i"]), shown(record["j"])));
  if (record.contains("trials")) {
    line("trials", fmt::format("{}, of which {} found a witness", shown(record["trials"]),
                               shown(record["successes"])));
  }
  if (record.contains("rate")) {
    line("rate", fmt::format("{:.4g}, 95% interval {:.4g} to {:.4g}", real("rate"),
                             real("rate_low"), real("rate_high")));
  }
  if (record.contains("bound_log10")) {
    line("proved rate",
         fmt::format("at least 10^{:.2f} where the answer is yes", real("bound_log10")));
  }
  if (record.contains("space_log10")) {
    // All trials of a plan are no complete search.
    const bool drawn = record.contains("trials");
    line(drawn ? "ran" : "searched",
         fmt::format("{:.3g}% of 10^{:.1f} {}", 100 * real("covered"), real("space_log10"),
                     drawn ? "random trials" : "colourings"));
  }
  field("note", "note");
  for (const Json& biclique : record.value("bicliques", Json::array())) {
    line("biclique", shown_names(biclique["left"]) + "  ×  " + shown_names(biclique["right"]));
  }
  if (record.contains("order") && !record["order"].empty())
    line("order", shown_names(record["order"]));
  return printable(text);
}

}  // namespace grundy::cli
