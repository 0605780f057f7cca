#include "grundy/small/small_graph.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace grundy::small {

SmallGraph::SmallGraph(const Graph& graph) : n_(static_cast<int>(graph.n())) {
  for (Vertex v = 0; v < graph.n(); ++v) {
    for (const Vertex u : graph.neighbors(v)) rows_[v] |= only(static_cast<int>(u));
  }
  sum_rows();
}

SmallGraph::SmallGraph(std::string_view graph6) : n_(graph6[0] - '?') {
  // The upper triangle, column by column, six bits a character.
  std::uint64_t bits = 0;
  int held = 0;
  std::size_t next = 1;
  for (int v = 1; v < n_; ++v) {
    for (; held < v; held += 6) bits = bits << 6 | static_cast<unsigned>(graph6[next++] - '?');
    held -= v;
    Set row = 0;
    std::uint64_t column = bits >> held;
    for (int u = v - 1; u >= 0; --u, column >>= 1) {
      row = row << 4 | (column & 1);
      rows_[u] |= -(column & 1) & only(v);
    }
    rows_[v] = row;
  }
  sum_rows();
}

void SmallGraph::sum_rows() {
  for (int v = 0; v < n_; ++v) whole_ = {whole_.vertices | only(v), whole_.degrees + rows_[v]};
}

Graph SmallGraph::as_graph() const {
  std::vector<Edge> edges;
  for (int v = 0; v < n_; ++v) {
    for (Set lower = rows_[v] & (only(v) - 1); lower != 0; lower &= lower - 1)
      edges.emplace_back(first_vertex(lower), v);
  }
  return {static_cast<Vertex>(n_), std::move(edges)};
}

int edge_count(const SmallGraph& graph) {
  int ends = 0;
  for (int v = 0; v < graph.n(); ++v) ends += count_at(graph.whole().degrees, only(v));
  return ends / 2;
}

int min_degree(const SmallGraph& graph) {
  const auto [all, degrees] = graph.whole();
  return all == 0 ? 0 : count_at(degrees, with_fewest(degrees, all));
}

int max_degree(const SmallGraph& graph) {
  const auto [all, degrees] = graph.whole();
  return all == 0 ? 0 : count_at(degrees, with_most(degrees, all));
}

int component_count(const SmallGraph& graph) {
  int count = 0;
  for (Set unseen = graph.whole().vertices; unseen != 0; ++count) {
    for (Set layer = lowest(unseen); layer != 0; layer = graph.neighbors_of_any(layer) & unseen)
      unseen ^= layer;
  }
  return count;
}

int degeneracy(const SmallGraph& graph) {
  int most = 0;
  for (Rest rest = graph.whole(); rest.vertices != 0;) {
    const Set v = with_fewest(rest.degrees, rest.vertices);
    most = std::max(most, count_at(rest.degrees, v));
    rest = graph.without(rest, v);
  }
  return most;
}

int stair_factor(const SmallGraph& graph) {
  int bound = graph.n();
  Rest rest = graph.whole();
  for (int i = 1; i < bound; ++i) {
    const Set v = with_most(rest.degrees, rest.vertices);
    bound = std::min(bound, count_at(rest.degrees, v) + i);
    rest = graph.without(rest, v);
  }
  return bound;
}

int girth(const SmallGraph& graph) {
  int shortest = graph.n() + 1;
  // A breadth-first search from the lowest vertex of a shortest cycle finds its length.
  for (Set roots = graph.whole().vertices; roots != 0; roots &= roots - 1) {
    Set unseen = roots;
    Set layer = lowest(roots);
    for (int depth = 0; layer != 0 && 2 * depth + 1 < shortest; ++depth) {
      unseen ^= layer;
      Counts seen = 0;
      for (Set left = layer; left != 0; left &= left - 1) seen += graph.neighbors(left);
      if ((at_least(seen, 2) & unseen) != 0) shortest = std::min(shortest, 2 * depth + 2);
      if ((at_least(seen, 1) & layer) != 0) shortest = 2 * depth + 1;
      layer = at_least(seen, 1) & unseen;
    }
  }
  return shortest > graph.n() ? 0 : shortest;
}

}  // namespace grundy::small
