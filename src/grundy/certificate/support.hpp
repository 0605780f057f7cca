// The few vertices and edges that force an order's colours, for showing them to people.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "grundy/certificate/witness.hpp"

namespace grundy {

struct SupportedVertex {
  Vertex vertex = 0;
  bool dominator = false;
  std::vector<Vertex> supporters;  // of a dominator: a neighbour in each lower class, lowest first
  std::optional<Vertex> reached_from;  // in a connected order, of a later vertex of colour 1
};

// A witness's classes, colour 1 first, each with its dominators first.
using Support = std::vector<std::vector<SupportedVertex>>;

// A witness inside the colouring that the problem's greedy rule gives on `order`, which has no
// vertex twice. From the top class down, each is a greedy cover of the dominators above it: small,
// though not always smallest. O((n + m) log n). For a problem with connected orders it includes the
// vertices that connect it: in the given order, it is a connected order with the same colours.
Support support_of(const Graph& graph, std::span<const Vertex> order, Problem problem);

// A small witness inside a partial Grundy witness: class i keeps at most k - i + 1 vertices.
Witness shrink(const Graph& graph, const Witness& witness);

}  // namespace grundy
