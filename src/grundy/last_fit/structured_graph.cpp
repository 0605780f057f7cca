#include "grundy/last_fit/structured_graph.hpp"

#include <numeric>
#include <utility>

namespace grundy {

StructuredGraph::StructuredGraph(const Graph& graph, std::vector<Biclique> bicliques)
    : graph_(graph),
      bicliques_(std::move(bicliques)),
      rest_(bicliques_.empty() ? std::nullopt
                               : std::optional(without_bicliques(graph, bicliques_))),
      degeneracy_(grundy::degeneracy(rest())) {
  if (bicliques_.empty()) return;
  const auto for_each_member = [&](const auto& visit) {
    for (std::uint32_t side = 0; side < 2 * bicliques_.size(); ++side) {
      const Biclique& biclique = bicliques_[side / 2];
      for (const Vertex v : side % 2 == 0 ? biclique.left : biclique.right) visit(v, side);
    }
  };
  side_starts_.resize(std::size_t{graph.n()} + 1);
  for_each_member([&](Vertex v, std::uint32_t /*side*/) { ++side_starts_[v]; });
  std::partial_sum(side_starts_.begin(), side_starts_.end(), side_starts_.begin());
  sides_.resize(side_starts_.back());
  for_each_member([&](Vertex v, std::uint32_t side) { sides_[--side_starts_[v]] = side; });
}

}  // namespace grundy
