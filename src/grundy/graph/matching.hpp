// Matchings, each given as every vertex's partner, or the vertex itself where it has none.
#pragma once

#include <vector>

#include "grundy/graph/graph.hpp"

namespace grundy {

// By Edmonds's blossoms, in O(n³).
std::vector<Vertex> largest_matching(const Graph& graph);

// A set that shows that no matching is larger (Tutte and Berge): deleting it leaves as many odd
// components as it has vertices, and one more for each vertex that a largest matching misses.
std::vector<Vertex> matching_barrier(const Graph& graph);

// Adds edges until the matching is maximal, in O(n + m).
void match_greedily(const Graph& graph, std::vector<Vertex>& mate);

}  // namespace grundy
