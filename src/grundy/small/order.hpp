// Vertex orders of a small graph, and their replay. It shares no code with the searches.
#pragma once

#include <array>
#include <cstdint>

#include "grundy/small/small_graph.hpp"

namespace grundy::small {

struct Order {
  std::array<std::uint8_t, kMostVertices> vertices{};
  int size = 0;

  void append(Set set) {
    for (; set != 0; set &= set - 1)
      vertices[size++] = static_cast<std::uint8_t>(first_vertex(set));
  }
};

// For each vertex its colour, from 1.
using Colors = std::array<std::uint8_t, kMostVertices>;

enum class Rule { first_fit, last_fit, connected_first_fit };

// Colours greedily. Throws std::logic_error unless that takes at least k colours, and the order has
// every vertex once and, for the last rule, is connected.
Colors confirmed(const SmallGraph& graph, const Order& order, Rule rule, int k);

}  // namespace grundy::small
