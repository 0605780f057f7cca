#include "grundy/catalog/records/verify_record.hpp"

#include <cerrno>
#include <fstream>
#include <iostream>
#include <optional>
#include <system_error>
#include <unordered_map>
#include <utility>

#include <fmt/format.h>

#include "checker/checker.hpp"
#include "checker/tokens.hpp"
#include "grundy/catalog/request.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/certificate/replay.hpp"
#include "grundy/graph/subgraph.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

std::optional<std::int64_t> claimed_number(const Json& record, const char* key) {
  const auto field = record.find(key);
  if (field == record.end() || field->is_null()) return std::nullopt;
  if (!field->is_number_integer() || *field < 0 || *field > 1e18) {
    throw InputError(fmt::format("'{}' is no count", key));
  }
  return field->get<std::int64_t>();
}

// The further claims of `greedy`, whose order gives so many colours.
void check_overview(const Graph& graph, const Json& record, int colors) {
  const VertexIndex vertices(graph);
  if (!is_clique(graph, vertices(record.value("clique", Json::array()))))
    throw InputError("the record's clique lacks an edge");
  for (const Json& heuristic : record.value("heuristics", Json::array())) {
    if (!heuristic.contains("order")) throw InputError("a heuristic has no order");
    const int given = replay(graph, vertices(heuristic["order"]), Problem::grundy);
    if (claimed_number(heuristic, "colors") != given) {
      throw InputError(fmt::format("the order of the heuristic {} gives {} colours, not {}",
                                   to_line(heuristic.value("name", Json())).substr(0, 60), given,
                                   to_line(heuristic.value("colors", Json()))));
    }
  }
  if (!record.contains("witness")) return;
  const Witness witness = witness_of_record(vertices, record);
  if (witness.colors() != colors || !is_witness(graph, witness, Problem::grundy))
    throw InputError(fmt::format("the record's witness does not force {} colours", colors));
}

// Throws InputError for the first claim that fails.
void check_claims(const Graph& graph, const Json& record, int& colors) {
  if (!record.is_object()) throw InputError("a record is a JSON object");
  const auto n = claimed_number(record, "n").value_or(graph.n());
  const auto m = claimed_number(record, "m").value_or(graph.m());
  if (n != graph.n() || static_cast<std::size_t>(m) != graph.m()) {
    throw InputError(
        fmt::format("the record is of {} vertices and {} edges, but the graph has {} and {}", n, m,
                    graph.n(), graph.m()));
  }
  const auto lower = claimed_number(record, "lower");
  const auto k = claimed_number(record, "k");
  const Json answer = record.value("answer", Json());
  if (!record.contains("order")) {
    if (lower || answer == "yes")
      throw InputError("the record claims a lower bound without an order");
    return;
  }

  const Problem problem = problem_of_record(record);
  colors = replay(graph, vertices_named(graph, record["order"]), problem);
  const auto refute = [&](const char* claim, std::int64_t value) {
    throw InputError(fmt::format("the order gives {} colours, but the record claims {} {}", colors,
                                 claim, value));
  };
  if (lower && colors < *lower) refute("at least", *lower);
  if (k && answer == "yes" && colors < *k) refute("at least", *k);
  if (k && answer == "no" && colors >= *k) refute("fewer than", *k);
  if (const auto upper = claimed_number(record, "upper"); upper && colors > *upper)
    refute("at most", *upper);
  if (is_overview(record)) check_overview(graph, record, colors);
}

// Throws InputError where the proof does not cover the record's claims.
void check_upper_claims(const Json& record, const grundy_check::Result& proof) {
  if (!record.is_object()) throw InputError("a record is a JSON object");
  if (on_all_orders(problem_of_record(record)) != problem_named(proof.problem())) {
    throw InputError(
        fmt::format("the proof is for problem {}, and the record is not", proof.problem()));
  }
  const auto refute = [&](const char* claim, std::int64_t value) {
    throw InputError(fmt::format("the proof shows at most {} colours, but the record claims {} {}",
                                 proof.bound, claim, value));
  };
  const auto upper = claimed_number(record, "upper");
  const auto k = claimed_number(record, "k");
  if (upper && proof.bound > *upper) refute("at most", *upper);
  if (k && record.value("answer", Json()) == "no" && proof.bound >= *k) refute("fewer than", *k);
}

}  // namespace

Problem problem_of_record(const Json& record) {
  const Json name = record.value("problem", Json(row_of(Request().problem).name));
  return problem_named(name.is_string() ? name.get<std::string>() : to_line(name).substr(0, 60));
}

Json names_of(const Graph& graph, const std::vector<Vertex>& vertices) {
  Json::array_t names;
  names.reserve(vertices.size());
  for (const Vertex v : vertices) names.emplace_back(graph.name(v));
  return names;
}

VertexIndex::VertexIndex(const Graph& graph) : vertex_of_(graph.n()) {
  for (Vertex v = 0; v < graph.n(); ++v) vertex_of_.emplace(graph.name(v), v);
}

std::vector<Vertex> VertexIndex::operator()(const Json& names) const {
  if (!names.is_array()) throw InputError("expected a list of vertex names");
  std::vector<Vertex> vertices;
  vertices.reserve(names.size());
  for (const Json& name : names) {
    const auto found = vertex_of_.find(name.is_string() ? name.get<std::string>() : to_line(name));
    if (found == vertex_of_.end())
      throw InputError("the graph has no vertex " + to_line(name).substr(0, 80));
    vertices.push_back(found->second);
  }
  return vertices;
}

std::vector<Vertex> vertices_named(const Graph& graph, const Json& names) {
  return VertexIndex(graph)(names);
}

bool is_overview(const Json& record) {
  return record.value("task", Json()) == "greedy" && problem_of_record(record) == Request().problem;
}

Witness witness_of_record(const VertexIndex& vertices, const Json& record) {
  Witness witness;
  for (const Json& members : record.at("witness")) witness.classes.push_back(vertices(members));
  return witness;
}

RecordVerdict verify_record(const Graph& graph, const Json& record) {
  RecordVerdict verdict;
  try {
    check_claims(graph, record, verdict.colors);
    verdict.holds = true;
  } catch (const InputError& error) {
    verdict.reason = error.what();
  }
  return verdict;
}

ProofFile::ProofFile(std::string path, const Budget& budget) : path_(std::move(path)) {
  if (path_ != "-") file_.open(path_, std::ios::binary);
  if (!file_) {
    const std::string cause = std::generic_category().message(errno);
    throw InputError(fmt::format("{}: cannot read the proof: {}", path_, cause));
  }
  tokens_ = std::make_unique<grundy_check::Tokens>(path_ == "-" ? std::cin : file_,
                                                   [&budget] { return budget.exhausted(); });
}

ProofFile::~ProofFile() = default;

ProofVerdict ProofFile::verify_next(const Graph& graph, const Json& record, bool last) {
  if (!tokens_) return {.reason = path_ + ": not read beyond the proof that failed"};
  const grundy_check::Result proof =
      grundy_check::check_next_proof(graph.n(), graph.edges(), *tokens_, last);

  using Checked = grundy_check::Result::Status;
  ProofVerdict verdict{.stopped = proof.status == Checked::stopped};
  if (proof.status != Checked::verified) {
    tokens_.reset();
    verdict.reason = fmt::format("{}:{}", path_, proof.reason);
    if (proof.status == Checked::unreadable) throw InputError(verdict.reason);
    return verdict;
  }
  verdict.bound = static_cast<int>(proof.bound);
  try {
    check_upper_claims(record, proof);
    verdict.holds = true;
  } catch (const InputError& error) {
    verdict.reason = error.what();
  }
  return verdict;
}

ProofVerdict verify_proof(const Graph& graph, const Json& record, const std::string& path,
                          const Budget& budget) {
  return ProofFile(path, budget).verify_next(graph, record, true);
}

}  // namespace grundy
