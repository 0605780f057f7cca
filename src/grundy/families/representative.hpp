// Grundy representatives (the main lemma of Section 4). F' ⊆ F represents F for a vector q if every
// set B with q_z vertices of each colour z that fits a set of F also fits one of F'.
//
// The recursion takes a maximal family D of disjoint sets. Case 1, |D| < η: every set meets D's
// few vertices, so branch on which, and take it out. Case 2: keep η sets of D. A B that fits none
// of them has a heavy vertex, with i neighbours of its colour among them, so branch on that.
//
// The result is right on every graph and for every i. On a K_{i,j}-free graph it has at most
// α^(2p + sum(q)) sets, for sets of at most p vertices.
#pragma once

#include <algorithm>

#include "grundy/engine/budget.hpp"
#include "grundy/families/set_family.hpp"
#include "grundy/support/preset.hpp"

namespace grundy {

using SizeVector =
    std::array<int, Labelled::kMostLabels>;  // [z - 1] counts the vertices of label z

struct RepresentativeRule {
  // Paper: η = i f k. Tuned: η = (i - 1) sum(q) + 1, which is below that.
  Tunings tunings;
  int i = 2;
  int f = 1;  // the paper's f(k): at least p + sum(q)
};

struct FamilyCounters {
  std::uint64_t reductions = 0;
  std::uint64_t sets_before = 0;
  std::uint64_t sets_after = 0;
  std::uint64_t largest_before = 0;
  std::uint64_t largest_after = 0;
  std::uint64_t case1 = 0;
  std::uint64_t case2 = 0;
  std::uint64_t sampled = 0;  // families of which only some sets were made; not in the counts above

  FamilyCounters& operator+=(const FamilyCounters& other) {
    reductions += other.reductions;
    sets_before += other.sets_before;
    sets_after += other.sets_after;
    largest_before = std::max(largest_before, other.largest_before);
    largest_after = std::max(largest_after, other.largest_after);
    case1 += other.case1;
    case2 += other.case2;
    sampled += other.sampled;
    return *this;
  }
};

// log10 of α = 3k (pη)^(i + 1), with the paper's η.
double alpha_log10(const RepresentativeRule& rule, int k, int p);

// Reduces families in place. Not thread-safe: it reuses its memory. Where the pace stops, a family
// means nothing.
class Representer {
 public:
  Representer(const ColoredGraph& colored, const RepresentativeRule& rule,
              std::pmr::memory_resource* memory);

  // Leaves a representative for every vector up to q at once: the recursion for a smaller vector
  // is a part of that for q.
  void represent(SetFamily& family, const SizeVector& q, FamilyCounters& counters, Pace& pace);

 private:
  class Recursion;

  std::size_t eta(int sum_of_q) const;

  ColoredGraph colored_;
  RepresentativeRule rule_;
  std::pmr::vector<std::uint8_t> kept_;    // for each set
  std::pmr::vector<std::uint64_t> stack_;  // the lists of all open calls
  std::pmr::vector<std::uint64_t>
      covered_;  // for each labelled vertex, the last call whose D had it
  std::uint64_t calls_ = 0;
};

}  // namespace grundy
