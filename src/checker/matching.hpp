// The rule `m`, in the numbers of the BitGraph.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <bitset>

#include "checker/bit_graph.hpp"
#include "checker/position.hpp"

namespace grundy_check {

template <int width>
class Matching : public BitGraph<width> {
 public:
  using Graph = BitGraph<width>;

  Matching(Tokens& tokens, const Position& pos) : Graph(tokens, pos) {
    for (int v = 0; v < pos.live_count(); ++v) {
      apart_[v] = (Graph::all & ~Graph::rows[v]).reset(v);
      for (int w = 0; w < v; ++w) {
        if (apart_[v][w] && (apart_[v] & apart_[w]).any()) in_triple_.set(v).set(w);
      }
    }
  }

  bool refutes(const Position& pos) {
    Graph::in.spend(pos.live_count() * pos.live_count());
    const Set free = Graph::where([&](int v) { return pos.is_free(v); });
    const int in_triples = Graph::size(free & in_triple_);
    const int pairs = std::max(3 * pos.c() - pos.free_count(), pos.c() - in_triples / 3);
    for (int v = 0; v < pos.live_count(); ++v) partners_[v] = free & apart_[v];
    for (const int p : pos.leaders()) {
      // The partners that p allows a vertex that is not its neighbour, and one that is.
      const Set row = Graph::rows[Graph::number[p]];
      const std::array<Set, 2> allowed{row, pos[p].degree == pos.c() ? ~row : free};
      for (int v = 0; v < pos.live_count(); ++v) partners_[v] &= allowed[row[v]];
    }
    // A vertex without an augmenting path never gets one later, so each is tried once.
    int most = pos.free_count();
    unmatched_ = free;
    for (int v = 0; v < pos.live_count() && most >= 2 * pairs; ++v) {
      unseen_ = free;
      if (free[v] && !augment(v)) --most;
    }
    return most < 2 * pairs;
  }

 private:
  using Set = std::bitset<width>;
  static int first(Set set) {
    for (int v = 0; set.any(); set >>= 64, v += 64) {
      if (const auto word = (set & Set(~0ULL)).to_ullong()) return v + std::countr_zero(word);
    }
    return -1;
  }
  bool augment(int v) {
    int w = first(partners_[v] & unmatched_);
    while (w < 0) {
      w = first(partners_[v] & unseen_);
      if (w < 0) return false;
      unseen_.reset(w);
      if (!augment(mate_[w])) w = -1;
    }
    unmatched_.reset(w);
    mate_[w] = v;
    return true;
  }

  std::array<Set, width> apart_, partners_;
  Set in_triple_, unmatched_, unseen_;  // the last two in the second copy
  std::array<int, width> mate_{};
};

}  // namespace grundy_check
