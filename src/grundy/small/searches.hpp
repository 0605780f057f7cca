// Exact searches on a small graph, with no memo and no allocation. docs/census.md has the method.
#pragma once

#include <cstdint>
#include <optional>

#include "grundy/small/order.hpp"
#include "grundy/small/small_graph.hpp"
#include "grundy/support/bounds.hpp"

namespace grundy::small {

// What searches may spend, and what they leave.
struct Work {
  std::int64_t steps_left = 0;  // below 0 once a search has given up
  Colors colors{};              // from the replay of the last order that was found
};

// Whether the graph's number is at least k, for k from 1 to n. False too where it gives up.
using Search = bool(const SmallGraph& graph, int k, Work& work);

Search clique_at_least;
Search chromatic_at_least;

// Before these say yes, they replay an order. They throw std::logic_error if that refutes them.
Search connected_at_least;
Search grundy_at_least;
Search partial_at_least;

// Makes the bounds meet, or with `k` only decides "at least k?", unless the steps run out.
Bounds narrow(const SmallGraph& graph, Search* search, Bounds bounds, std::optional<int> k,
              Work& work);

}  // namespace grundy::small
