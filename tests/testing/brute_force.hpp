// Slow, plainly right answers for tests to compare with.
#pragma once

#include <string>
#include <vector>

#include "grundy/certificate/witness.hpp"

namespace grundy::testing {

// Γ or ∂Γ, over all sequences of classes, or Γc over all connected orders. Up to about 10 vertices.
int brute_force_number(const Graph& graph, Problem problem);

// Whether some witness with k classes has each class inside that class of `coloring`, which need
// not be proper. Up to about 14 vertices.
bool coloring_holds_witness(const Graph& graph, const Coloring& coloring, int k, Problem problem);

// One graph of each isomorphism class on n <= 7 vertices.
const std::vector<Graph>& all_graphs(Vertex n);

// A G(n, p) with n from `least` to `most` and any density, fixed by the seed.
Graph seeded_graph(std::uint64_t seed, Vertex least, Vertex most);

// "4: 0-1 2-3", for failure messages.
std::string describe(const Graph& graph);

}  // namespace grundy::testing
