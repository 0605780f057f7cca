// The judge of every lower bound. It shares no code with the searches or with the witnesses.
#pragma once

#include <span>

#include "grundy/certificate/problem.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// The number of colours that first-fit (grundy, connected) or last-fit (partial) uses on `order`,
// in O(n + m). Throws InputError unless `order` has every vertex once. For `connected`, each vertex
// must also have an earlier neighbour, unless the components before it are complete.
int replay(const Graph& graph, std::span<const Vertex> order, Problem problem);

}  // namespace grundy
