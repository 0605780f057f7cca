// What the estimator knows of a random trial: how it draws, and what makes it succeed.
#pragma once

#include <optional>
#include <vector>

#include "grundy/color_coding/color_planes.hpp"
#include "grundy/estimate/twin_sets.hpp"
#include "grundy/last_fit/structured_graph.hpp"
#include "grundy/support/preset.hpp"

namespace grundy::estimate {

struct TrialLaw {
  const Graph& graph;
  int k = 1;
  bool all_dominate = false;     // every vertex of a witness is a dominator, as for Γ
  std::vector<double> chances;   // k for each vertex; all are 0 where it takes no part
  std::vector<ColorList> lists;  // no small witness gives a vertex a colour outside these
  TwinSets twins;

  // A1 succeeds where its sets Y_j hold a witness. It alone has this; the other trials succeed
  // wherever their colouring holds one.
  const StructuredGraph* a1 = nullptr;
  Tunings tunings;

  double chance(Vertex v, int color) const { return chances[std::size_t{v} * k + color - 1]; }
  double mark_chance() const { return 1.0 / (a1->degeneracy().d + 1); }
};

constexpr ColorList only(int color) { return ColorList{1} << (color - 1); }

// The trial of grundy_randomized. Nothing where the budget ends.
std::optional<TrialLaw> grundy_law(const Graph& graph, int k, const Tunings& tunings,
                                   const Budget& budget);

// The trial of partial_hybrid. It tries all sides of the bicliques, so they change no answer.
TrialLaw hybrid_law(const Graph& graph, int k, const Tunings& tunings);

// The trial of partial_randomized.
TrialLaw a1_law(const StructuredGraph& input, int k, const Tunings& tunings);

}  // namespace grundy::estimate
