#include "grundy/last_fit/one_trial.hpp"

#include <algorithm>

namespace grundy {

std::optional<Witness> one_trial(const StructuredGraph& input, int k, const Tunings& tunings,
                                 const TrialDraws& draws) {
  const Graph& graph = input.graph();
  const Degeneracy& degeneracy = input.degeneracy();

  // Step 1: the classes Z_j.
  Coloring remaining = draws.color;

  // Step 2: each class loses D_j, the union of one side of every biclique.
  for (std::size_t i = 0; i < input.bicliques().size(); ++i) {
    for (const bool left : {true, false}) {
      for (const Vertex v : left ? input.bicliques()[i].left : input.bicliques()[i].right) {
        if (draws.color[v] != 0 && draws.drops_left[draws.color[v] - 1][i] == left)
          remaining[v] = 0;
      }
    }
  }

  // Step 3: Y_j has the marked vertices of Z_j - D_j that have no marked later neighbour there.
  Coloring kept(graph.n());
  for (Vertex v = 0; v < graph.n(); ++v) {
    const auto blocks = [&](Vertex u) {
      return draws.marked[u] && remaining[u] == remaining[v] &&
             degeneracy.position[u] > degeneracy.position[v];
    };
    if (draws.marked[v] && std::ranges::none_of(input.rest().neighbors(v), blocks))
      kept[v] = remaining[v];
  }

  // Tuned: Y_j grows to a maximal independent set of G[Z_j].
  if (tunings.has(Tuning::growth)) {
    for (const Vertex v : degeneracy.order) {
      const auto clashes = [&](Vertex u) { return kept[u] == draws.color[v]; };
      if (std::ranges::none_of(graph.neighbors(v), clashes)) kept[v] = draws.color[v];
    }
  }

  // Step 4.
  Witness witness = classes_of(kept);
  if (witness.colors() == k && is_witness(graph, witness, Problem::partial)) return witness;
  return std::nullopt;
}

}  // namespace grundy
