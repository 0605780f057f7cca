// Graphs of the kinds that the solver's structure rules settle.
#pragma once

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "grundy/generators/random_graphs.hpp"
#include "grundy/graph/graph.hpp"
#include "grundy/support/random.hpp"

namespace grundy::testing {

inline Graph renumbered(const Graph& graph, Random& random) {
  std::vector<Vertex> place(graph.n());
  std::iota(place.begin(), place.end(), 0);
  random.shuffle(place);
  std::vector<Edge> edges;
  for (const auto& [u, v] : graph.edges()) edges.emplace_back(place[u], place[v]);
  return {graph.n(), std::move(edges)};
}

inline Graph side_by_side(const Graph& a, const Graph& b, bool joined) {
  std::vector<Edge> edges = a.edges();
  for (const auto& [u, v] : b.edges()) edges.emplace_back(a.n() + u, a.n() + v);
  for (Vertex u = 0; joined && u < a.n(); ++u) {
    for (Vertex v = 0; v < b.n(); ++v) edges.emplace_back(u, a.n() + v);
  }
  return {a.n() + b.n(), std::move(edges)};
}

// Joins and unions of random graphs of up to `piece` vertices.
inline Graph composed_graph(Vertex n, Vertex piece, Random& random) {
  if (n <= piece) return gnp(n, 0.5, random);
  const auto first = static_cast<Vertex>(1 + random.below(n - 1));
  const Graph a = composed_graph(first, piece, random);
  const Graph b = composed_graph(n - first, piece, random);
  const bool joined = random.below(2) == 0;
  return renumbered(side_by_side(a, b, joined), random);
}

// Its edges are whole orbits of a rotation, which may fix some vertices or have two cycles.
inline Graph symmetric_graph(Vertex n, Random& random) {
  const auto length = static_cast<Vertex>(n / (1 + random.below(2)) - random.below(2));
  const auto next = [&](Vertex v) {
    return v < n / length * length ? v / length * length + (v + 1) % length : v;
  };
  std::vector<Edge> edges;
  for (auto orbits = (2 + random.below(n / 2)) * (n / length); orbits > 0; --orbits) {
    Edge edge(random.below(n), random.below(n));
    for (Vertex i = 0; i < length; ++i, edge = {next(edge.first), next(edge.second)}) {
      edges.push_back(edge);
    }
  }
  return renumbered({n, std::move(edges)}, random);
}

inline Graph random_forest(Vertex n, Random& random) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) {
    if (random.below(12) != 0) edges.emplace_back(random.below(v), v);
  }
  return renumbered({n, std::move(edges)}, random);
}

inline bool has_triangle(const Graph& graph) {
  return std::ranges::any_of(graph.edges(), [&](const Edge& edge) {
    return std::ranges::any_of(graph.neighbors(edge.first),
                               [&](Vertex v) { return graph.has_edge(v, edge.second); });
  });
}

// Of any density; half of them are bipartite, with sides of any sizes.
inline Graph random_triangle_free(Vertex n, Random& random) {
  const auto side = random.below(2) == 0 ? 0 : 1 + random.below(n / 2);
  std::vector<Edge> edges;
  for (auto tries = n + random.below(4 * n); tries > 0; --tries) {
    const auto u = side + random.below(n - side);
    edges.emplace_back(u, random.below(side == 0 ? n : side));
    if (has_triangle({n, edges})) edges.pop_back();
  }
  return renumbered({n, std::move(edges)}, random);
}

}  // namespace grundy::testing
