#include <cstdint>
#include <filesystem>
#include <iostream>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/graph_input.hpp"
#include "cli/terminal.hpp"
#include "grundy/catalog/records/record_file.hpp"
#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/common/identity.hpp"
#include "grundy/sweep/plan/instance_loader.hpp"
#include "grundy/sweep/store/results.hpp"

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
  if (is_overview(record)) {
    return fmt::format(
        "verified: first-fit uses {} colours on this order, and the clique, the witness and the "
        "heuristics' colours hold; not checked: the random orders, and that the clique is a "
        "largest one and the witness critical",
        verdict.colors);
  }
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

// Prints both verdicts, and says whether they hold. `name` starts each line of text.
bool print_verdicts(const Json& record, const RecordVerdict& verdict,
                    const std::optional<ProofVerdict>& proof, bool json,
                    const std::string& name = "") {
  const bool holds = verdict.holds && (!proof || proof->holds);
  const std::string start = name.empty() ? "" : printable(name) + ": ";
  if (json) {
    Json result = verdict_json(record, verdict);
    result["holds"] = holds;
    result["upper_checked"] = proof && proof->holds && record.value("upper", Json()).is_number();
    if (proof && proof->holds) result["proof_bound"] = proof->bound;
    if (verdict.holds && !holds) result["reason"] = proof->reason;
    if (!name.empty()) result["id"] = name;
    std::cout << to_line(result) << '\n';
    return holds;
  }
  std::cout << start << verdict_text(record, verdict)
            << (verdict.holds && !proof ? unchecked_text(record) : "") << '\n';
  if (!proof) return holds;
  std::cout << start
            << (proof->holds
                    ? fmt::format("verified: the proof shows that no order gives more than {}",
                                  proof->bound)
                    : "FAILED: " + printable(proof->reason))
            << '\n';
  return holds;
}

// The graphs are read or generated again, as `rerun` does.
int verify_sweep(const std::string& path, const Arguments& arguments) {
  std::error_code unknown;
  if (!std::filesystem::is_directory(path, unknown))
    throw InputError("expected GRAPH and RECORD, or a sweep's folder");
  if (arguments.has("proof")) throw InputError("--proof: a sweep's folder has its own proofs");
  Results results({path}, false);
  for (const std::string& warning : results.warnings) warn(warning);
  const SweepFolder& folder = results.folders.at(0);
  InstanceLoader loader(std::filesystem::weakly_canonical(
      folder.path() / folder.read_manifest().value("config_folder", ".")));
  Json loaded;
  Graph graph;
  std::uint64_t records = 0;
  std::uint64_t proofs = 0;
  std::uint64_t failures = 0;
  results.for_each_line([&](std::size_t /*number*/, std::string_view line) {
    const Json record = stored_json(line);
    if (!record.contains("lower") && !record.contains("proof_file")) return;
    RecordVerdict verdict;
    std::optional<ProofVerdict> proof;
    try {
      if (!record.contains("instance")) throw InputError("the record does not name its graph");
      if (record["instance"] != loaded) graph = loader.load(record["instance"]).graph;
      loaded = record["instance"];
      if (record.value("graph_hash", "") != identity_text(kGraphLetter, graph_identity(graph)))
        throw InputError(record.value("graph", "the graph") + " has changed since the run");
      verdict = verify_record(graph, record);
      if (record.contains("proof_file"))
        proof = verify_proof(graph, record, folder.path() / record.value("proof_file", ""));
    } catch (const InputError& error) {
      verdict = {.reason = error.what()};
    }
    ++records;
    proofs += proof && proof->holds ? 1 : 0;
    const bool holds = verdict.holds && (!proof || proof->holds);
    failures += holds ? 0 : 1;
    if (!holds || arguments.has("json"))
      print_verdicts(record, verdict, proof, arguments.has("json"), record.value("id", ""));
  });
  if (records == 0) throw InputError(path + ": no record has an order or a proof to check");
  if (!arguments.has("json")) {
    std::cout << fmt::format("{} of {} records verified; {} upper bounds rest on a checked proof\n",
                             records - failures, records, proofs);
  }
  return failures == 0 ? kExitOk : kExitFailed;
}

int run_verify(const Arguments& arguments) {
  const std::string graph_path = arguments.all("GRAPH").front();
  if (arguments.all("RECORD").empty()) return verify_sweep(graph_path, arguments);
  const std::string record_path = arguments.all("RECORD").front();
  if ((graph_path == "-") + (record_path == "-") + (arguments.text("proof") == "-") > 1)
    throw InputError("only one of GRAPH, RECORD and the proof can be standard input");
  GraphReader reader(graph_path, read_options(arguments));
  std::optional<Graph> graph = reader.next();
  std::optional<Graph> following = reader.next();
  const bool many_graphs = following.has_value();
  const std::optional<std::string> proof_path = arguments.text("proof");
  std::optional<ProofFile> proofs;

  bool any_record = false;
  bool all_hold = true;
  bool any_order = false;
  for_each_record(record_path, [&](const Json& record) {
    if (!graph)
      throw InputError(
          fmt::format("{} has more records than {} has graphs", record_path, graph_path));
    if (std::exchange(any_record, true) && proofs && !many_graphs)
      throw InputError(record_path + " has several records, and --proof goes with one a graph");
    // Where `solve` pipes its record here, its proof is not written before that.
    if (proof_path && !proofs) proofs.emplace(*proof_path);
    std::optional<ProofVerdict> proof;
    if (proofs) proof = proofs->verify_next(*graph, record, !following);
    all_hold &= print_verdicts(record, verify_record(*graph, record), proof, arguments.has("json"));
    any_order |= record.contains("order");
    if (many_graphs) graph = std::exchange(following, reader.next());
  });
  if (!all_hold) return kExitFailed;
  if (proof_path && !any_record) throw InputError(record_path + " has no record");
  if (!any_order && !proofs) throw InputError(record_path + ": no record has an order to replay");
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
           "grundy verify graph.gml record.json --proof graph.proof",
           "grundy verify runs/quickstart"},
      .positionals = {graph_positional(),
                      {"RECORD", "a record, or one a line; - for standard input", false, false}},
      .flags =
          with_read_flags({{"proof", "FILE", "also check this proof of the record's upper bound"},
                           {"json", "", "one JSON verdict a line"}}),
      .run = run_verify,
      .details =
          "Records pair with a file's graphs in order; all go with the graph of a file that has "
          "one.\n"
          "An order certifies a lower bound. An upper bound is checked only with --proof, whose "
          "file has a proof for each graph.\n"
          "With a sweep's folder alone, all its orders and proofs are checked again."};
}

}  // namespace grundy::cli
