// The exact search for a connected order with k colours.
//
// It chooses the classes from colour 1 up, each a maximal independent set of the vertices that are
// left. Two tests prune it. What is left must have a Grundy colouring with the other colours. And
// from some start the closure must reach all of class 1, where a vertex that is left counts as
// placed once it has placed neighbours in all chosen classes; its true colour can only ask for
// more. No reduction or normal form of Γ's searches is used on the classes: a vertex that a witness
// for Γ can spare, or move to the top, may be the one that connects it.
#pragma once

#include <cstddef>
#include <cstdint>

#include "grundy/certificate/witness.hpp"
#include "grundy/engine/budget.hpp"
#include "grundy/solver/prover.hpp"

namespace grundy::connected {

inline constexpr Vertex kMostSearchedVertices = 256;

struct ClassAnswer {
  Verdict verdict = Verdict::open;
  Coloring wanted;  // for a yes: a Follower reaches colour k on this, from `start`
  Vertex start = 0;
  std::uint64_t nodes = 0;
};

// The graph is connected and has at most kMostSearchedVertices, and k is at least 2.
ClassAnswer search_classes(const Graph& graph, int k, std::size_t memo_bytes, const Budget& budget);

}  // namespace grundy::connected
