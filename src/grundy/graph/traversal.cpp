#include "grundy/graph/traversal.hpp"

#include <span>

namespace grundy {

std::vector<Vertex> breadth_first_order(const Graph& graph) {
  std::vector<Vertex> order;
  order.reserve(graph.n());
  std::vector<bool> reached(graph.n());
  const auto reach = [&](Vertex v) {
    if (!reached[v]) order.push_back(v);
    reached[v] = true;
  };
  std::size_t next = 0;
  for (Vertex start = 0; start < graph.n(); ++start) {
    for (reach(start); next < order.size(); ++next) {
      for (const Vertex u : graph.neighbors(order[next])) reach(u);
    }
  }
  return order;
}

std::vector<Vertex> depth_first_order(const Graph& graph) {
  std::vector<Vertex> order;
  order.reserve(graph.n());
  std::vector<bool> reached(graph.n());
  std::vector<std::span<const Vertex>> untried;  // the neighbours of each vertex on the path
  const auto reach = [&](Vertex v) {
    if (reached[v]) return;
    reached[v] = true;
    order.push_back(v);
    untried.push_back(graph.neighbors(v));
  };
  for (Vertex start = 0; start < graph.n(); ++start) {
    for (reach(start); !untried.empty();) {
      const std::span<const Vertex> rest = untried.back();
      untried.pop_back();
      if (rest.size() > 1) untried.push_back(rest.subspan(1));
      if (!rest.empty()) reach(rest.front());
    }
  }
  return order;
}

}  // namespace grundy
