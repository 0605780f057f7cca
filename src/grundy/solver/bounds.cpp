#include "grundy/solver/bounds.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace grundy {

int stair_factor(const Graph& graph, std::span<const Vertex> leaders, const Budget& budget) {
  // Few vertices are ever deleted, so one moves to its lower bucket only when it comes up.
  std::vector<std::vector<Vertex>> buckets(graph.max_degree() + 1);
  std::vector<Vertex> degree(graph.n());
  for (const Vertex v : leaders) buckets[degree[v] = graph.degree(v)].push_back(v);
  auto bound = static_cast<int>(leaders.size());
  Vertex largest = graph.max_degree();
  for (int step = 1; step < bound;) {
    while (buckets[largest].empty()) --largest;
    const Vertex v = buckets[largest].back();
    buckets[largest].pop_back();
    if (degree[v] < largest) {
      buckets[degree[v]].push_back(v);
      continue;
    }
    bound = std::min(bound, static_cast<int>(largest) + step++);
    for (const Vertex u : graph.neighbors(v)) --degree[u];
    if (step % 64 == 0 && budget.exhausted()) break;
  }
  return bound;
}

int stair_factor(const Graph& graph, const Budget& budget) {
  std::vector<Vertex> all(graph.n());
  std::iota(all.begin(), all.end(), 0);
  return stair_factor(graph, all, budget);
}

int clique_bound(const Graph& graph, Coloring* coloring) {
  if (graph.n() == 0) return 0;
  Coloring greedy = extend(graph, {});
  const int colors = std::ranges::max(greedy);
  if (coloring != nullptr) *coloring = std::move(greedy);
  return (static_cast<int>(graph.n()) + colors) / 2;
}

}  // namespace grundy
