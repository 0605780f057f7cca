// A dominator of colour c needs a neighbour of each lower colour. In a Grundy witness every vertex
// is a dominator; in a partial one, one vertex of each class. The search meets the need that has
// the fewest ways to be met, or names a dominator for the highest class without one.
#include "grundy/generators/witness_backtracking.hpp"

#include <array>
#include <bit>
#include <cstddef>

#include "grundy/certificate/problem_table.hpp"

namespace grundy {
namespace {

class WitnessBacktracking {
 public:
  WitnessBacktracking(const NeighborBits& graph, Problem problem, int k, bool loose)
      : graph_(graph), problem_(problem), k_(k), loose_(loose) {
    for (std::size_t v = 0; v < graph.size(); ++v) {
      for (int d = 0; d <= k && d <= std::popcount(graph[v]); ++d)
        of_degree_[d] |= std::uint64_t{1} << v;
      for (std::size_t u = 0; u < graph.size(); ++u) {
        if (graph[u] == graph[v]) twins_[v] |= std::uint64_t{1} << u;
      }
    }
  }

  bool run() const { return completes({}); }

 private:
  using ByColor = std::array<std::uint64_t, kMostSmallColors + 1>;

  struct State {
    ByColor members{};
    ByColor dominators{};
    ByColor barred{};
    std::uint64_t used = 0;
  };

  State with(State state, int v, int color, bool dominates) const {
    const std::uint64_t bit = std::uint64_t{1} << v;
    state.used |= bit;
    state.members[color] |= bit;
    if (dominates) state.dominators[color] |= bit;
    if (!loose_) state.barred[color] |= graph_[v];
    return state;
  }

  bool completes(State state) const {
    int color = 0;
    std::uint64_t ways = 0;
    for (int high = 2; high <= k_; ++high) {
      for (std::uint64_t rest = state.dominators[high]; rest != 0; rest &= rest - 1) {
        const std::uint64_t neighbors = graph_[std::countr_zero(rest)];
        for (int low = high - 1; low >= 1; --low) {
          if ((neighbors & state.members[low]) != 0) continue;
          const std::uint64_t own = neighbors & ~state.used & ~state.barred[low] &
                                    of_degree_[all_dominate(problem_) ? low : 1];
          if (own == 0) return false;
          if (color != 0 && std::popcount(own) >= std::popcount(ways)) continue;
          color = low;
          ways = own;
        }
      }
    }

    // Dominators are few and constrain most, so a partial witness names them all first.
    int leaderless = k_;
    while (leaderless > 1 && state.dominators[leaderless] != 0) --leaderless;
    if (leaderless > 1 && (!all_dominate(problem_) || color == 0)) {
      ways = ~state.used & ~state.barred[leaderless] & of_degree_[leaderless - 1];
      for (; ways != 0; ways &= ~twins_[std::countr_zero(ways)]) {
        if (completes(with(state, std::countr_zero(ways), leaderless, true))) return true;
      }
      return false;
    }
    if (color == 0) return true;
    for (; ways != 0; ways &= ~twins_[std::countr_zero(ways)]) {
      const int v = std::countr_zero(ways);
      if (completes(with(state, v, color, all_dominate(problem_)))) return true;
      state.barred[color] |= twins_[v];
    }
    return false;
  }

  const NeighborBits& graph_;
  Problem problem_;
  int k_;
  bool loose_;
  ByColor of_degree_{};  // at least this one
  // For each vertex, those with its neighbours. Where it fails, so do those that are still unused.
  std::array<std::uint64_t, 64> twins_{};
};

}  // namespace

bool has_proper_witness(const NeighborBits& graph, Problem problem, int k) {
  return WitnessBacktracking(graph, problem, k, false).run();
}

bool has_loose_witness(const NeighborBits& graph, Problem problem, int k) {
  return WitnessBacktracking(graph, problem, k, true).run();
}

}  // namespace grundy
