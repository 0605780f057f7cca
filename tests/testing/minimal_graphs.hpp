// The hardest yes-instances: every edge is needed, so a search must hit the one witness.
#pragma once

#include "grundy/certificate/problem.hpp"
#include "grundy/graph/graph.hpp"
#include "grundy/support/random.hpp"

namespace grundy::testing {

// A graph whose number is at least k, and below k without any one edge. It is what a witness keeps
// of its edges, after some of its vertices of one colour are merged at random. Up to k = 4.
Graph edge_minimal_graph(Problem problem, int k, Random& random);

// `graph` and copies of `padding`, then isolated vertices up to n, all relabelled at random.
Graph padded_graph(const Graph& graph, const Graph& padding, Vertex n, Random& random);

}  // namespace grundy::testing
