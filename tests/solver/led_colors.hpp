// For each vertex, the highest class that it can lead for ∂Γ, by trying all classes from the top
// down. It reaches larger graphs than highest_colors if they are sparse. It has none of the
// solver's rules: it only counts a leader's unused neighbours, and remembers what failed.
#pragma once

#include <bit>
#include <cstdint>
#include <unordered_set>
#include <vector>

#include "grundy/graph/graph.hpp"

namespace grundy::testing {

class LedColors {
 public:
  // For at most 24 vertices.
  explicit LedColors(const Graph& graph) : rows_(graph.n()) {
    for (Vertex v = 0; v < graph.n(); ++v) {
      for (const Vertex u : graph.neighbors(v)) rows_[v] |= Set{1} << u;
    }
  }

  std::vector<int> highest() {
    const Set all = (Set{1} << rows_.size()) - 1;
    std::vector<int> colors;
    for (Set v = 1; v <= all; v <<= 1) {
      int below = 0;
      while (fills(v, all & ~v, below + 1)) ++below;
      colors.push_back(below + 1);
    }
    return colors;
  }

 private:
  using Set = std::uint64_t;

  static Set first(Set set) { return set & ~(set - 1); }
  Set neighbors_of_first(Set set) const { return rows_[std::countr_zero(set)]; }

  // Whether `unused` has a witness with a neighbour of each leader in each of its colours.
  bool fills(Set leaders, Set unused, int colors) {
    if (colors == 0) return true;
    for (Set rest = leaders; rest != 0; rest &= rest - 1) {
      if (std::popcount(neighbors_of_first(rest) & unused) < colors) return false;
    }
    const Set state = static_cast<Set>(colors) << 48 | leaders << 24 | unused;
    if (failed_.contains(state)) return false;
    for (Set rest = unused; rest != 0; rest &= rest - 1) {
      const Set v = first(rest);
      const Set row = neighbors_of_first(rest);
      if (std::popcount(row & unused) < colors - 1) continue;
      if (covers(leaders | v, unused & ~v, colors, leaders & ~row, unused & ~v & ~row)) return true;
    }
    failed_.insert(state);
    return false;
  }

  // Adds vertices of `open` to the highest class until no leader is uncovered.
  bool covers(Set leaders, Set unused, int colors, Set uncovered, Set open) {
    if (uncovered == 0) return fills(leaders, unused, colors - 1);
    for (Set rest = neighbors_of_first(uncovered) & open; rest != 0; rest &= rest - 1) {
      const Set v = first(rest);
      const Set row = neighbors_of_first(rest);
      if (covers(leaders, unused & ~v, colors, uncovered & ~row, open & ~v & ~row)) return true;
    }
    return false;
  }

  std::vector<Set> rows_;
  std::unordered_set<Set> failed_;
};

}  // namespace grundy::testing
