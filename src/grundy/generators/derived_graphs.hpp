// Graphs made from another graph.
#pragma once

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

}  // namespace grundy
