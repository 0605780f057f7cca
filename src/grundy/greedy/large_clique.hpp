#pragma once

#include <cstddef>
#include <vector>

#include "grundy/engine/budget.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// A clique, by branch and bound among each vertex's later neighbours in the degeneracy order. It is
// a largest one, unless the search ends early: at `enough` vertices, after a fixed number of steps,
// or with the budget.
std::vector<Vertex> large_clique(const Graph& graph, std::size_t enough, const Budget& budget);

}  // namespace grundy
