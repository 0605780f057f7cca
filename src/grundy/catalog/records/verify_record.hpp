#pragma once

#include <fstream>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "grundy/catalog/json.hpp"
#include "grundy/certificate/problem.hpp"
#include "grundy/certificate/witness.hpp"
#include "grundy/engine/budget.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy_check {
class Tokens;
}

namespace grundy {

// The default problem where the record names none. Throws InputError for an unknown one.
Problem problem_of_record(const Json& record);

// Vertices as a JSON list of their names, and back. The latter throws InputError for an unknown
// name.
Json names_of(const Graph& graph, const std::vector<Vertex>& vertices);
std::vector<Vertex> vertices_named(const Graph& graph, const Json& names);

// vertices_named, for many lists on one graph.
class VertexIndex {
 public:
  explicit VertexIndex(const Graph& graph);
  std::vector<Vertex> operator()(const Json& names) const;

 private:
  std::unordered_map<std::string, Vertex> vertex_of_;
};

// Whether it is a record of `greedy`.
bool is_overview(const Json& record);

// The record has the field `witness`. Throws InputError for an unknown name.
Witness witness_of_record(const VertexIndex& vertices, const Json& record);

struct RecordVerdict {
  bool holds = false;
  int colors = 0;  // what the order gives, where it is one
  std::string reason;
};

// Replays a record's order and compares it with the record's claims.
RecordVerdict verify_record(const Graph& graph, const Json& record);

struct ProofVerdict {
  bool holds = false;
  bool stopped = false;  // the budget ended first
  int bound = 0;         // what the proof shows, where its steps hold
  std::string reason;
};

// A file, or standard input for "-", with a proof for each of some graphs. Throws InputError where
// it cannot be read.
class ProofFile {
 public:
  explicit ProofFile(std::string path, const Budget& budget = Budget::unlimited());
  ~ProofFile();

  // Checks the next proof, and that it shows the record's upper bound. Nothing may follow the
  // `last`. Once a proof's own steps have failed, so do all later proofs.
  ProofVerdict verify_next(const Graph& graph, const Json& record, bool last);

 private:
  std::string path_;
  std::ifstream file_;
  std::unique_ptr<grundy_check::Tokens> tokens_;  // null after a failure
};

// For a file of one proof.
ProofVerdict verify_proof(const Graph& graph, const Json& record, const std::string& path,
                          const Budget& budget = Budget::unlimited());

}  // namespace grundy
