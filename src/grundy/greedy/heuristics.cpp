#include "grundy/greedy/heuristics.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <queue>
#include <tuple>
#include <unordered_set>

#include "grundy/graph/traversal.hpp"

namespace grundy {
namespace {

std::vector<Vertex> input_order(const Graph& graph, const Budget& /*budget*/) {
  std::vector<Vertex> order(graph.n());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

// Welsh and Powell.
std::vector<Vertex> largest_first(const Graph& graph, const Budget& budget) {
  std::vector<Vertex> order = input_order(graph, budget);
  std::ranges::stable_sort(order, std::greater(), [&](Vertex v) { return graph.degree(v); });
  return order;
}

// Matula and Beck. `degeneracy` will not do: within a core it does not keep to the least degree.
std::vector<Vertex> smallest_last(const Graph& graph, const Budget& budget) {
  std::vector<Vertex> degree(graph.n());
  std::vector<bool> taken(graph.n());
  // A vertex stands under each degree that it has had, and is taken under the last.
  std::vector<std::vector<Vertex>> with_degree(std::size_t{graph.max_degree()} + 1);
  for (Vertex v = 0; v < graph.n(); ++v) with_degree[degree[v] = graph.degree(v)].push_back(v);
  std::vector<Vertex> order;
  Pace pace(budget);
  for (Vertex least = 0; order.size() < graph.n();) {
    while (with_degree[least].empty()) ++least;
    const Vertex v = with_degree[least].back();
    with_degree[least].pop_back();
    if (taken[v]) continue;
    if (pace.stops_after(graph.degree(v) + 1)) break;
    taken[v] = true;
    order.push_back(v);
    for (const Vertex u : graph.neighbors(v)) {
      if (taken[u]) continue;
      with_degree[--degree[u]].push_back(u);
      least = std::min(least, degree[u]);
    }
  }
  std::ranges::reverse(order);
  return order;
}

// The colours around each vertex, from 0.
class ColorsAround {
 public:
  explicit ColorsAround(Vertex n) : low_(n) {}

  bool has(Vertex v, Vertex color) const {
    return color < 64 ? (low_[v] >> color & 1) != 0 : high_.contains(key(v, color));
  }

  void add(Vertex v, Vertex color) {
    if (color < 64) {
      low_[v] |= std::uint64_t{1} << color;
    } else {
      high_.insert(key(v, color));
    }
  }

 private:
  static std::uint64_t key(Vertex v, Vertex color) { return std::uint64_t{v} << 32 | color; }

  std::vector<std::uint64_t> low_;
  std::unordered_set<std::uint64_t> high_;
};

// Brélaz: next is the vertex with the most colours around it, and of those the one with the most
// uncoloured neighbours.
std::vector<Vertex> dsatur(const Graph& graph, const Budget& budget) {
  struct State {
    Vertex saturation = 0;
    Vertex uncolored = 0;
    bool colored = false;
  };
  std::vector<State> states(graph.n());
  const auto rank = [&](Vertex v) {
    return std::tuple(states[v].saturation, states[v].uncolored, ~v);
  };
  std::priority_queue<decltype(rank(0))> queue;
  for (Vertex v = 0; v < graph.n(); ++v) {
    states[v].uncolored = graph.degree(v);
    queue.push(rank(v));
  }
  ColorsAround around(graph.n());
  std::vector<Vertex> order;
  for (Pace pace(budget); order.size() < graph.n() && !pace.stops_after(16);) {
    const auto [saturation, uncolored, inverse] = queue.top();
    queue.pop();
    const Vertex v = ~inverse;
    if (states[v].colored || saturation != states[v].saturation) continue;
    // A rank that falls is corrected only here, and one that rises is queued at once.
    if (uncolored != states[v].uncolored) {
      queue.push(rank(v));
      continue;
    }
    Vertex color = 0;
    while (around.has(v, color)) ++color;
    states[v].colored = true;
    order.push_back(v);
    pace.stops_after(graph.degree(v));
    for (const Vertex u : graph.neighbors(v)) {
      --states[u].uncolored;
      if (states[u].colored || around.has(u, color)) continue;
      around.add(u, color);
      ++states[u].saturation;
      queue.push(rank(u));
    }
  }
  return order;
}

}  // namespace

std::span<const Heuristic> heuristic_table() {
  static constexpr std::array kTable{
      Heuristic{"input", input_order},
      Heuristic{"largest-first", largest_first},
      Heuristic{"smallest-last", smallest_last},
      Heuristic{"dsatur", dsatur},
      Heuristic{"breadth-first",
                [](const Graph& graph, const Budget&) { return breadth_first_order(graph); }},
      Heuristic{"depth-first",
                [](const Graph& graph, const Budget&) { return depth_first_order(graph); }},
  };
  return kTable;
}

}  // namespace grundy
