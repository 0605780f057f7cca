// Components and girth.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "grundy/invariants/invariants.hpp"

namespace grundy {

std::vector<Vertex> component_sizes(const Graph& graph) {
  std::vector<Vertex> sizes;
  std::vector<bool> seen(graph.n());
  std::vector<Vertex> component;
  for (Vertex root = 0; root < graph.n(); ++root) {
    if (seen[root]) continue;
    seen[root] = true;
    component.assign(1, root);
    for (std::size_t i = 0; i < component.size(); ++i) {
      for (const Vertex v : graph.neighbors(component[i])) {
        if (!seen[v]) component.push_back(v);
        seen[v] = true;
      }
    }
    sizes.push_back(static_cast<Vertex>(component.size()));
  }
  return sizes;
}

Bounds girth_bounds(const Graph& graph, const Budget& budget) {
  // A vertex goes once the cycles through it are known, or it has fewer than two neighbours left.
  std::vector<Vertex> degree(graph.n());
  std::vector<bool> gone(graph.n());
  std::vector<Vertex> queue;
  const auto remove = [&](Vertex first) {
    gone[first] = true;
    queue.assign(1, first);
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const Vertex u : graph.neighbors(queue[i])) {
        if (gone[u] || --degree[u] >= 2) continue;
        gone[u] = true;
        queue.push_back(u);
      }
    }
  };
  for (Vertex v = 0; v < graph.n(); ++v) degree[v] = graph.degree(v);
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (!gone[v] && degree[v] < 2) remove(v);
  }

  std::int64_t shortest = Bounds::kInfinite;
  std::vector<std::int64_t> depth(graph.n(), -1);
  Pace pace(budget);
  for (Vertex root = 0; root < graph.n() && shortest > 3; ++root) {
    if (gone[root]) continue;
    depth[root] = 0;
    queue.assign(1, root);
    for (std::size_t i = 0; i < queue.size() && 2 * depth[queue[i]] + 1 < shortest; ++i) {
      const Vertex v = queue[i];
      if (pace.stops_after(graph.degree(v))) return {3, shortest};
      for (const Vertex u : graph.neighbors(v)) {
        if (gone[u]) continue;
        if (depth[u] >= depth[v]) shortest = std::min(shortest, depth[u] + depth[v] + 1);
        if (depth[u] >= 0) continue;
        depth[u] = depth[v] + 1;
        queue.push_back(u);
      }
    }
    for (const Vertex v : queue) depth[v] = -1;
    remove(root);
  }
  return {shortest, shortest};
}

}  // namespace grundy
