#pragma once

#include <vector>

#include "grundy/certificate/problem.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy::testing {

// For each vertex, the highest colour of which it can be a dominator, by trying all classes. Up
// to about 20 vertices for Γ, and 12 for ∂Γ.
std::vector<int> highest_colors(const Graph& graph, Problem problem);

}  // namespace grundy::testing
