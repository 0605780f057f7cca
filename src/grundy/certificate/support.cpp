#include "grundy/certificate/support.hpp"

#include <algorithm>
#include <numeric>
#include <queue>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/graph/subgraph.hpp"

namespace grundy {
namespace {

struct GreedyColoring {
  Coloring color;
  std::vector<bool> dominates;  // saw every lower colour when its turn came
};

GreedyColoring color_greedily(const Graph& graph, std::span<const Vertex> order, Problem problem) {
  GreedyColoring result{Coloring(graph.n()), std::vector<bool>(graph.n())};
  std::vector<Vertex> seen_by(std::size_t{graph.n()} + 2, graph.n());
  int colors = 0;
  for (const Vertex v : order) {
    for (const Vertex u : graph.neighbors(v)) seen_by[result.color[u]] = v;
    int lowest = 1;
    while (seen_by[lowest] == v) ++lowest;
    int highest = colors;
    while (highest > lowest && seen_by[highest] == v) --highest;
    result.color[v] = all_dominate(problem) ? lowest : std::max(lowest, highest);
    result.dominates[v] = result.color[v] == lowest;
    colors = std::max(colors, result.color[v]);
  }
  return result;
}

class SupportBuilder {
 public:
  SupportBuilder(const Graph& graph, const GreedyColoring& greedy, Problem problem)
      : graph_(graph), greedy_(greedy), problem_(problem), supporters_(graph.n()) {}

  // Takes the classes from the top down.
  std::vector<SupportedVertex> choose(const std::vector<Vertex>& color_class) {
    // The vertex that opened the class dominates, so there is a first one.
    std::priority_queue<Offer> offers;
    Offer first{-1, 0};
    for (const Vertex v : color_class) {
      const Offer offer = offer_of(v);
      offers.push(offer);
      if (greedy_.dominates[v]) first = std::max(first, offer);
    }
    std::vector<SupportedVertex> chosen = {take(first.second, true)};
    // Offers only fall, so one that is still current is the best.
    while (offers.top().first > 0) {
      const Offer old = offers.top();
      offers.pop();
      const Offer current = offer_of(old.second);
      if (current == old) chosen.push_back(take(old.second, all_dominate(problem_)));
      offers.push(current == old ? Offer{0, old.second} : current);
    }
    return chosen;
  }

  std::vector<Vertex> release_supporters(Vertex v) { return std::move(supporters_[v]); }

 private:
  using Offer = std::pair<int, Vertex>;  // how many dominators a vertex would newly support
  static constexpr Vertex kNobody = ~Vertex{0};

  bool waits_for(Vertex dominator, Vertex v) const {
    const auto below = static_cast<std::size_t>(greedy_.color[v] - 1);
    return below < supporters_[dominator].size() && supporters_[dominator][below] == kNobody;
  }

  Offer offer_of(Vertex v) const {
    const auto waiting = [&](Vertex u) { return waits_for(u, v); };
    return {static_cast<int>(std::ranges::count_if(graph_.neighbors(v), waiting)), v};
  }

  SupportedVertex take(Vertex v, bool dominator) {
    for (const Vertex u : graph_.neighbors(v)) {
      if (waits_for(u, v)) supporters_[u][greedy_.color[v] - 1] = v;
    }
    if (dominator) supporters_[v].assign(greedy_.color[v] - 1, kNobody);
    return {v, dominator, {}};
  }

  const Graph& graph_;
  const GreedyColoring& greedy_;
  Problem problem_;
  std::vector<std::vector<Vertex>> supporters_;
};

// Goes back from the first vertex of the top colour. Each vertex that is needed takes an earlier
// neighbour in each lower colour, or in any if it has colour 1, until only the start is left.
Support connected_support(const Graph& graph, std::span<const Vertex> order,
                          const Coloring& color) {
  if (order.empty()) return {};
  std::vector<std::size_t> place(graph.n(), order.size());
  for (std::size_t at = 0; at < order.size(); ++at) place[order[at]] = at;
  const Vertex top = *std::ranges::max_element(order, {}, [&](Vertex v) { return color[v]; });
  Support support(color[top]);
  std::vector<bool> needed(graph.n());
  std::size_t waiting = 0;
  const auto need = [&](Vertex v) {
    if (!needed[v]) ++waiting;
    needed[v] = true;
  };
  need(top);
  for (std::size_t at = place[top]; waiting > 0; --at) {
    const Vertex v = order[at];
    if (!needed[v]) continue;
    --waiting;
    // One that is needed anyway, or else the latest, which keeps the witness near its top.
    const auto rank = [&](Vertex u) { return std::pair(static_cast<bool>(needed[u]), place[u]); };
    std::vector<Vertex> chosen(color[v] > 1 ? color[v] - 1 : waiting > 0 ? 1 : 0, v);
    for (const Vertex u : graph.neighbors(v)) {
      const std::size_t slot = color[v] > 1 ? color[u] - 1 : 0;
      if (place[u] > at || slot >= chosen.size()) continue;
      if (chosen[slot] == v || rank(u) > rank(chosen[slot])) chosen[slot] = u;
    }
    std::ranges::for_each(chosen, need);
    SupportedVertex& member = support[color[v] - 1].emplace_back(SupportedVertex{v, true});
    if (color[v] > 1) {
      member.supporters = std::move(chosen);
    } else if (!chosen.empty()) {
      member.reached_from = chosen[0];
    }
  }
  for (auto& color_class : support) std::ranges::reverse(color_class);
  return support;
}

}  // namespace

Support support_of(const Graph& graph, std::span<const Vertex> order, Problem problem) {
  const GreedyColoring greedy = color_greedily(graph, order, problem);
  if (has_connected_orders(problem)) return connected_support(graph, order, greedy.color);
  const Witness all = classes_of(greedy.color);
  SupportBuilder builder(graph, greedy, problem);
  Support support(all.classes.size());
  for (std::size_t i = support.size(); i-- > 0;) support[i] = builder.choose(all.classes[i]);
  for (auto& color_class : support) {
    for (auto& member : color_class) member.supporters = builder.release_supporters(member.vertex);
  }
  return support;
}

Witness shrink(const Graph& graph, const Witness& witness) {
  // On the witness's own vertices, last-fit gives back its classes.
  std::vector<Vertex> vertices = order_of(graph, witness);
  std::size_t size = 0;
  for (const auto& color_class : witness.classes) size += color_class.size();
  vertices.resize(size);
  std::vector<Vertex> order(size);
  std::iota(order.begin(), order.end(), 0);
  Witness small;
  for (const auto& color_class :
       support_of(induced_subgraph(graph, vertices), order, Problem::partial)) {
    auto& kept = small.classes.emplace_back();
    for (const SupportedVertex& member : color_class) kept.push_back(vertices[member.vertex]);
  }
  return small;
}

}  // namespace grundy
