#include "grundy/color_coding/neighbor_rows.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

namespace grundy {
namespace {

// A stable counting sort.
std::vector<Vertex> sorted_by(std::span<const Vertex> vertices, const std::vector<Vertex>& key) {
  std::vector<Vertex> end_of_key(vertices.size() + 1);
  for (const Vertex v : vertices) ++end_of_key[key[v]];
  std::partial_sum(end_of_key.begin(), end_of_key.end(), end_of_key.begin());
  std::vector<Vertex> sorted(vertices.size());
  for (std::size_t i = vertices.size(); i-- > 0;)
    sorted[--end_of_key[key[vertices[i]]]] = vertices[i];
  return sorted;
}

}  // namespace

NeighborRows NeighborRows::in_order(const Graph& graph, std::span<const Vertex> order) {
  NeighborRows result;
  result.rows.reserve(order.size());
  result.neighbors.reserve(2 * graph.m());
  for (const Vertex v : order) {
    result.rows.push_back({v, graph.degree(v)});
    result.neighbors.insert(result.neighbors.end(), graph.neighbors(v).begin(),
                            graph.neighbors(v).end());
  }
  return result;
}

NeighborRows NeighborRows::by_degree(const Graph& graph) {
  std::vector<Vertex> vertices(graph.n());
  std::iota(vertices.begin(), vertices.end(), 0);
  std::vector<Vertex> degree(graph.n());
  for (const Vertex v : vertices) degree[v] = graph.degree(v);
  return in_order(graph, sorted_by(vertices, degree));
}

NeighborRows NeighborRows::by_degree(const Graph& graph, ConstBits among) {
  const auto counts = [&](Vertex u) { return has_bit(among, u); };
  std::vector<Vertex> vertices(graph.n());
  std::iota(vertices.begin(), vertices.end(), 0);
  std::vector<Vertex> length(graph.n());
  for (const Vertex v : vertices) length[v] = std::ranges::count_if(graph.neighbors(v), counts);
  NeighborRows result;
  result.rows.reserve(graph.n());
  result.neighbors.reserve(std::reduce(length.begin(), length.end(), std::size_t{0}));
  for (const Vertex v : sorted_by(vertices, length)) {
    result.rows.push_back({v, length[v]});
    std::ranges::copy_if(graph.neighbors(v), std::back_inserter(result.neighbors), counts);
  }
  return result;
}

NeighborRows NeighborRows::later(const Graph& graph, std::span<const Vertex> order,
                                 std::span<const Vertex> position) {
  // Rows of one level do not read each other's vertices, so they can be sorted by length.
  std::vector<Vertex> level(graph.n());
  std::vector<Vertex> length(graph.n());
  for (const Vertex v : order) {
    for (const Vertex u : graph.neighbors(v)) {
      if (position[u] < position[v]) continue;
      ++length[v];
      level[u] = std::max(level[u], level[v] + 1);
    }
  }
  NeighborRows result;
  result.neighbors.reserve(graph.m());
  for (const Vertex v : sorted_by(sorted_by(order, length), level)) {
    if (length[v] > 0) result.rows.push_back({v, length[v]});
    std::ranges::copy_if(graph.neighbors(v), std::back_inserter(result.neighbors),
                         [&](Vertex u) { return position[u] > position[v]; });
  }
  return result;
}

}  // namespace grundy
