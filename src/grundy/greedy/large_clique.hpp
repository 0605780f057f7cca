#pragma once

#include <cstddef>
#include <vector>

#include "grundy/engine/budget.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

struct LargeClique {
  std::vector<Vertex> vertices;
  bool largest = false;  // proved
};

// Branch and bound among each vertex's later neighbours in the degeneracy order. No clique has more
// than `most` vertices. The search ends after a fixed number of steps or with the budget, but not
// before its first greedy descent.
LargeClique large_clique(const Graph& graph, std::size_t most, const Budget& budget);

}  // namespace grundy
