// Random graphs with the structure that the solver's rules look for.
#pragma once

#include "grundy/graph/graph.hpp"
#include "grundy/support/random.hpp"

namespace grundy::testing {

// Doubles some vertices, as adjacent or non-adjacent twins.
Graph with_twins(const Graph& graph, Vertex copies, Random& random);

// Cliques of 2 to 5 random vertices. Ψ is far too high where they overlap.
Graph overlapping_cliques(Vertex n, int cliques, Random& random);

}  // namespace grundy::testing
