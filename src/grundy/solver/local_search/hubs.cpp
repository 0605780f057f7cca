#include "grundy/solver/local_search/hubs.hpp"

#include <algorithm>
#include <bit>
#include <queue>

#include "grundy/solver/local_search/low_degree_first.hpp"

namespace grundy::local_search {

class HubColoring {
 public:
  HubColoring(const Graph& graph, std::span<const Vertex> hubs, Random& random, Coloring& coloring)
      : graph_(graph),
        k_(static_cast<int>(hubs.size())),
        random_(random),
        coloring_(coloring),
        is_hub_(graph.n()),
        hubs_(k_ + 1) {
    coloring_.assign(graph.n(), 0);
    for (int color = 1; color <= k_; ++color) {
      const Vertex v = hubs_[color].vertex = hubs[k_ - color];
      coloring_[v] = color;
      is_hub_[v] = true;
    }
  }

  Steps build() {
    std::vector<int> hubs_around(graph_.n());
    for (int color = 1; color <= k_; ++color) {
      list_needs(color);
      for (const Vertex u : graph_.neighbors(hubs_[color].vertex)) ++hubs_around[u];
      co_yield 2 * graph_.degree(hubs_[color].vertex);
    }
    std::vector<std::vector<Vertex>> with_hubs(k_ + 1);
    for (Vertex v = 0; v < graph_.n(); ++v) {
      if (!is_hub_[v] && hubs_around[v] > 0) with_hubs[hubs_around[v]].push_back(v);
      co_yield 2;
    }
    for (int count = k_; count > 0; --count) {
      random_.shuffle(with_hubs[count]);
      for (const Vertex v : with_hubs[count]) {
        serve(v);
        co_yield 2 * graph_.degree(v) + count*(20 + k_ / 64);
      }
    }
    drop_short_hubs();
  }

 private:
  using Colors = std::vector<std::uint64_t>;

  struct Hub {
    Vertex vertex = 0;
    Colors lacking;
    int needs = 0;    // the colours that it lacks
    int chances = 0;  // its neighbours that are yet to be coloured
  };

  static std::uint64_t bit_of(int color) { return std::uint64_t{1} << (color % 64); }

  static void supply(Hub& hub, int color) {
    std::uint64_t& word = hub.lacking[color / 64];
    hub.needs -= (word & bit_of(color)) != 0 ? 1 : 0;
    word &= ~bit_of(color);
  }

  void list_needs(int color) {
    Hub& hub = hubs_[color];
    hub.lacking.resize(k_ / 64 + 1);
    for (int lower = 1; lower < color; ++lower) hub.lacking[lower / 64] |= bit_of(lower);
    hub.needs = color - 1;
    for (const Vertex u : graph_.neighbors(hub.vertex)) {
      supply(hub, coloring_[u]);
      hub.chances += is_hub_[u] ? 0 : 1;
    }
  }

  void serve(Vertex v) {
    choices_.assign(k_ / 64 + 1, ~std::uint64_t{0});
    needy_.clear();
    for (const Vertex u : graph_.neighbors(v)) {
      choices_[coloring_[u] / 64] &= ~bit_of(coloring_[u]);
      if (!is_hub_[u]) continue;
      Hub& hub = hubs_[coloring_[u]];
      // One that can no longer be satisfied has no say.
      if (hub.needs > 0 && hub.needs <= hub.chances) {
        needy_.emplace_back(static_cast<float>(hub.chances) / hub.needs, coloring_[u]);
      }
      --hub.chances;
    }
    std::ranges::sort(needy_);
    bool wanted = false;
    for (const auto& [ease, color] : needy_) wanted |= narrow_choices(hubs_[color].lacking);
    if (!wanted) return;
    const auto word = std::ranges::find_if(choices_, [](std::uint64_t bits) { return bits != 0; });
    coloring_[v] = static_cast<int>(64 * (word - choices_.begin())) + std::countr_zero(*word);
    for (const auto& [ease, color] : needy_) supply(hubs_[color], coloring_[v]);
  }

  // Unless that would leave none.
  bool narrow_choices(const Colors& lacking) {
    std::uint64_t common = 0;
    for (std::size_t i = 0; i < lacking.size(); ++i) common |= choices_[i] & lacking[i];
    if (common == 0) return false;
    for (std::size_t i = 0; i < lacking.size(); ++i) choices_[i] &= lacking[i];
    return true;
  }

  void drop_short_hubs() {
    std::vector<int> renamed(k_ + 1);
    int kept = 0;
    choices_.assign(k_ / 64 + 1, 0);
    for (int color = 1; color <= k_; ++color) {
      const auto disjoint = [](std::uint64_t a, std::uint64_t b) { return (a & b) == 0; };
      if (!std::ranges::equal(choices_, hubs_[color].lacking, disjoint)) continue;
      choices_[color / 64] |= bit_of(color);
      renamed[color] = ++kept;
    }
    for (int& color : coloring_) color = renamed[color];
  }

  const Graph& graph_;
  int k_;
  Random& random_;
  Coloring& coloring_;
  std::vector<bool> is_hub_;
  std::vector<Hub> hubs_;  // by colour
  Colors choices_;
  std::vector<std::pair<float, int>> needy_;
};

Steps choose_hubs(const Graph& graph, std::vector<Vertex>& hubs) {
  std::vector<Vertex> order;
  co_yield sort_by_falling_degree(graph, order);
  std::vector<Vertex> lost(graph.n());
  std::priority_queue<std::pair<Vertex, Vertex>> queue;
  hubs.clear();
  auto next = order.begin();
  for (std::size_t stair = graph.n(); hubs.size() < stair;) {
    co_yield 20;
    if (next != order.end() && (queue.empty() || graph.degree(*next) > queue.top().first)) {
      queue.emplace(graph.degree(*next) - lost[*next], *next);
      ++next;
      continue;
    }
    const auto [listed, v] = queue.top();
    queue.pop();
    if (listed != graph.degree(v) - lost[v]) {
      queue.emplace(graph.degree(v) - lost[v], v);
      continue;
    }
    hubs.push_back(v);
    stair = std::min(stair, listed + hubs.size());
    for (const Vertex u : graph.neighbors(v)) ++lost[u];
    co_yield graph.degree(v);
  }
}

Steps color_around_hubs(const Graph& graph, std::span<const Vertex> hubs, Random& random,
                        Coloring& coloring) {
  HubColoring builder(graph, hubs, random, coloring);
  co_yield builder.build();
}

}  // namespace grundy::local_search
