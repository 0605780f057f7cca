#include "grundy/certificate/replay.hpp"

#include <algorithm>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

// A vertex takes the lowest, or else the highest, colour in use that no neighbour has. Where there
// is none, it opens a new one.
int count_colors(const Graph& graph, std::span<const Vertex> order, bool lowest) {
  const Vertex n = graph.n();
  std::vector<int> color_of(n);
  std::vector<Vertex> blocked_for(std::size_t{n} + 2, n);
  int colors = 0;
  for (const Vertex v : order) {
    if (v >= n) throw InputError("the order has a vertex that the graph lacks");
    if (color_of[v] != 0) throw InputError("the order has vertex '" + graph.name(v) + "' twice");
    for (const Vertex u : graph.neighbors(v)) blocked_for[color_of[u]] = v;
    int color = lowest ? 1 : colors;
    const int step = lowest ? 1 : -1;
    while (color >= 1 && color <= colors && blocked_for[color] == v) color += step;
    color_of[v] = color >= 1 && color <= colors ? color : ++colors;
  }
  if (order.size() != n) {
    const auto missing = static_cast<Vertex>(std::ranges::find(color_of, 0) - color_of.begin());
    throw InputError("the order lacks vertex '" + graph.name(missing) + "'");
  }
  return colors;
}

}  // namespace

int replay_first_fit(const Graph& graph, std::span<const Vertex> order) {
  return count_colors(graph, order, true);
}

int replay_last_fit(const Graph& graph, std::span<const Vertex> order) {
  return count_colors(graph, order, false);
}

int replay_connected_first_fit(const Graph& graph, std::span<const Vertex> order) {
  const int colors = count_colors(graph, order, true);
  std::vector<bool> reached(graph.n());
  std::size_t waiting = 0;  // vertices that have an earlier neighbour, and are still to come
  for (const Vertex v : order) {
    if (reached[v]) {
      --waiting;
    } else if (waiting > 0) {
      throw InputError("the order is not connected: vertex '" + graph.name(v) +
                       "' has no earlier neighbour, and the component before it is not complete");
    }
    reached[v] = true;
    for (const Vertex u : graph.neighbors(v)) {
      if (!reached[u]) ++waiting;
      reached[u] = true;
    }
  }
  return colors;
}

int replay(const Graph& graph, std::span<const Vertex> order, Problem problem) {
  return row_of(problem).replay(graph, order);
}

}  // namespace grundy
