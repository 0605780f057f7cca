// A set A fits a χ-independent B exactly when B avoids the labelled vertices that clash with a
// member of A. So a set that forbids all that another forbids is never the only one to fit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "grundy/engine/budget.hpp"
#include "grundy/families/set_family.hpp"

namespace grundy {

class Dominance {
 public:
  explicit Dominance(const ColoredGraph& colored) : colored_(colored) {}

  // Leaves one set for each minimal forbidden set, counting only the labels z with most[z - 1] > 0,
  // which B can have. A set is compared with the first `most_compared` that are kept, so a longer
  // family may keep more.
  void drop_dominated(SetFamily& family, std::span<const int> most, std::size_t most_compared,
                      Pace& pace);

  // For a new colouring.
  void clear() { forbidden_starts_.clear(); }

  std::uint64_t neighbors_walked() const { return neighbors_walked_; }

 private:
  bool forbids_all(const LabelledSet& set, const LabelledSet& other, std::span<const int> most,
                   Pace& pace);
  std::size_t first_allowed(Labelled x, const LabelledSet& other, std::size_t from, std::size_t to,
                            Pace& pace);
  std::size_t forbidden_start(Labelled hub, const LabelledSet& other, Pace& pace);

  ColoredGraph colored_;
  // For a hub and then some other hubs with its label: how many of its first neighbours they
  // forbid.
  std::map<std::vector<Labelled>, std::size_t> forbidden_starts_;
  std::vector<Labelled> key_;
  std::uint64_t neighbors_walked_ = 0;
};

}  // namespace grundy
