// All vertices in the order of a search, in O(n + m). Each component starts at its lowest vertex,
// and neighbours are taken in increasing order.
#pragma once

#include <vector>

#include "grundy/graph/graph.hpp"

namespace grundy {

std::vector<Vertex> breadth_first_order(const Graph& graph);

// Each vertex when the search enters it.
std::vector<Vertex> depth_first_order(const Graph& graph);

}  // namespace grundy
