#include "grundy/generators/planted.hpp"

#include <algorithm>
#include <bit>

#include "grundy/generators/growing_graph.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"

namespace grundy {

Graph planted_partial_witness(Vertex n, int k, Vertex degree, Random& random) {
  GrowingGraph graph(n);
  std::vector<int> color(n);
  Vertex next = 0;
  for (int top = k; top >= 1; --top) {
    const Vertex dominator = next++;
    color[dominator] = top;
    for (int below = 1; below < top; ++below) {
      graph.add_edge(dominator, next);
      color[next++] = below;
    }
  }
  // The reduction's first-fit pass is to meet these first, and so put the leaves 1 and 2 of the
  // top dominator in different classes. Then no two classes hold a vertex of degree k - 1.
  const std::vector<Vertex> first =
      k >= 4 ? std::vector<Vertex>{next, 1, 2} : std::vector<Vertex>{};
  if (k >= 4) graph.add_edge(next, 1);
  const auto allowed = [&](Vertex u, Vertex v) {
    const auto early = [&](Vertex x) { return std::ranges::count(first, x) > 0; };
    return (color[u] == 0 || color[u] != color[v]) && !(early(u) && early(v));
  };
  graph.fill(degree, allowed, random);

  std::vector<Vertex> label = shuffled_vertices(n, random);
  for (Vertex i = 0; i < first.size(); ++i)
    std::swap(label[first[i]], *std::ranges::find(label, i));
  return graph.finish(label);
}

Graph planted_beside_biclique(Vertex n, int k, Vertex degree, Vertex side, Random& random) {
  std::vector<Edge> edges = planted_partial_witness(n - 2 * side, k - 1, degree, random).edges();
  for (Vertex u = n - 2 * side; u < n - side; ++u) {
    for (Vertex v = n - side; v < n; ++v) edges.emplace_back(u, v);
  }
  const std::vector<Vertex> label = shuffled_vertices(n, random);
  for (auto& [u, v] : edges) {
    u = label[u];
    v = label[v];
  }
  return {n, std::move(edges)};
}

Graph planted_grundy_witness(Vertex n, int k, Vertex degree, Random& random) {
  GrowingGraph graph(n);
  const Graph tree = binomial_tree(k);
  for (const auto& [u, v] : tree.edges()) graph.add_edge(u, v);
  const auto allowed = [&](Vertex u, Vertex v) {
    const bool same_label = std::max(u, v) < tree.n() && std::countr_zero(u) == std::countr_zero(v);
    return !same_label && !graph.within(u, v, 3);
  };
  graph.fill(degree, allowed, random);
  return graph.finish(shuffled_vertices(n, random));
}

Instance planted_bicliques(Vertex n, Vertex d, int count, Vertex side, Random& random) {
  std::vector<Edge> edges = random_degenerate(n, d, random).edges();
  std::vector<Biclique> bicliques(count);
  for (auto& [left, right] : bicliques) {
    const std::vector<Vertex> vertices = shuffled_vertices(n, random);
    left.assign(vertices.begin(), vertices.begin() + side);
    right.assign(vertices.end() - side, vertices.end());
    std::ranges::sort(left);
    std::ranges::sort(right);
    for (const Vertex u : left) {
      for (const Vertex v : right) edges.emplace_back(u, v);
    }
  }
  return {Graph(n, std::move(edges)), std::move(bicliques)};
}

}  // namespace grundy
