#pragma once

#include <span>

#include "grundy/graph/graph.hpp"

namespace grundy {

// G[vertices]: vertex i of the result is vertices[i], which are distinct. Names are not kept.
// Takes O(n) on top of the vertices' degrees.
Graph induced_subgraph(const Graph& graph, std::span<const Vertex> vertices);

// False too where a vertex comes twice.
bool is_clique(const Graph& graph, std::span<const Vertex> vertices);

}  // namespace grundy
