// The rule `m`, for at most `width` live vertices. Within this file they are numbered from 0.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <bitset>
#include <vector>

#include "checker/position.hpp"

namespace grundy_check {

template <int width>
class Matching {
 public:
  bool refutes(const Position& pos) {
    if (pos.live_count() != std::ssize(live_)) learn(pos);  // a twin step may follow a bound step
    Set free;
    for (int v = 0; v < pos.live_count(); ++v) free[v] = pos.is_free(live_[v]);
    const int in_triples = static_cast<int>((free & in_triple_).count());
    const int pairs = std::max(3 * pos.c() - pos.free_count(), pos.c() - in_triples / 3);
    for (int v = 0; v < pos.live_count(); ++v) partners_[v] = free & apart_[v];
    for (const int p : pos.leaders()) {
      // The partners that p allows a vertex that is not its neighbour, and one that is.
      const Set row = ~apart_[number_[p]];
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
  void learn(const Position& pos) {
    live_.clear();
    number_.clear();
    in_triple_.reset();
    for (int v = 0; v < pos.n; ++v) {
      number_.push_back(static_cast<int>(live_.size()));
      if (pos.is_live(v)) live_.push_back(v);
    }
    for (int v = 0; v < pos.live_count(); ++v) {
      apart_[v] = (~Set() >> (width - pos.live_count())).reset(v);
      for (const int u : pos.neighbors(live_[v])) {
        if (pos.is_live(u)) apart_[v].reset(number_[u]);
      }
      for (int w = 0; w < v; ++w) {
        if (apart_[v][w] && (apart_[v] & apart_[w]).any()) in_triple_.set(v).set(w);
      }
    }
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

  std::vector<int> live_, number_;  // from these numbers to vertices, and back
  std::array<Set, width> apart_, partners_;
  Set in_triple_, unmatched_, unseen_;  // the last two in the second copy
  std::array<int, width> mate_{};
};

}  // namespace grundy_check
