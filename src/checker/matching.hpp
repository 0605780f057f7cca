// The rule `m`: too few pairs of partners for the classes that must have exactly two vertices.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "checker/position.hpp"

namespace grundy_check {

// For up to 64 * words live vertices, which it numbers from 0.
template <int words>
class Matching {
 public:
  static constexpr int most_live = 64 * words;

  bool refutes(const Position& position) {
    if (position.live_count() != std::ssize(live_)) learn(position);  // vertices only ever leave
    Set free;
    int in_triples = 0;
    free_.clear();
    for (int v = 0; v < std::ssize(live_); ++v) {
      if (!position.is_free(live_[v])) continue;
      free.add(v);
      free_.push_back(v);
      in_triples += in_triple_.has(v);
    }
    const int c = position.c();  // at most 128, as the position is not dead
    const int pairs = std::max(3 * c - position.free_count(), c - in_triples / 3);

    for (const int v : free_) partners_[v] = free & apart_[v];
    for (const int leader : position.leaders()) {
      const Set& row = adjacent_[number_[leader]];
      // What the leader allows a vertex that is not its neighbour, and one that is.
      const std::array<Set, 2> allowed{row, position.free_degree(leader) == c ? ~row : free};
      for (const int v : free_) partners_[v] = partners_[v] & allowed[row.has(v)];
    }

    // A vertex without an augmenting path never gets one later, so each is tried once.
    int most = position.free_count();
    unmatched_ = free;
    for (const int v : free_) {
      unseen_ = free;
      if (!augment(v) && --most < 2 * pairs) break;
    }
    return most < 2 * pairs;
  }

 private:
  struct Set {
    std::array<std::uint64_t, words> bits{};

    bool has(unsigned v) const { return (bits[v / 64] >> v % 64) & 1; }
    void add(unsigned v) { bits[v / 64] |= std::uint64_t{1} << v % 64; }
    void remove(unsigned v) { bits[v / 64] &= ~(std::uint64_t{1} << v % 64); }
    int first() const {  // or -1
      for (int i = 0; i < words; ++i) {
        if (bits[i] != 0) return 64 * i + std::countr_zero(bits[i]);
      }
      return -1;
    }
    Set operator&(Set other) const {
      for (int i = 0; i < words; ++i) other.bits[i] &= bits[i];
      return other;
    }
    Set operator~() const {
      Set other;
      for (int i = 0; i < words; ++i) other.bits[i] = ~bits[i];
      return other;
    }
  };

  void learn(const Position& position) {
    *this = {};
    number_.resize(position.graph().size());
    for (int v = 0; v < position.graph().size(); ++v) {
      number_[v] = static_cast<int>(live_.size());
      if (position.is_live(v)) live_.push_back(v);
    }
    const int n = position.live_count();
    for (int v = 0; v < n; ++v) {
      for (int w = 0; w < n; ++w) {
        if (v != w) (position.graph().adjacent(live_[v], live_[w]) ? adjacent_ : apart_)[v].add(w);
      }
    }
    for (int v = 0; v < n; ++v) {
      for (int w = 0; w < n; ++w) {
        if (apart_[v].has(w) && (apart_[v] & apart_[w]).first() >= 0) in_triple_.add(v);
      }
    }
  }

  bool augment(int v) {
    int w = (partners_[v] & unmatched_).first();
    if (w < 0) {
      do {
        w = (partners_[v] & unseen_).first();
        if (w < 0) return false;
        unseen_.remove(w);
      } while (!augment(mate_[w]));
    }
    unmatched_.remove(w);
    mate_[w] = v;
    return true;
  }

  std::vector<int> live_, number_;  // from these numbers to vertices, and back
  std::vector<int> free_;
  std::array<Set, most_live> adjacent_, apart_, partners_;
  Set in_triple_;
  Set unmatched_, unseen_;  // in the second copy
  std::array<int, most_live> mate_{};
};

}  // namespace grundy_check
