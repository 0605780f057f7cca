#include "grundy/graph/subgraph.hpp"

namespace grundy {

Graph induced_subgraph(const Graph& graph, std::span<const Vertex> vertices) {
  const auto size = static_cast<Vertex>(vertices.size());
  std::vector<Vertex> place(graph.n(), size);
  for (Vertex i = 0; i < size; ++i) place[vertices[i]] = i;
  std::vector<Edge> edges;
  for (Vertex i = 0; i < size; ++i) {
    for (const Vertex u : graph.neighbors(vertices[i])) {
      if (i < place[u] && place[u] < size) edges.emplace_back(i, place[u]);
    }
  }
  return {size, std::move(edges)};
}

bool is_clique(const Graph& graph, std::span<const Vertex> vertices) {
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    for (const Vertex u : vertices.first(i)) {
      if (!graph.has_edge(u, vertices[i])) return false;
    }
  }
  return true;
}

}  // namespace grundy
