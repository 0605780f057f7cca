#include "grundy/color_coding/neighbor_rows.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace grundy {
namespace {

// A block's planes fit a core's own cache.
constexpr std::size_t kRowsInBlock = 1024;

// A row's vertex, and its level: no row of one level must come before another.
using Levelled = std::pair<Vertex, Vertex>;

std::vector<Levelled> breadth_first(const Graph& graph) {
  std::vector<Levelled> order;
  order.reserve(graph.n());
  std::vector<bool> met(graph.n());
  const auto meet = [&](Vertex v) {
    if (!met[v]) order.emplace_back(v, 0);
    met[v] = true;
  };
  for (std::size_t start = 0, next = 0; start < graph.n(); ++start) {
    for (meet(start); next < order.size(); ++next)
      std::ranges::for_each(graph.neighbors(order[next].first), meet);
  }
  return order;
}

// The same, but each vertex is preceded by its earlier neighbours.
std::vector<Levelled> breadth_first(const Graph& graph, std::span<const Vertex> position) {
  struct Open {
    Vertex vertex;
    Vertex looked_at = 0;  // of its neighbours
    Vertex level = 1;
  };
  std::vector<Levelled> order;
  order.reserve(graph.n());
  std::vector<Vertex> level(graph.n());  // 0 until the vertex is in the order
  std::vector<Open> path;
  for (const auto& [start, unused] : breadth_first(graph)) {
    if (level[start] == 0) path.push_back({start});
    while (!path.empty()) {
      Open& top = path.back();
      if (top.looked_at == graph.degree(top.vertex)) {
        order.emplace_back(top.vertex, level[top.vertex] = top.level);
        path.pop_back();
        continue;
      }
      const Vertex u = graph.neighbors(top.vertex)[top.looked_at];
      const bool earlier = position[u] < position[top.vertex];
      if (earlier && level[u] == 0) {
        path.push_back({u});
        continue;
      }
      if (earlier) top.level = std::max(top.level, level[u] + 1);
      ++top.looked_at;
    }
  }
  return order;
}

template <class InRow>
NeighborRows rows_in(const Graph& graph, const std::vector<Levelled>& order, const InRow& in_row) {
  struct Entry {
    Vertex level;
    Vertex length;
    Vertex vertex;
    auto operator<=>(const Entry&) const = default;
  };
  NeighborRows result;
  result.rows.reserve(order.size());
  std::vector<Entry> block;
  for (std::size_t first = 0; first < order.size(); first += kRowsInBlock) {
    block.clear();
    for (std::size_t i = first; i < std::min(order.size(), first + kRowsInBlock); ++i) {
      const Vertex v = order[i].first;
      const auto length =
          std::ranges::count_if(graph.neighbors(v), [&](Vertex u) { return in_row(v, u); });
      block.push_back({order[i].second, static_cast<Vertex>(length), v});
    }
    std::sort(block.begin(), block.end());
    for (const Entry& entry : block) {
      result.rows.push_back({entry.vertex, entry.length});
      std::ranges::copy_if(graph.neighbors(entry.vertex), std::back_inserter(result.neighbors),
                           [&](Vertex u) { return in_row(entry.vertex, u); });
    }
  }
  return result;
}

}  // namespace

NeighborRows NeighborRows::of(const Graph& graph) {
  return rows_in(graph, breadth_first(graph), [](Vertex, Vertex) { return true; });
}

NeighborRows NeighborRows::of(const Graph& graph, ConstBits among) {
  return rows_in(graph, breadth_first(graph), [&](Vertex, Vertex u) { return has_bit(among, u); });
}

NeighborRows NeighborRows::in_order(const Graph& graph, std::span<const Vertex> position) {
  return rows_in(graph, breadth_first(graph, position), [](Vertex, Vertex) { return true; });
}

NeighborRows NeighborRows::later(const Graph& graph, std::span<const Vertex> position) {
  NeighborRows result = rows_in(graph, breadth_first(graph, position),
                                [&](Vertex v, Vertex u) { return position[u] > position[v]; });
  std::erase_if(result.rows, [](const Row& row) { return row.length == 0; });
  return result;
}

}  // namespace grundy
