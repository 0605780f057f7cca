// The exact searches as provers. Those of one factory share a memo of at most `memo_bytes`. If the
// kernel has a proof, they write each "no" to it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "grundy/solver/incumbent.hpp"
#include "grundy/solver/kernel.hpp"
#include "grundy/solver/prover.hpp"

namespace grundy::exact {

// The most vertices of a kernel for the searches on bitsets.
inline constexpr std::size_t kMostBitVertices = 256;

// Which states get a canonical form: see symmetry.hpp.
enum class Forms { where_they_pay, always, never };

// On bitsets. The first is for Γ alone.
ProverFactory peeling_provers(const Kernel& kernel, std::size_t memo_bytes,
                              Forms forms = Forms::where_they_pay);
ProverFactory top_down_provers(const Kernel& kernel, std::size_t memo_bytes,
                               Forms forms = Forms::where_they_pay);

// On adjacency lists, with one memo.
struct RootedProvers {
  ProverFactory roots;    // refutes one top vertex after another
  ProverFactory shaving;  // for Γ: refutes all caps, the cheapest first, so Ψ falls from below
};

RootedProvers rooted_provers(Kernel& kernel, std::size_t memo_bytes);

// Settles the number of a graph of up to 16 vertices, if that takes about `most_nodes` nodes or
// fewer, with no set-up to speak of. With `k`, stops once that is decided. Returns the nodes.
std::uint64_t search_at_once(const Graph& graph, Problem problem, std::optional<int> k,
                             std::uint64_t most_nodes, Incumbent& incumbent, const Budget& budget);

}  // namespace grundy::exact
