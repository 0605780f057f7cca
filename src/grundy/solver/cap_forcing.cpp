// CapTable's look-ahead. A placed vertex that still needs the colours up to c has c - j + 1
// neighbours of colour j or more. Call its neighbours that can hold j its crowd at j. If the crowd
// has s vertices to spare, at most s of them serve anybody at a colour below j. Ψ misses this: it
// lets every vertex of the crowd lean on all the others.
#include <algorithm>

#include "grundy/solver/cap_table.hpp"

namespace grundy {
namespace {

constexpr std::int64_t kMostForcingWork = 1'000'000;

// Crowds with more to spare seldom repay the look.
constexpr int kMostSpare = 6;

}  // namespace

// Whether v finds all colours below `floor` if only `spare` vertices of the crowd may help.
bool CapTable::can_stand_in_crowd(Vertex v, int floor, int spare) {
  with_cap_.assign(floor, 0);
  int inside = 0;
  for (const Vertex u : graph_.neighbors(v)) {
    ++(entries_[u].in_crowd ? inside : with_cap_[std::min(cap(u), floor - 1)]);
  }
  work_ += graph_.degree(v) + floor;
  int able = std::min(inside, spare);
  for (int least = floor - 1; least > 0; --least) {
    able += with_cap_[least];
    if (able < floor - least) return false;
  }
  return true;
}

// Takes v's most telling crowd, large and with little to spare, and lowers the caps of those who
// cannot stand in it. False if too few are left.
bool CapTable::thin_crowd(Vertex v, int color, std::int64_t most_work) {
  count_caps(v, color);
  int floor = 0;
  int spare = 0;
  for (int least = color, able = 0, best = 0; least > 1; --least) {
    able += with_cap_[least];
    const int beyond = able - (color - least + 1);
    const int merit = color - least - 2 * beyond;
    if (beyond <= 0 || beyond > kMostSpare || merit <= best) continue;
    best = merit;
    floor = least;
    spare = beyond;
  }
  if (floor == 0) return true;
  for (const Vertex u : graph_.neighbors(v)) entries_[u].in_crowd = cap(u) >= floor;
  const int spare_at_first = spare;
  for (int before = -1; spare >= 0 && spare != before;) {
    before = spare;
    for (const Vertex u : graph_.neighbors(v)) {
      if (spare < 0 || work_ >= most_work) break;
      if (!entries_[u].in_crowd || cap(u) > color || can_stand_in_crowd(u, floor, spare)) continue;
      entries_[u].in_crowd = false;
      drop(u, floor - 1, color + 1);
      --spare;
    }
  }
  for (const Vertex u : graph_.neighbors(v)) entries_[u].in_crowd = false;
  if (spare < spare_at_first) thinned_.emplace_back(v, floor);
  return propagate(color + 1) && spare >= 0;
}

// Notes the crowds of v that have nobody to spare. False if one is too small.
bool CapTable::force_neighbors(Vertex v, int color) {
  count_caps(v, color);
  int able = 0;
  int lowest_tight = color + 1;
  for (int least = color; least > 0; --least) {
    able += with_cap_[least];
    if (able < color - least + 1) return false;
    if (able == color - least + 1 && least > 1) lowest_tight = least;
    with_cap_[least] = lowest_tight == least ? 1 : 0;
  }
  if (lowest_tight > color) return true;
  for (const Vertex u : graph_.neighbors(v)) {
    int least = std::min(cap(u), color);
    if (least < lowest_tight) continue;
    while (with_cap_[least] == 0) --least;
    forced_.emplace_back(least, u);
    std::ranges::push_heap(forced_);
  }
  return true;
}

// Crowds with nobody to spare are placed for the moment, the highest first.
bool CapTable::survives_forcing(std::span<const Vertex> placed, int color) {
  const std::size_t change_count = changes_.size();
  demanding_.assign(placed.begin(), placed.end());
  forced_.clear();
  thinned_.clear();
  const std::int64_t most_work = work_ + kMostForcingWork;
  bool holds = std::ranges::all_of(
      placed, [&](Vertex v) { return work_ >= most_work || thin_crowd(v, color, most_work); });
  while (holds && color > 0 && work_ < most_work) {
    holds = std::ranges::all_of(demanding_, [&](Vertex v) { return force_neighbors(v, color); });
    while (!forced_.empty() && !is_free(forced_.front().second)) pop_forced();
    if (forced_.empty()) break;
    color = forced_.front().first;
    while (holds && !forced_.empty() && forced_.front().first == color) {
      const Vertex v = pop_forced();
      if (!is_free(v)) continue;
      holds = cap(v) >= color;
      if (holds) drop(v, kPlaced, color);
      demanding_.push_back(v);
    }
    holds = propagate(color) && holds;
    --color;
  }
  undo(change_count);
  return holds;
}

Vertex CapTable::pop_forced() {
  std::ranges::pop_heap(forced_);
  const Vertex v = forced_.back().second;
  forced_.pop_back();
  return v;
}

}  // namespace grundy
