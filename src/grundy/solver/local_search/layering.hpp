// Builds a Grundy colouring class by class. Each class must dominate what is left, and whatever it
// holds is lost to the classes above, so it should be a cheap independent dominating set. A vertex
// is worth a power of its degree in what is left, and the class grows by the greedy rule for set
// cover: take the vertex that dominates the most worth for its own. A class costs a few passes
// over what is left, which shrinks fast.
#pragma once

#include "grundy/solver/local_search/core.hpp"
#include "grundy/support/random.hpp"

namespace grundy::local_search {

// Colours every vertex. The power and the ties are drawn at random.
Steps color_in_layers(const Core& core, Random& random, Coloring& coloring);

}  // namespace grundy::local_search
