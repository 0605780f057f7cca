// A particle filter over the tree of witnesses. It walks the tree level by level, and thins each
// level at random, keeping the likely nodes. A node that is kept with probability p stands for 1/p
// times as many as before. So for any function of the leaves, the weighted sum over the sample is
// unbiased for the sum over all leaves. It is exact while no level is wider than the sample.
#pragma once

#include "grundy/estimate/outlook.hpp"
#include "grundy/support/random.hpp"

namespace grundy::estimate {

struct Particle {
  std::uint32_t parent = 0;  // its place in the level above
  Vertex choice = kSkipped;
  double log_weight = 0;  // of the number of nodes that it stands for
  double log_past = 0;    // a guess at the chance of its choices so far,
  double log_future = 0;  // and at that of meeting their demands

  double log_promise() const { return log_weight + log_past + log_future; }
};

// Keeps about `most` of the particles from `first` on, in their order: each with a probability in
// proportion to its promise, or surely where that would be above 1 (Fearnhead and Clifford).
void thin(std::vector<Particle>& particles, std::size_t first, std::size_t most, Random& random);

// One thread's memory. It moves `path` about.
class WitnessFilter {
 public:
  WitnessFilter(const TrialLaw& law, const Outlook& outlook, WitnessPath& path)
      : law_(law), outlook_(outlook), path_(path) {}

  // About `width` leaves at most. Meaningless where the pace has stopped.
  std::vector<Particle> sample(std::size_t width, Random& random, Pace& pace);

  // Moves the path to a leaf of the last sample.
  void go_to(const Particle& leaf);

 private:
  struct Step {
    std::uint32_t parent;
    Vertex choice;
  };

  void go_to(int depth, std::uint32_t place);
  void branch(const Particle& node, std::size_t most, Random& random);
  void draw_dominators(const Particle& node, std::size_t most, Random& random);
  void add_twins(const Particle& node, Vertex first, double log_count, Random& random);
  void add_child(Particle child, Vertex v, double log_count, Vertex twins);
  double log_sides(Vertex v, int color) const;

  const TrialLaw& law_;
  const Outlook& outlook_;
  WitnessPath& path_;
  std::vector<std::vector<Step>> levels_;
  std::vector<std::uint32_t> places_;  // of the path's nodes in their levels
  std::vector<Particle> children_;
  double chance_sum_ = 0;  // over the children of one node: that the vertex can meet the demand
};

}  // namespace grundy::estimate
