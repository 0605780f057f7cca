// Guesses at what a vertex can become, which steer the sampler to the likely witnesses. They treat
// the graph as a tree, as belief propagation does. A wrong guess costs precision but causes no
// bias, provided that "impossible" is said only of what is.
#pragma once

#include "grundy/estimate/logs.hpp"
#include "grundy/estimate/witness_path.hpp"

namespace grundy::estimate {

class Outlook {
 public:
  // Unfinished where the budget ends. O(k^2 (n + m)).
  Outlook(const TrialLaw& law, const Budget& budget);

  // That the vertex is in that class of the trial: it gets the colour, and A1 keeps it.
  double log_entry(Vertex v, int color) const { return log_entries_[index(v, color)]; }

  // That the vertices off the path give v the neighbours that a dominator of this colour lacks.
  double log_support(const WitnessPath& path, Vertex v, int color) const {
    return log_cover(v, colors_up_to(color - 1) & ~path.seen(v), path, kSkipped);
  }

  // For ∂Γ: by what factor the classes below this one are likelier to get their dominators, since
  // vertices of the path can become those.
  double log_head_start(const WitnessPath& path, int color) const;

  // The vertices that could dominate a class, and the running sum of their relative chances. The
  // first of a set of twins stands for them all.
  struct Dominators {
    std::vector<Vertex> vertices;
    std::vector<double> sums;
    double log_total = kImpossible;  // of their chances
  };
  const Dominators& dominators(int color) const { return dominators_[color - 1]; }

 private:
  std::size_t index(std::size_t place, int color) const { return place * law_.k + color - 1; }
  std::size_t first_edge(Vertex v) const;
  double log_cover(Vertex v, ColorList needed, const WitnessPath& path, Vertex without) const;
  double lifted(double offer, Vertex v, int color, ColorList seen) const;
  void add_color(int color, const WitnessPath& empty, Pace& pace);

  const TrialLaw& law_;
  std::vector<double> log_entries_;
  // For each edge uv and colour: that v can serve u with this colour, over the colour's scale.
  std::vector<float> offers_;
  std::vector<double> log_scales_;
  std::vector<double> scales_;
  std::vector<double> log_offered_;  // for each vertex and colour: that some neighbour can
  // For Γ, a vertex offers more where the path gives it some of the neighbours that it would need.
  struct Lift {
    double factor;   // if it sees this colour
    double ceiling;  // on its offers of this colour
  };
  std::vector<Lift> lifts_;
  std::vector<Dominators> dominators_;
};

// That at least one of some independent events happens, from the sum of their chances. Over that
// sum, it is what is left of an event's chance when all that happen share it evenly.
inline double share_of(double sum) { return sum < 1e-6 ? 1 : -std::expm1(-sum) / sum; }

}  // namespace grundy::estimate
