#include "grundy/solver/reductions.hpp"

#include <algorithm>
#include <numeric>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/solver/cap_table.hpp"
#include "grundy/support/random.hpp"

namespace grundy {
namespace {

// Looks at the budget once in a while, in a loop over vertices.
class EdgeClock {
 public:
  EdgeClock(const Graph& graph, const Budget& budget) : graph_(graph), budget_(budget) {}

  bool ends_at(Vertex v) {
    if ((work_ += graph_.degree(v) + 4) < 100'000) return false;
    work_ = 0;
    return budget_.exhausted();
  }

 private:
  const Graph& graph_;
  const Budget& budget_;
  std::size_t work_ = 0;
};

bool are_twins(const Graph& graph, Vertex u, Vertex v) {
  if (graph.degree(u) != graph.degree(v)) return false;
  const auto theirs = graph.neighbors(v);
  auto at = theirs.begin();
  for (const Vertex w : graph.neighbors(u)) {
    if (w == v) continue;
    if (*at == u) ++at;
    if (*at++ != w) return false;
  }
  return true;
}

}  // namespace

std::vector<Vertex> twins_before(const Graph& graph, const Budget& budget) {
  std::vector<Vertex> twins(graph.n());
  std::iota(twins.begin(), twins.end(), 0);
  struct Slot {
    std::uint32_t tag = 0;  // 0 if empty
    Vertex last = 0;
  };
  // Holds the hashes of open and of closed neighbourhoods. A collision only hides a twin.
  std::vector<Slot> table(std::size_t{graph.n()} * 5 / 2 + 1);
  EdgeClock clock(graph, budget);
  for (Vertex v = 0; v < graph.n() && !clock.ends_at(v); ++v) {
    std::uint64_t open = 0;
    for (const Vertex u : graph.neighbors(v)) open += mix(u);
    for (const std::uint64_t hash : {open, open + mix(v)}) {
      const auto tag = static_cast<std::uint32_t>(hash) | 1;
      auto at = static_cast<std::size_t>((__uint128_t{hash} * table.size()) >> 64);
      while (table[at].tag != 0 && table[at].tag != tag) at = at + 1 < table.size() ? at + 1 : 0;
      if (table[at].tag != 0 && are_twins(graph, table[at].last, v)) twins[v] = table[at].last;
      table[at] = {tag, v};
    }
  }
  return twins;
}

std::vector<int> reduced_caps(const Graph& graph, Problem problem, std::span<const Vertex> twins,
                              int upper, const Budget& budget) {
  const int kept_twins = all_dominate(problem) ? 1 : upper;
  std::vector<int> caps(graph.n());
  std::vector<int> copies_before(graph.n());
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (twins[v] != v && !graph.has_edge(v, twins[v])) {
      copies_before[v] = copies_before[twins[v]] + 1;
    }
    if (copies_before[v] >= kept_twins) continue;
    caps[v] = static_cast<int>(std::min<std::int64_t>(upper, std::int64_t{graph.degree(v)} + 1));
  }
  if (!all_dominate(problem) || budget.exhausted()) return caps;
  CapTable table(graph, caps, budget);
  table.settle();
  for (Vertex v = 0; v < graph.n(); ++v) caps[v] = table.cap(v);
  return caps;
}

std::vector<int> caps_within_reach(const Graph& graph, std::span<const int> caps,
                                   std::span<const Vertex> roots, int most, const Budget& budget) {
  std::vector<int> reach(graph.n());
  std::vector<std::vector<Vertex>> with_color(most + 1);
  const auto raise = [&](Vertex v, int color) {
    color = std::min(color, caps[v]);
    if (color <= reach[v]) return;
    reach[v] = color;
    with_color[color].push_back(v);
  };
  for (const Vertex root : roots) raise(root, most);
  EdgeClock clock(graph, budget);
  for (int color = most; color > 1; --color) {
    for (const Vertex v : with_color[color]) {
      if (clock.ends_at(v)) return {caps.begin(), caps.end()};
      for (const Vertex u : graph.neighbors(v)) raise(u, color - 1);
    }
  }
  return reach;
}

}  // namespace grundy
