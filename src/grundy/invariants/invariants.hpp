// The usual invariants of a graph of any size. The hard ones are exact, given the time, and with
// `k` stop once "at least k?" is decided.
#pragma once

#include <optional>
#include <vector>

#include "grundy/engine/budget.hpp"
#include "grundy/graph/graph.hpp"
#include "grundy/support/bounds.hpp"

namespace grundy {

// In O(n + m).
std::vector<Vertex> component_sizes(const Graph& graph);

// In O(nm). A forest's is infinite.
Bounds girth_bounds(const Graph& graph, const Budget& budget = Budget::unlimited());

struct CliqueFound {
  std::vector<Vertex> vertices;
  int upper = 0;  // no clique is larger
};

CliqueFound search_clique(const Graph& graph, std::optional<int> k = std::nullopt,
                          const Budget& budget = Budget::unlimited());

// Improves on `known`. A formula that would take over about 512 MB is not tried.
Bounds chromatic_bounds(const Graph& graph, Bounds known = {}, std::optional<int> k = std::nullopt,
                        const Budget& budget = Budget::unlimited());

}  // namespace grundy
