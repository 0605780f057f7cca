// "At least k colours" as a formula, for CaDiCaL. Only a witness is coloured, not the whole graph.
//
// holds(v, c) gives v colour c, and above(v, c) follows from any higher colour. That ladder leaves
// a vertex one colour, and one clause for each lower colour asks for its neighbours: O(k (n + m))
// in all. For ∂Γ only the vertices that lead a class ask.
#pragma once

#include <cstddef>
#include <vector>

#include "grundy/certificate/witness.hpp"
#include "grundy/solver/kernel.hpp"

namespace CaDiCaL {
class Solver;
}

namespace grundy::sat {

class Formula {
 public:
  // Vertex v gets the colours up to highest[v] <= k.
  Formula(const Kernel& kernel, std::vector<int> highest, int k);

  // An estimate of the formula's size.
  static std::size_t literals(const Graph& graph, const std::vector<int>& highest);

  // Adds clauses until the budget ends; true once all are in.
  bool write(CaDiCaL::Solver& solver, const Budget& budget);

  std::size_t literals_written() const { return literals_written_; }

  // The literal for "v is a dominator of this colour".
  int leads(Vertex v, int color) const;

  Witness witness(CaDiCaL::Solver& solver) const;

 private:
  int holds(Vertex v, int color) const { return first_[v] + color - 1; }
  int above(Vertex v, int color) const { return first_[v] + highest_[v] + color - 1; }
  int asks(Vertex v) const { return first_[v] + 2 * highest_[v] - 1; }

  void write_vertex(CaDiCaL::Solver& solver, Vertex v);

  const Kernel& kernel_;
  bool has_leaders_;  // only one vertex of each class must dominate
  std::vector<int> highest_;
  std::vector<int> first_;  // each vertex's first variable
  int variables_ = 0;
  std::vector<std::vector<int>> leaders_;  // for ∂Γ, the literals of each colour
  Vertex written_ = 0;
  std::size_t literals_written_ = 0;
};

}  // namespace grundy::sat
