// The substructure that causes a worst case: a witness for Γ of which no vertex can go.
#pragma once

#include <span>

#include "grundy/certificate/witness.hpp"
#include "grundy/solver/solve.hpp"

namespace grundy {

struct CriticalWitness {
  Witness witness;

  // Proved: without any one of its vertices, no order of the others gives so many colours.
  bool critical = false;
};

// Starts from first-fit on `order`, and asks the solver about one vertex after another, for as long
// as the budget lasts. The solver may come upon a witness with more colours, which is then kept.
CriticalWitness critical_witness(const Graph& graph, std::span<const Vertex> order,
                                 SolveParams params, const Execution& execution);

}  // namespace grundy
