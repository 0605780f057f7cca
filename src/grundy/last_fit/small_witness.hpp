// What a small partial Grundy witness looks like, and the success bounds that follow from it.
// docs/algorithms.md has the proofs for the tuned preset.
#pragma once

#include <vector>

#include "grundy/color_coding/color_planes.hpp"
#include "grundy/support/preset.hpp"

namespace grundy {

// How many vertices each class needs at most. Paper: k. Tuned: k - i + 1 in class i, and one
// fewer in class 1, which needs no dominator of its own.
std::vector<std::uint64_t> class_sizes(int k, Preset preset);

// A vertex draws a colour of its list in proportion to these: with bias the class sizes, else
// alike.
std::vector<std::uint64_t> color_weights(int k, const Tunings& tunings);

// The colours that each vertex can hold in a small witness: i as a dominator of degree at least
// i - 1, or as a neighbour of a vertex of degree at least i. A vertex that the degrees force to be
// a dominator of class i or above holds no lower one. All are empty where the degrees leave no room
// for k distinct dominators, which proves ∂Γ < k.
std::vector<ColorList> partial_color_lists(const Graph& graph, int k);

// log10 of the proved chance that one trial succeeds on a yes-instance.
double a1_bound_log10(int k, Vertex d, std::size_t ell, const Tunings& tunings);
double hybrid_bound_log10(int k, const Tunings& tunings);

}  // namespace grundy
