#include <iostream>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/graph_input.hpp"
#include "cli/terminal.hpp"
#include "grundy/catalog/records/record_file.hpp"
#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy::cli {
namespace {

// An order shows a lower bound only.
std::string unchecked_text(const Json& record) {
  if (record.value("upper", Json()).is_number())
    return fmt::format("; not checked: the upper bound {}", to_line(record["upper"]));
  return record.value("answer", Json()) == "no" ? "; not checked: the answer no" : "";
}

std::string verdict_text(const Json& record, const RecordVerdict& verdict) {
  if (!verdict.holds) return "FAILED: " + printable(verdict.reason);
  if (!record.contains("order")) return "nothing to replay: the record claims no lower bound";
  return fmt::format("verified: {} uses {} colours on this order",
                     row_of(problem_of_record(record)).rule, verdict.colors);
}

Json verdict_json(const Json& record, const RecordVerdict& verdict) {
  Json result{{"holds", verdict.holds}};
  if (record.contains("order")) result["colors"] = verdict.colors;
  result["upper_checked"] = false;
  if (!verdict.holds) result["reason"] = verdict.reason;
  return result;
}

int verify_with_proof(const Graph& graph, const Arguments& arguments) {
  const std::string record_path = arguments.all("RECORD").front();
  std::optional<Json> record;
  for_each_record(record_path, [&](const Json& each) {
    if (record) throw InputError(record_path + " has several records, and --proof goes with one");
    record = each;
  });
  if (!record) throw InputError(record_path + " has no record");

  const RecordVerdict verdict = verify_record(graph, *record);
  const ProofVerdict proof = verify_proof(graph, *record, *arguments.text("proof"));
  if (arguments.has("json")) {
    Json result = verdict_json(*record, verdict);
    result["holds"] = verdict.holds && proof.holds;
    result["upper_checked"] = proof.holds && record->value("upper", Json()).is_number();
    if (proof.holds) result["proof_bound"] = proof.bound;
    if (verdict.holds && !proof.holds) result["reason"] = proof.reason;
    std::cout << to_line(result) << '\n';
  } else {
    std::cout << verdict_text(*record, verdict) << '\n'
              << (proof.holds
                      ? fmt::format("verified: the proof shows that no order gives more than {}",
                                    proof.bound)
                      : "FAILED: " + printable(proof.reason))
              << '\n';
  }
  return verdict.holds && proof.holds ? kExitOk : kExitFailed;
}

int run_verify(const Arguments& arguments) {
  const std::string graph_path = arguments.all("GRAPH").front();
  const std::string record_path = arguments.all("RECORD").front();
  if ((graph_path == "-") + (record_path == "-") + (arguments.text("proof") == "-") > 1)
    throw InputError("only one of GRAPH, RECORD and the proof can be standard input");
  GraphReader reader(graph_path, read_options(arguments));
  std::optional<Graph> graph = reader.next();
  std::optional<Graph> following = reader.next();
  const bool many_graphs = following.has_value();
  if (arguments.has("proof")) {
    if (!graph || many_graphs)
      throw InputError(graph_path + ": --proof goes with a file of one graph");
    return verify_with_proof(*graph, arguments);
  }

  bool all_hold = true;
  bool any_order = false;
  for_each_record(record_path, [&](const Json& record) {
    if (!graph)
      throw InputError(
          fmt::format("{} has more records than {} has graphs", record_path, graph_path));
    const RecordVerdict verdict = verify_record(*graph, record);
    all_hold &= verdict.holds;
    any_order |= record.contains("order");
    std::cout << (arguments.has("json") ? to_line(verdict_json(record, verdict))
                                        : verdict_text(record, verdict) +
                                              (verdict.holds ? unchecked_text(record) : ""))
              << '\n';
    if (many_graphs) graph = std::exchange(following, reader.next());
  });
  if (!all_hold) return kExitFailed;
  if (!any_order) throw InputError(record_path + ": no record has an order to replay");
  if (many_graphs && graph)
    warn(fmt::format("{} has more graphs than {} has records", graph_path, record_path));
  return kExitOk;
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .summary = "replay a record's vertex order and check its claims",
      .examples =
          {"grundy solve graph.col --json > record.json && grundy verify graph.col record.json",
           "grundy verify graph.gml record.json --proof graph.proof"},
      .positionals = {graph_positional(),
                      {"RECORD", "a record, or one a line; - for standard input"}},
      .flags =
          with_read_flags({{"proof", "FILE", "also check this proof of the record's upper bound"},
                           {"json", "", "one JSON verdict a line"}}),
      .run = run_verify,
      .details =
          "Records pair with a file's graphs in order; all go with the graph of a file that has "
          "one.\n"
          "An order certifies a lower bound. An upper bound is checked only with --proof, which "
          "takes one graph and one record."};
}

}  // namespace grundy::cli
