// A witness in Graphviz's DOT language.
#pragma once

#include <string>
#include <string_view>

#include "grundy/certificate/support.hpp"

namespace grundy {

enum class WitnessLayout {
  graph,  // a row of vertices for each colour, and the supporting edges
  table,  // a row for each dominator, with its neighbour in each lower colour
};

// Throws InputError for an unknown name.
WitnessLayout layout_named(std::string_view name);

// The graph while its edges can be followed by eye.
WitnessLayout readable_layout(const Support& support);

std::string witness_dot(const Graph& graph, const Support& support, Problem problem,
                        WitnessLayout layout);

}  // namespace grundy
