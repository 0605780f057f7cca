// How a move, or a change of weight, brings the tables of a Draft up to date.
#include <cstdlib>

#include "grundy/solver/local_search/draft.hpp"

namespace grundy::local_search {
namespace {

template <class Item>
void erase_unordered(std::vector<Item>& items, const Item& item) {
  *std::ranges::find(items, item) = items.back();
  items.pop_back();
}

}  // namespace

void Draft::make(Move move) {
  const Vertex v = move.vertex;
  if (move.color != coloring_[v]) {
    if (coloring_[v] != 0) leave(v, coloring_[v]);
    if (move.color != 0) join(v, move.color);
  }
  set_claim(v, move.dominates ? move.color : 0);
}

void Draft::stress(Gap gap) {
  ++columns_[gap.color].cells[gap.vertex].weight;
  spread(gap.vertex, gap.color, 1);
}

void Draft::stress(Edge clash, int by) {
  std::vector<int>& scores = columns_[coloring_[clash.first]].scores;
  for (const auto& [v, u] : {clash, Edge(clash.second, clash.first)}) {
    arc_weights_[core_.arc(v, u)] += by;
    stakes_[v] -= by;
    if (v < scores.size()) scores[v] += by;
  }
}

int Draft::count_score(Vertex v, int color) const {
  const int* arc_weight = &arc_weights_[core_.first_arc(v)];
  int score = 0;
  for (const Vertex u : core_.neighbors(v)) {
    if (coloring_[u] == color) score += *arc_weight;
    if (claims_[u] > color) score -= lacking_just(u, color);
    ++arc_weight;
  }
  work_ += core_.degree(v);
  return score;
}

// The gap weighs more by `weight`: so much more is gained by filling it, or by v's leaving.
void Draft::spread(Vertex v, int color, int weight) {
  stakes_[v] -= weight;
  const std::span<int> scores = columns_[color].scores;
  for (const Vertex u : core_.neighbors(v)) {
    if (u >= scores.size()) break;
    scores[u] -= weight;
  }
  work_ += core_.degree(v) / 2;
}

void Draft::open_gap(Vertex v, int color) {
  Cell& cell = columns_[color].cells[v];
  cell.link = static_cast<Vertex>(gaps_.size());
  gaps_.push_back({v, color});
  spread(v, color, cell.weight);
}

void Draft::close_gap(Vertex v, int color) {
  Cell& cell = columns_[color].cells[v];
  const Gap last = gaps_[cell.link] = gaps_.back();
  columns_[last.color].cells[last.vertex].link = cell.link;
  gaps_.pop_back();
  cell.link = 0;
  spread(v, color, -cell.weight);
}

void Draft::set_claim(Vertex v, int claim) {
  const int old = std::exchange(claims_[v], claim);
  if (old == claim) return;
  const int sign = claim > old ? 1 : -1;
  for (int color = std::max(1, std::min(old, claim)); color < std::max(old, claim); ++color) {
    const Cell& cell = columns_[color].cells[v];
    if (cell.count == 1) stakes_[cell.link] += sign * cell.weight;
    if (cell.count == 0) sign > 0 ? open_gap(v, color) : close_gap(v, color);
  }
  work_ += 2 * std::abs(claim - old);
  if (old != 0) {
    std::vector<Vertex>& dominators = columns_[old].dominators;
    count_head(old, -1);
    places_[dominators.back()] = places_[v];
    dominators[places_[v]] = dominators.back();
    dominators.pop_back();
    count_head(old, 1);
  }
  if (claim != 0) {
    count_head(claim, -1);
    places_[v] = static_cast<Vertex>(columns_[claim].dominators.size());
    columns_[claim].dominators.push_back(v);
    count_head(claim, 1);
  }
}

// Enters the class's need for a dominator in the tables, or with sign -1 takes it out.
void Draft::count_head(int color, int sign) {
  const Column& column = columns_[color];
  if (column.head_weight == 0) return;
  if (column.dominators.size() == 1) stakes_[column.dominators[0]] += sign * column.head_weight;
  if (column.dominators.empty())
    sign > 0 ? headless_.push_back(color) : erase_unordered(headless_, color);
}

// A clash begins, or with a negative weight ends.
void Draft::count_clash(Vertex v, Vertex u, int weight) {
  stakes_[v] -= weight;
  stakes_[u] -= weight;
  const Edge clash = std::minmax(u, v);
  weight > 0 ? clashes_.push_back(clash) : erase_unordered(clashes_, clash);
}

void Draft::leave(Vertex v, int color) {
  const std::span<Cell> cells = columns_[color].cells;
  const std::span<int> scores = columns_[color].scores;
  std::uint64_t* const unseen = unseen_[color / 64].data();
  const int* arc_weight = arc_weights_.data() + core_.first_arc(v);
  coloring_[v] = 0;
  for (const Vertex u : core_.neighbors(v)) {
    const int weight = *arc_weight++;
    if (coloring_[u] == color) count_clash(v, u, -weight);
    if (u < scores.size()) scores[u] -= weight;
    if (u >= cells.size()) continue;
    Cell& cell = cells[u];
    --cell.count;
    cell.link ^= v;
    const bool needed = claims_[u] > color;
    unseen[u] |= std::uint64_t{cell.count == 0} << (color % 64);
    const bool sole = needed & (cell.count == 1);
    stakes_[cell.link & -Vertex{sole}] += cell.weight & -int{sole};
    if (needed & (cell.count == 0)) {
      stakes_[v] -= cell.weight;
      open_gap(u, color);
    }
  }
  work_ += 2 * core_.degree(v);
}

void Draft::join(Vertex v, int color) {
  const std::span<Cell> cells = columns_[color].cells;
  const std::span<int> scores = columns_[color].scores;
  std::uint64_t* const unseen = unseen_[color / 64].data();
  const int* arc_weight = arc_weights_.data() + core_.first_arc(v);
  coloring_[v] = color;
  for (const Vertex u : core_.neighbors(v)) {
    const int weight = *arc_weight++;
    if (coloring_[u] == color) count_clash(v, u, weight);
    if (u < scores.size()) scores[u] += weight;
    if (u >= cells.size()) continue;
    Cell& cell = cells[u];
    const bool needed = claims_[u] > color;
    const bool sole = needed & (cell.count == 1);
    stakes_[cell.link & -Vertex{sole}] -= cell.weight & -int{sole};
    if (needed & (cell.count == 0)) {
      stakes_[v] += cell.weight;
      close_gap(u, color);
    }
    unseen[u] &= ~(std::uint64_t{1} << (color % 64));
    ++cell.count;
    cell.link ^= v;
  }
  work_ += 2 * core_.degree(v);
}

}  // namespace grundy::local_search
