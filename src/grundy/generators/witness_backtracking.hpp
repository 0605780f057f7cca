// Whether a graph of at most 64 vertices has a witness for k, by plain backtracking. Generators ask
// here and not the solver, whose layer comes later.
#pragma once

#include <cstdint>
#include <vector>

#include "grundy/certificate/problem.hpp"

namespace grundy {

// For each vertex, its neighbours as bits.
using NeighborBits = std::vector<std::uint64_t>;

inline constexpr int kMostSmallColors = 8;

// Whether Γ, or ∂Γ, is at least k. Needs 2 <= k <= kMostSmallColors.
bool has_proper_witness(const NeighborBits& graph, Problem problem, int k);

// The same, but the classes of a loose witness need not be independent.
bool has_loose_witness(const NeighborBits& graph, Problem problem, int k);

}  // namespace grundy
