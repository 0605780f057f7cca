#include "grundy/graph/renumbering.hpp"

#include <numeric>
#include <utility>

#include "grundy/support/random.hpp"

namespace grundy {

Renumbering renumbered(const Instance& instance, std::uint64_t seed) {
  // No trial has this number, and a generator with the same seed shuffles otherwise.
  constexpr std::uint64_t kStream = ~std::uint64_t{0};
  const Graph& graph = instance.graph;
  std::vector<Vertex> original(graph.n());
  std::iota(original.begin(), original.end(), 0);
  Random(stream_seed(seed, kStream)).shuffle(original);

  std::vector<Vertex> number(graph.n());
  VertexNames names;
  for (Vertex v = 0; v < graph.n(); ++v) {
    number[original[v]] = v;
    names.add(graph.name(original[v]));
  }
  std::vector<Edge> edges = graph.edges();
  for (Edge& edge : edges) edge = {number[edge.first], number[edge.second]};
  auto bicliques = instance.bicliques;
  if (bicliques) {
    for (auto& [left, right] : *bicliques) {
      for (Vertex& v : left) v = number[v];
      for (Vertex& v : right) v = number[v];
    }
  }
  return {{Graph(graph.n(), std::move(edges), std::move(names)), std::move(bicliques)},
          std::move(original)};
}

}  // namespace grundy
