// The vertex orders that people use for greedy colouring.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "grundy/engine/budget.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

struct Heuristic {
  std::string_view name;

  // In near-linear time. The order may be incomplete if the budget ends.
  std::vector<Vertex> (*order)(const Graph& graph, const Budget& budget);
};

std::span<const Heuristic> heuristic_table();

}  // namespace grundy
