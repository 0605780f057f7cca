// Builds a partial Grundy witness around the hubs. Only one vertex of each class needs to see the
// lower colours, so the k vertices of largest degree become those dominators, and every other
// vertex takes the colour that the neediest hubs around it lack. Vertices next to many hubs go
// first, while one colour can still serve them all; private neighbours fill the last holes. A hub
// that stays short is dropped with its class. O(m (log k + k / 64)).
#pragma once

#include <vector>

#include "grundy/certificate/witness.hpp"
#include "grundy/solver/local_search/steps.hpp"
#include "grundy/support/random.hpp"

namespace grundy::local_search {

// Each hub has the largest degree once those before it are deleted. There are as many as the
// stair factor allows colours.
Steps choose_hubs(const Graph& graph, std::vector<Vertex>& hubs);

// Aims at a colour for each hub, the highest for the first. The witness may have fewer.
Steps color_around_hubs(const Graph& graph, std::span<const Vertex> hubs, Random& random,
                        Coloring& coloring);

}  // namespace grundy::local_search
