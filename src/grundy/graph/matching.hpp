// Matchings, each given as every vertex's partner, or the vertex itself where it has none.
#pragma once

#include <vector>

#include "grundy/graph/graph.hpp"

namespace grundy {

// By Edmonds's blossoms, in O(n³).
std::vector<Vertex> largest_matching(const Graph& graph);

// Adds edges until the matching is maximal, in O(n + m).
void match_greedily(const Graph& graph, std::vector<Vertex>& mate);

}  // namespace grundy
