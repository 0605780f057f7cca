// Graphs made from another graph.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "grundy/graph/graph.hpp"

namespace grundy {

// The vertices keep their order and their names.
Graph complement_graph(const Graph& graph);

// A vertex for each of graph.edges(), in that order, joined where two edges share an end. The edge
// between a and b is named "a-b", or with another mark between them if some name has a '-'.
Graph line_graph(const Graph& graph);

// The edges that these would have, without building them.
double complement_edge_count(const Graph& graph);
double line_graph_edge_count(const Graph& graph);

// A small file can have a huge complement or line graph, so these have a lower limit than a graph
// that is read.
inline constexpr std::uint64_t kMostDerivedEdges = 100'000'000;

inline constexpr std::array<std::string_view, 2> kDerivations{"complement", "line-graph"};

// By one of these names. Throws InputError for another, and beyond the limit.
Graph derived_graph(const Graph& graph, std::string_view derivation);

}  // namespace grundy
