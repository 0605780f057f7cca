#include "grundy/estimate/trial_law.hpp"

#include <utility>

#include "grundy/first_fit/grundy_coloring.hpp"
#include "grundy/first_fit/tree_lists.hpp"
#include "grundy/last_fit/small_witness.hpp"

namespace grundy::estimate {
namespace {

// As ColorLaws::weighted draws.
TrialLaw weighted_law(const Graph& graph, std::vector<ColorList> lists,
                      const std::vector<std::uint64_t>& weights, const Tunings& tunings) {
  const auto k = static_cast<int>(weights.size());
  TrialLaw law{.graph = graph, .k = k, .lists = std::move(lists), .tunings = tunings};
  law.twins = TwinSets(graph, law.lists);
  law.chances.reserve(std::size_t{graph.n()} * k);
  for (const ColorList listed : law.lists) {
    const ColorList list = tunings.has(Tuning::lists) ? listed : colors_up_to(k);
    double total = 0;
    for (int c = 0; c < k; ++c) total += static_cast<double>(weights[c] * (list >> c & 1));
    for (int c = 0; c < k; ++c)
      law.chances.push_back((list >> c & 1) != 0 ? static_cast<double>(weights[c]) / total : 0);
  }
  return law;
}

}  // namespace

std::optional<TrialLaw> grundy_law(const Graph& graph, int k, const Tunings& tunings,
                                   const Budget& budget) {
  auto lists = grundy_color_lists(graph, k, budget);
  if (!lists) return std::nullopt;
  TrialLaw law = weighted_law(graph, std::move(*lists), label_weights(k, tunings), tunings);
  law.all_dominate = true;
  return law;
}

TrialLaw hybrid_law(const Graph& graph, int k, const Tunings& tunings) {
  return weighted_law(graph, partial_color_lists(graph, k), color_weights(k, tunings), tunings);
}

TrialLaw a1_law(const StructuredGraph& input, int k, const Tunings& tunings) {
  TrialLaw law = hybrid_law(input.graph(), k, tunings);
  law.a1 = &input;
  return law;
}

}  // namespace grundy::estimate
