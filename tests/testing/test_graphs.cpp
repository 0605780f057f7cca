#include "testing/test_graphs.hpp"

#include <vector>

namespace grundy::testing {

Graph with_twins(const Graph& graph, Vertex copies, Random& random) {
  if (copies == 0) return graph;
  std::vector<Edge> edges = graph.edges();
  const auto v = static_cast<Vertex>(random.below(graph.n()));
  for (const Vertex u : graph.neighbors(v)) edges.emplace_back(u, graph.n());
  if (random.below(3) > 0) edges.emplace_back(v, graph.n());
  return with_twins({graph.n() + 1, edges}, copies - 1, random);
}

Graph overlapping_cliques(Vertex n, int cliques, Random& random) {
  std::vector<Edge> edges;
  for (int clique = 0; clique < cliques; ++clique) {
    std::vector<Vertex> members(2 + random.below(4));
    for (Vertex& v : members) v = static_cast<Vertex>(random.below(n));
    for (const Vertex u : members) {
      for (const Vertex v : members) edges.emplace_back(u, v);
    }
  }
  return {n, edges};
}

}  // namespace grundy::testing
