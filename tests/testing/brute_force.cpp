#include "testing/brute_force.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "grundy/generators/random_graphs.hpp"

namespace grundy::testing {
namespace {

using Mask = std::uint32_t;

// The most classes that can still be stacked, class c being any independent subset of
// allowed[c]. `seeing` holds the unused vertices with a neighbour in every class so far.
class Stacker {
 public:
  Stacker(const Graph& graph, Problem problem, std::vector<Mask> allowed)
      : problem_(problem), allowed_(std::move(allowed)), adjacent_(std::size_t{1} << graph.n()) {
    for (Vertex v = 0; v < graph.n(); ++v) {
      Mask own = 0;
      for (const Vertex u : graph.neighbors(v)) own |= Mask{1} << u;
      for (Mask set = 0; set < Mask{1} << v; ++set) adjacent_[set | 1U << v] = adjacent_[set] | own;
    }
  }

  int most(std::size_t depth, Mask unused, Mask seeing) {
    if (depth == allowed_.size() || seeing == 0) return 0;
    const auto [entry, fresh] = memo_.try_emplace({depth, unused, seeing}, 0);
    if (!fresh) return entry->second;
    const Mask pool = allowed_[depth] & (problem_ == Problem::grundy ? seeing : unused);
    for (Mask set = pool; set != 0; set = (set - 1) & pool) {
      if ((adjacent_[set] & set) != 0 || (set & seeing) == 0) continue;
      const int above = most(depth + 1, unused & ~set, seeing & adjacent_[set]);
      entry->second = std::max(entry->second, above + 1);
    }
    return entry->second;
  }

 private:
  Problem problem_;
  std::vector<Mask> allowed_;
  std::vector<Mask> adjacent_;
  std::map<std::tuple<std::size_t, Mask, Mask>, int> memo_;
};

// First-fit on every connected order that continues this colouring, which `seen` has not had yet.
int most_on_connected_orders(const Graph& graph, Coloring& color, std::set<Coloring>& seen) {
  if (!seen.insert(color).second) return 0;
  const auto around = [&](Vertex v, const auto& holds) {
    return std::ranges::any_of(graph.neighbors(v), [&](Vertex u) { return holds(color[u]); });
  };
  const auto is_reached = [&](Vertex v) { return around(v, [](int other) { return other > 0; }); };
  bool some_reached = false;
  for (Vertex v = 0; v < graph.n(); ++v) some_reached |= color[v] == 0 && is_reached(v);
  int most = 0;
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (color[v] != 0 || (some_reached && !is_reached(v))) continue;
    int lowest = 1;
    while (around(v, [&](int other) { return other == lowest; })) ++lowest;
    color[v] = lowest;
    most = std::max({most, lowest, most_on_connected_orders(graph, color, seen)});
    color[v] = 0;
  }
  return most;
}

// The least adjacency matrix over the numberings that sort the vertices by degree.
std::uint64_t canonical_form(const Graph& graph) {
  std::vector<Vertex> order(graph.n());
  std::iota(order.begin(), order.end(), 0);
  const auto degree = [&](Vertex v) { return graph.degree(v); };
  std::ranges::stable_sort(order, {}, degree);
  std::uint64_t least = ~std::uint64_t{0};
  for (bool more = true; more;) {
    std::uint64_t bits = 0;
    for (Vertex v = 0; v < graph.n(); ++v) {
      for (Vertex u = 0; u < v; ++u) bits = bits * 2 + graph.has_edge(order[u], order[v]);
    }
    least = std::min(least, bits);
    more = false;
    for (auto first = order.begin(); first != order.end() && !more;) {
      const auto last = std::ranges::upper_bound(first, order.end(), degree(*first), {}, degree);
      more = std::next_permutation(first, last);
      first = last;
    }
  }
  return least;
}

}  // namespace

int brute_force_number(const Graph& graph, Problem problem) {
  if (problem == Problem::connected) {
    Coloring color(graph.n());
    std::set<Coloring> seen;
    return most_on_connected_orders(graph, color, seen);
  }
  const Mask all = (Mask{1} << graph.n()) - 1;
  return Stacker(graph, problem, std::vector<Mask>(graph.n(), all)).most(0, all, all);
}

bool coloring_holds_witness(const Graph& graph, const Coloring& coloring, int k, Problem problem) {
  std::vector<Mask> allowed(k);
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (coloring[v] >= 1 && coloring[v] <= k) allowed[coloring[v] - 1] |= Mask{1} << v;
  }
  const Mask all = (Mask{1} << graph.n()) - 1;
  return Stacker(graph, problem, allowed).most(0, all, all) == k;
}

const std::vector<Graph>& all_graphs(Vertex n) {
  static std::map<Vertex, std::vector<Graph>> known{{0, {Graph()}}};
  if (known.contains(n)) return known[n];
  std::vector<Graph> graphs;
  std::set<std::uint64_t> seen;
  for (const Graph& smaller : all_graphs(n - 1)) {
    for (Mask joined = 0; joined < Mask{1} << (n - 1); ++joined) {
      std::vector<Edge> edges = smaller.edges();
      for (Vertex u = 0; u + 1 < n; ++u) {
        if ((joined >> u & 1) != 0) edges.emplace_back(u, n - 1);
      }
      Graph graph(n, std::move(edges));
      // Every graph arises with a vertex of largest degree added last.
      if (graph.degree(n - 1) < graph.max_degree()) continue;
      if (seen.insert(canonical_form(graph)).second) graphs.push_back(std::move(graph));
    }
  }
  return known[n] = std::move(graphs);
}

Graph seeded_graph(std::uint64_t seed, Vertex least, Vertex most) {
  Random random(seed);
  const auto n = static_cast<Vertex>(least + random.below(most - least + 1));
  const double p = 0.05 + 0.9 * random.unit();
  return gnp(n, p, random);
}

std::string describe(const Graph& graph) {
  std::string text = std::to_string(graph.n()) + ":";
  for (const auto& [u, v] : graph.edges()) {
    text += " " + std::to_string(u) + "-" + std::to_string(v);
  }
  return text;
}

}  // namespace grundy::testing
