#include "grundy/connected/follower.hpp"

#include <algorithm>
#include <utility>

namespace grundy::connected {
namespace {

Vertex take_at(std::vector<Vertex>& vertices, std::size_t index) {
  const Vertex taken = std::exchange(vertices[index], vertices.back());
  vertices.pop_back();
  return taken;
}

}  // namespace

Follower::Follower(const Graph& graph) : graph_(graph), first_seen_(std::size_t{graph.n()} + 1) {
  for (Vertex v = 0; v < graph.n(); ++v) first_seen_[v + 1] = first_seen_[v] + graph.degree(v) + 2;
}

std::optional<ColoredOrder> Follower::follow(Coloring wanted, Vertex start, Random& random,
                                             const Budget& budget) {
  const Vertex n = graph_.n();
  wanted_ = std::move(wanted);
  seen_.assign(first_seen_.back(), 0);
  lowest_.assign(n, 1);
  reached_.assign(n, 0);
  result_ = {.color = Coloring(n)};
  result_.order.reserve(n);
  frontier_.clear();
  ready_.clear();
  for (auto& vertices : spare_) vertices.clear();

  Pace pace(budget);
  reached_[start] = 1;
  place(start);
  while (result_.order.size() < n) {
    std::optional<Vertex> next = next_wanted();
    if (!next) next = next_harmless(random, pace);
    const Vertex v = next ? *next : next_forced(random, pace);
    if (pace.stops_after(graph_.degree(v))) return std::nullopt;
    place(v);
  }
  return std::move(result_);
}

void Follower::place(Vertex v) {
  const int color = result_.color[v] = lowest_[v];
  result_.colors = std::max(result_.colors, color);
  result_.order.push_back(v);
  if (spare_.size() < static_cast<std::size_t>(color) + 2) spare_.resize(color + 2);
  for (const Vertex u : graph_.neighbors(v)) {
    if (result_.color[u] != 0) continue;
    const bool fresh = std::exchange(reached_[u], 1) == 0;
    if (fresh) frontier_.push_back(u);
    const bool changes = fresh || color == lowest_[u] || color == wanted_[u];
    char* const seen = &seen_[first_seen_[u]];
    if (static_cast<Vertex>(color) <= graph_.degree(u)) seen[color] = 1;
    if (!changes) continue;
    while (seen[lowest_[u]] != 0) ++lowest_[u];
    if (wanted_[u] == color) wanted_[u] = 0;
    if (wanted_[u] == lowest_[u]) ready_.push_back(u);
    if (wanted_[u] != 0) continue;
    spare_[lowest_[u]].push_back(u);
    lowest_spare_ = std::min<std::size_t>(lowest_spare_, lowest_[u]);
  }
}

std::optional<Vertex> Follower::next_wanted() {
  while (!ready_.empty()) {
    const Vertex v = take_at(ready_, ready_.size() - 1);
    if (result_.color[v] == 0 && wanted_[v] == lowest_[v]) return v;
  }
  return std::nullopt;
}

// Low colours and low degrees first, so that the others wait and climb.
std::optional<Vertex> Follower::next_harmless(Random& random, Pace& pace) {
  for (; lowest_spare_ < spare_.size(); ++lowest_spare_) {
    const auto color = static_cast<int>(lowest_spare_);
    for (auto& spare = spare_[color]; !spare.empty();) {
      const std::size_t one = random.below(spare.size());
      const std::size_t other = random.below(spare.size());
      const Vertex v =
          take_at(spare, graph_.degree(spare[one]) < graph_.degree(spare[other]) ? one : other);
      if (result_.color[v] != 0 || lowest_[v] != color) continue;
      const auto wants_it = [&](Vertex u) { return wanted_[u] == color && result_.color[u] == 0; };
      if (pace.stops_after(graph_.degree(v)) || std::ranges::none_of(graph_.neighbors(v), wants_it))
        return v;
    }
  }
  return std::nullopt;
}

// Of a few random vertices, one that reaches a new vertex, or else that of the lowest wish.
Vertex Follower::next_forced(Random& random, Pace& pace) {
  constexpr int kDraws = 4;
  std::optional<Vertex> best;
  for (int draws = 0; draws < kDraws || !best;) {
    const std::size_t index = random.below(frontier_.size());
    const Vertex v = frontier_[index];
    if (result_.color[v] != 0) {
      take_at(frontier_, index);
      continue;
    }
    ++draws;
    const auto is_new = [&](Vertex u) { return reached_[u] == 0; };
    if (pace.stops_after(graph_.degree(v)) || std::ranges::any_of(graph_.neighbors(v), is_new))
      return v;
    if (!best || wanted_[v] < wanted_[*best]) best = v;
  }
  return *best;
}

Vertex random_start(const Coloring& wanted, Random& random) {
  const auto ones = static_cast<std::uint64_t>(std::ranges::count(wanted, 1));
  if (ones == 0) return static_cast<Vertex>(random.below(wanted.size()));
  Vertex v = 0;
  for (std::uint64_t skip = random.below(ones); wanted[v] != 1 || skip-- > 0;) ++v;
  return v;
}

Coloring changed_a_little(const Graph& graph, const ColoredOrder& old, Random& random) {
  Coloring wanted = old.color;
  for (std::uint64_t changes = 1 + random.below(3); changes > 0; --changes) {
    const auto v = static_cast<Vertex>(random.below(graph.n()));
    const auto highest = std::min<std::uint64_t>(old.colors, graph.degree(v)) + 1;
    const int color = 1 + static_cast<int>(random.below(highest));
    // Those that lose their colour to v may take the one that v leaves.
    const int left = random.below(2) == 0 ? wanted[v] : 0;
    for (const Vertex u : graph.neighbors(v)) {
      if (wanted[u] == color) wanted[u] = left;
    }
    wanted[v] = color;
  }
  return wanted;
}

}  // namespace grundy::connected
