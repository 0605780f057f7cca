#include "cli/record_text.hpp"

#include <cmath>

#include <fmt/format.h>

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

std::string labelled(const char* label, const std::string& value) {
  return fmt::format("  {:<13}{}\n", label, printable(value));
}

// As 3.16e-400, which no double holds.
std::string power_of_ten(double log10) {
  if (std::abs(log10) < 300) return fmt::format("{:.3g}", std::pow(10.0, log10));
  const double exponent = std::floor(log10 + 0.0003);
  return fmt::format("{:.3g}e{:+.0f}", std::pow(10.0, log10 - exponent), exponent);
}

std::string long_time(double seconds_log10) {
  const double years_log10 = seconds_log10 - std::log10(365.25 * 86400);
  if (years_log10 >= 0) return power_of_ten(years_log10) + " years";
  if (seconds_log10 < 2) return power_of_ten(seconds_log10) + " s";
  return duration_text(std::pow(10.0, seconds_log10));
}

std::string estimate_lines(const Json& record) {
  const auto power = [&](const char* key) { return power_of_ten(record[key].get<double>()); };
  std::string text;
  const auto projected = [&](const char* key, const char* what) {
    if (!record.contains(key)) return;
    text += labelled("projected", fmt::format("{} on one thread {}",
                                              long_time(record[key].get<double>()), what));
  };
  if (record.contains("method")) {
    const char* method = record["method"] == "sampler"  ? "importance sampling"
                         : record["method"] == "trials" ? "plain trials"
                                                        : "random parts of the search";
    text += labelled("method", fmt::format("{}; rounds: {}", method, shown(record["rounds"])));
  }
  if (record.contains("rate_log10")) {
    text += labelled("estimated", fmt::format("rate {}, 95% interval {} to {}", power("rate_log10"),
                                              power("rate_low_log10"), power("rate_high_log10")));
  }
  if (record.contains("trial_seconds")) {
    text += labelled("one trial",
                     fmt::format("{:.3g} s, measured", record["trial_seconds"].get<double>()));
  }
  projected("projected_seconds_log10", record.contains("trial_seconds")
                                           ? "to a witness, on average"
                                           : "for the complete search");
  projected("projected_rule_out_seconds_log10",
            "to rule one out with error 1e-6, by the proved rate");
  if (record.contains("projected_colorings_log10"))
    text += labelled("projected", power("projected_colorings_log10") + " colourings to search");
  return text;
}

// Such a search rules out most of its family unseen, so "searched 100%" would mislead.
std::string pruned_search_lines(const Json& record) {
  std::string text = labelled(
      "searched", shown(record["colorings"]) + " colourings, with those of prefixes and samples");
  if (!record.contains("covered") || !record.contains("space_log10")) return text;
  const double covered = record["covered"];
  const std::string family =
      fmt::format("10^{:.1f} colourings", record["space_log10"].get<double>());
  if (record.contains("exhausted")) return text + labelled("ruled out", "the rest of this piece");
  if (covered == 1) return text + labelled("ruled out", "the rest of " + family);
  return text + labelled("finished", fmt::format("{:.3g}% of {}, searched or ruled out",
                                                 std::min(100 * covered, 99.9), family));
}

}  // namespace

std::string add_source(Json& record, const std::string& path, std::uint64_t index,
                       double read_seconds) {
  record["graph"] = index == 0 ? path : fmt::format("{}#{}", path, index + 1);
  record["read_seconds"] = read_seconds;
  std::string source = path == "-" ? "standard input" : path;
  if (index == 0) return source;
  record["index"] = index;
  // The name in the record counts from 1, but --index and sweeps count from 0.
  return fmt::format("{}, index {}", source, index);
}

std::string record_title(const Json& record, const std::string& source) {
  return fmt::format("{}  ({}: {} vertices, {} edges)\n", headline(record), printable(source),
                     shown(record["n"]), shown(record["m"]));
}

std::string record_text(const Json& record, const std::string& source) {
  std::string text = record_title(record, source);
  const auto line = [&](const char* label, const std::string& value) {
    text += labelled(label, value);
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
  if (record.contains("estimated")) text += estimate_lines(record);
  if (record.contains("bound_log10")) {
    line("proved rate",
         fmt::format("at least 10^{:.2f} where the answer is yes", real("bound_log10")));
  }
  if (record.value("coloring_family", Json()) == "class-by-class" && record.contains("colorings")) {
    text += pruned_search_lines(record);
  } else if (record.contains("covered") && record.contains("space_log10")) {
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
  return text;
}

}  // namespace grundy::cli
