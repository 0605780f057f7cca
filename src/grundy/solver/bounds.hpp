// Upper bounds that hold for both Γ and ∂Γ, in near-linear time. cap_table.hpp has Ψ, for Γ alone.
#pragma once

#include <span>

#include "grundy/certificate/witness.hpp"
#include "grundy/engine/budget.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// The stair factor (Shi et al.): delete a vertex of largest degree d_i, for i = 1, 2, ..., and take
// the least d_i + i. A budget that ends gives a weaker bound.
int stair_factor(const Graph& graph, const Budget& budget = Budget::unlimited());

// The same if some best witness has all its dominators among `leaders`: only those are deleted.
int stair_factor(const Graph& graph, std::span<const Vertex> leaders, const Budget& budget);

// (n + ω) / 2, since the classes of one vertex form a clique. A greedy colouring bounds ω, and
// `coloring` gets it.
int clique_bound(const Graph& graph, Coloring* coloring = nullptr);

}  // namespace grundy
