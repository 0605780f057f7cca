// ∂Γ from the highest colour down, over the sets of non-adjacent twins and their sizes.
//
// A class below a dominator holds one of its neighbours. So no vertex that sees all of those
// neighbours can be in a lower class: not its twins, above all, and each set of twins gives at most
// one dominator. A set with a twin for every class that is left never runs out, and a class that
// can be completed from such sets need not be tried in any other way.
//
// With plenty of every set, there would be only one state for each choice of dominators. So each
// state is first tried that way, and the sizes are counted only where that finds a witness.
#pragma once

#include <cstddef>
#include <vector>

#include "grundy/solver/kernel.hpp"
#include "grundy/solver/prover.hpp"

namespace grundy::exact {

inline constexpr std::size_t kMostTwinSets = 128;

// For at most kMostTwinSets of the kernel's twin_sets(). The provers share their memos, and write
// no proof.
ProverFactory twin_provers(const Graph& graph, std::vector<std::vector<Vertex>> sets,
                           std::size_t memo_bytes);

}  // namespace grundy::exact
