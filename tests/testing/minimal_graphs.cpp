#include "testing/minimal_graphs.hpp"

#include <algorithm>
#include <numeric>

#include "testing/brute_force.hpp"

namespace grundy::testing {

Graph edge_minimal_graph(Problem problem, int k, Random& random) {
  std::vector<int> color;
  std::vector<Edge> edges;
  // An older vertex of this colour, one time in four, or a new one.
  const auto vertex_of = [&](int wanted) {
    const auto older = static_cast<Vertex>(std::ranges::find(color, wanted) - color.begin());
    if (older < color.size() && (random.below(4) == 0)) return older;
    color.push_back(wanted);
    return static_cast<Vertex>(color.size() - 1);
  };
  const auto support = [&](Vertex v) {
    for (int lower = 1; lower < color[v]; ++lower) edges.emplace_back(v, vertex_of(lower));
  };
  if (problem == Problem::partial) {
    for (int top = k; top >= 2; --top) support(vertex_of(top));
  } else {
    for (Vertex v = vertex_of(k); v < color.size(); ++v) support(v);
  }
  const auto n = static_cast<Vertex>(color.size());
  for (std::size_t place = edges.size(); place-- > 0;) {
    std::vector<Edge> fewer = edges;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(place));
    if (brute_force_number(Graph(n, fewer), problem) >= k) edges = fewer;
  }
  return {n, edges};
}

Graph padded_graph(const Graph& graph, const Graph& padding, Vertex n, Random& random) {
  std::vector<Edge> edges = graph.edges();
  for (Vertex used = graph.n(); padding.n() > 0 && used + padding.n() <= n; used += padding.n()) {
    for (const auto& [u, v] : padding.edges()) edges.emplace_back(used + u, used + v);
  }
  std::vector<Vertex> name(n);
  std::iota(name.begin(), name.end(), 0);
  random.shuffle(name);
  for (auto& [u, v] : edges) {
    u = name[u];
    v = name[v];
  }
  return {n, edges};
}

}  // namespace grundy::testing
