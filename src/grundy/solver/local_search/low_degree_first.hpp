// First-fit with the low degrees first: they cannot reach a high colour themselves, and so are best
// spent on lifting their neighbours. O(n + m).
#pragma once

#include <vector>

#include "grundy/certificate/witness.hpp"
#include "grundy/solver/local_search/steps.hpp"

namespace grundy::local_search {

Steps sort_by_falling_degree(const Graph& graph, std::vector<Vertex>& order);

// Colours the vertices that have no colour, which keeps a witness of either kind one.
Steps complete_by_first_fit(const Graph& graph, Coloring& coloring);

}  // namespace grundy::local_search
