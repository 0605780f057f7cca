// A colouring that holds many witnesses is one success, so its leaves must share it. A leaf's share
// is the chance that a walk from the root ends there, if at each level it chooses evenly among the
// children that still lead to a leaf in this colouring. Twins count as one child, and then share
// it evenly. The shares add up to 1, and one takes a few searches for a witness but no count of
// them.
#pragma once

#include "grundy/estimate/witness_path.hpp"

namespace grundy::estimate {

// One thread's memory.
class LeafShare {
 public:
  explicit LeafShare(const TrialLaw& law);

  // Of a leaf that the colouring holds; natural logarithm. Meaningless where the pace has stopped.
  double log_share(const WitnessPath& leaf, const Coloring& coloring, Pace& pace);

 private:
  void merge_twins();
  void screen(const Coloring& coloring);
  std::span<const Vertex> options() const;
  bool leads_to_leaf(Pace& pace);
  Vertex next_option();

  const TrialLaw& law_;
  WitnessPath path_;
  Coloring usable_;             // the colouring, less the vertices that the screen rules out
  std::vector<Vertex> copies_;  // for a coloured vertex: how many of its set have its colour
  std::vector<std::vector<Vertex>> dominators_;  // for each colour
  // For each level of the search: how many options it tried, and the levels that ruled them out.
  std::vector<std::size_t> tried_;
  std::vector<std::vector<int>> culprits_;
};

}  // namespace grundy::estimate
