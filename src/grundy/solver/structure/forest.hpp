// Γ of a forest in linear time (Hedetniemi, Hedetniemi and Beyer).
//
// The branches at a vertex are apart, and a vertex that can hold a colour can hold every lower one.
// So its highest colour is one above the longest run 1, 2, ... that its neighbours can fill, each
// within its own branch. One pass towards a root and one back give that for every branch.
#pragma once

#include <optional>
#include <span>

#include "grundy/certificate/witness.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// A Grundy witness of G[vertices] with the most colours; nothing if that graph has a cycle.
std::optional<Witness> forest_witness(const Graph& graph, std::span<const Vertex> vertices);

}  // namespace grundy
