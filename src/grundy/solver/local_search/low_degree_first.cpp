#include "grundy/solver/local_search/low_degree_first.hpp"

#include <numeric>

namespace grundy::local_search {

Steps sort_by_falling_degree(const Graph& graph, std::vector<Vertex>& order) {
  std::vector<Vertex> next(graph.max_degree() + 1);
  for (Vertex v = 0; v < graph.n(); ++v) {
    ++next[graph.degree(v)];
    co_yield 1;
  }
  std::exclusive_scan(next.rbegin(), next.rend(), next.rbegin(), Vertex{0});
  order.resize(graph.n());
  for (Vertex v = 0; v < graph.n(); ++v) {
    order[next[graph.degree(v)]++] = v;
    co_yield 1;
  }
}

Steps complete_by_first_fit(const Graph& graph, Coloring& coloring) {
  std::vector<Vertex> order;
  co_yield sort_by_falling_degree(graph, order);
  std::vector<Vertex> seen_by(graph.max_degree() + 2, graph.n());
  for (; !order.empty(); order.pop_back()) {
    const Vertex v = order.back();
    if (coloring[v] != 0) continue;
    for (const Vertex u : graph.neighbors(v)) seen_by[coloring[u]] = v;
    for (coloring[v] = 1; seen_by[coloring[v]] == v;) ++coloring[v];
    co_yield graph.degree(v) + 4;
  }
}

}  // namespace grundy::local_search
