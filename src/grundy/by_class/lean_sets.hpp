// The members that matter where a class's family has all small sets. The witness's class is then a
// member itself, and a class of a minimal witness is lean:
//   - it is independent;
//   - each of its vertices, but for its own dominator, is some candidate's only neighbour in it;
//   - it has a neighbour of some candidate of each group.
// The first two hold for every subset of a set that has them, so the lean sets are listed by adding
// one vertex at a time. Vertices are known by their places among the prefix's eligible ones.
#pragma once

#include <optional>
#include <vector>

#include "grundy/by_class/prefix.hpp"

namespace grundy {

class LeanSets {
 public:
  // The lean sets that have all of `taken`, and else only some of `free`.
  struct Branch {
    std::vector<std::uint32_t> taken;
    std::vector<std::uint32_t> free;
  };

  // A branch, cut into smaller ones that have each of its sets once.
  struct Fork {
    std::size_t size() const { return pivots + (is_lean ? 1 : 0); }
    Branch operator[](std::size_t number) const;

    Branch branch;
    std::size_t pivots = 0;  // any larger set has one of so many first free vertices
    bool is_lean = false;    // `taken` itself
  };

  explicit LeanSets(const Prefix& prefix);

  Branch all() const;

  Fork fork(Branch branch) const;

  // Nothing where that would take more than some thousand steps.
  std::optional<ClassList> list(const Branch& branch) const;

  // Whether list() is worth trying where there are so many sets of the permitted size.
  static bool may_be_few(std::uint64_t small_sets) {
    return small_sets <= kMostLooks * kSetsPerLook;
  }

 private:
  class Growth;

  static constexpr std::uint64_t kMostLooks = 1 << 13;
  // In dense graphs, one look at a set that is not lean rules out about so many.
  static constexpr std::uint64_t kSetsPerLook = 128;

  std::span<const std::uint32_t> served_by(std::uint32_t place) const {
    return {served_.data() + starts_[place], starts_[place + 1] - starts_[place]};
  }

  const Prefix& prefix_;
  std::uint32_t most_vertices_;
  std::vector<std::size_t> starts_;
  std::vector<std::uint32_t> served_;  // for each vertex, its neighbours among the candidates
};

}  // namespace grundy
