// Solves a graph through the parts of its decomposition.
//
// The parts that still matter are solved in rounds, each from its best bounds and with three times
// the time of the round before. So a hard part starves no other, only one part for each thread
// holds memory, and starting again wastes a bounded share. The last open part gets all that is
// left.
#pragma once

#include <functional>

#include "grundy/engine/execution.hpp"
#include "grundy/solver/incumbent.hpp"
#include "grundy/solver/solve.hpp"
#include "grundy/solver/structure/decomposition.hpp"

namespace grundy {

// Improves a part's incumbent until the budget ends, which it does once the part is decided.
using PartSolver = std::function<SolveProgress(const Graph& part, const SolveParams& params,
                                               const Execution& execution, Incumbent& incumbent)>;

// Whether the parts are a gain over the whole, and their copies fit in params.memory_bytes.
bool is_worth_solving_in_parts(const Graph& graph, const Decomposition& tree,
                               const SolveParams& params);

// Improves `incumbent` until no part matters, or the budget ends. The decomposed vertices, at
// least one, have the graph's number if that is above the lower bound and params.floor.
SolveProgress solve_in_parts(const Graph& graph, const Decomposition& tree,
                             const SolveParams& params, const Execution& execution,
                             Incumbent& incumbent, const PartSolver& solve_part);

}  // namespace grundy
