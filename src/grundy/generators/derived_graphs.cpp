#include "grundy/generators/derived_graphs.hpp"

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

// A mark that no name has keeps the edges' names distinct. Without one, numbers stand for the ends.
VertexNames edge_names(const Graph& graph, const std::vector<Edge>& edges) {
  std::string marks = "-_~:/+";
  for (Vertex v = 0; v < graph.n(); ++v) {
    for (const char letter : graph.name(v)) std::erase(marks, letter);
  }
  const auto end_name = [&](Vertex v) {
    return marks.empty() ? std::to_string(v + 1) : graph.name(v);
  };
  const char mark = marks.empty() ? '-' : marks.front();
  VertexNames names;
  for (const auto& [u, v] : edges) names.add(end_name(u) + mark + end_name(v));
  return names;
}

}  // namespace

Graph complement_graph(const Graph& graph) {
  std::vector<Edge> edges;
  edges.reserve(static_cast<std::size_t>(complement_edge_count(graph)));
  VertexNames names;
  for (Vertex v = 0; v < graph.n(); ++v) {
    names.add(graph.name(v));
    auto rest = graph.neighbors(v);
    for (Vertex u = 0; u < v; ++u) {
      if (!rest.empty() && rest.front() == u) {
        rest = rest.subspan(1);
      } else {
        edges.emplace_back(u, v);
      }
    }
  }
  return {graph.n(), std::move(edges), std::move(names)};
}

Graph line_graph(const Graph& graph) {
  const std::vector<Edge> old_edges = graph.edges();
  std::vector<std::vector<Vertex>> earlier_at(graph.n());
  std::vector<Edge> edges;
  edges.reserve(static_cast<std::size_t>(line_graph_edge_count(graph)));
  for (Vertex edge = 0; edge < old_edges.size(); ++edge) {
    for (const Vertex end : {old_edges[edge].first, old_edges[edge].second}) {
      for (const Vertex other : earlier_at[end]) edges.emplace_back(other, edge);
      earlier_at[end].push_back(edge);
    }
  }
  return {static_cast<Vertex>(old_edges.size()), std::move(edges), edge_names(graph, old_edges)};
}

Graph derived_graph(const Graph& graph, std::string_view derivation) {
  const bool complement = derivation == kDerivations[0];
  if (!complement && derivation != kDerivations[1])
    throw InputError(fmt::format("no graph is derived by '{}'", derivation));
  const double edges = complement ? complement_edge_count(graph) : line_graph_edge_count(graph);
  if (edges > kMostDerivedEdges) {
    throw InputError(fmt::format("the {} would have {:.0f} edges, and the limit is {}", derivation,
                                 edges, kMostDerivedEdges));
  }
  return complement ? complement_graph(graph) : line_graph(graph);
}

double complement_edge_count(const Graph& graph) {
  const double n = graph.n();
  return n * (n - 1) / 2 - static_cast<double>(graph.m());
}

double line_graph_edge_count(const Graph& graph) {
  double count = 0;
  for (Vertex v = 0; v < graph.n(); ++v) count += graph.degree(v) * (graph.degree(v) - 1.0) / 2;
  return count;
}

}  // namespace grundy
