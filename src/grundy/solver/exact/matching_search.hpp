// Both numbers of a graph without three independent vertices, through matchings in its complement.
//
// A class is then one vertex or two. The classes of one vertex form a clique, so those of two are a
// maximal matching of the complement. Any maximal matching gives a Grundy colouring, pairs first.
// So Γ = ∂Γ = n less the smallest maximal matching (Zaker, for complements of bipartite graphs).
#pragma once

#include <optional>
#include <span>

#include "grundy/graph/graph.hpp"
#include "grundy/solver/proof/proof.hpp"
#include "grundy/solver/prover.hpp"

namespace grundy::exact {

// For G[vertices]; nothing if that has three independent vertices, or the budget ends. Each prover
// searches alone, and goes on where it stopped. For a proof, these are its live vertices.
std::optional<ProverFactory> matching_provers(const Graph& graph, std::span<const Vertex> vertices,
                                              const Budget& budget, Proof proof = {});

}  // namespace grundy::exact
