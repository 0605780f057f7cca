// Completes a leaf to all the draws of a trial, for an unbiased guess at the leaf's part of the
// rate: the chance that the trial holds this witness, times the leaf's mean share of such a trial.
#pragma once

#include <array>

#include "grundy/estimate/lazy_draws.hpp"
#include "grundy/estimate/leaf_share.hpp"
#include "grundy/estimate/outlook.hpp"

namespace grundy::estimate {

// One thread's memory.
class Completion {
 public:
  Completion(const TrialLaw& law, const Outlook& outlook);
  Completion(const Completion&) = delete;
  Completion& operator=(const Completion&) = delete;

  // Natural logarithm. Meaningless where the pace has stopped.
  double log_part(const WitnessPath& leaf, Random& random, Pace& pace);

 private:
  void tilt(const WitnessPath& leaf);
  double log_tilt_weight(const Coloring& coloring) const;

  // A1 only.
  std::size_t mark_of(Vertex v) const { return std::size_t{law_.graph.n()} + v; }
  std::size_t coin_of(std::uint32_t side, int color) const;
  double log_survival(Vertex v, int color, Random& random);
  bool is_marked_in(Vertex v, int color, Random& random);
  bool is_kept(Vertex v, int color, Random& random);
  bool is_grown(Vertex v, int color, int depth, bool if_unsure, Random& random);
  bool run_a1(Coloring& coloring, Random& random);

  const TrialLaw& law_;
  const Outlook& outlook_;
  LeafShare share_;
  LazyDraws draws_;  // each vertex's colour; for A1 then its mark, and the bicliques' coins
  std::array<double, 2> mark_odds_{};
  std::vector<double> odds_;    // the law's chances, tilted
  std::vector<Vertex> tilted_;  // where they differ
  std::vector<std::pair<Vertex, double>> rivals_;
  Coloring coloring_;
};

}  // namespace grundy::estimate
