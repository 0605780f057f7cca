// Moving a whole class of a Draft past others. Only the needs between those classes change, and
// the weights stay with their classes. Moves of single vertices would need a long uphill walk.
#include "grundy/certificate/problem_table.hpp"
#include "grundy/solver/local_search/draft.hpp"

namespace grundy::local_search {

Shift Draft::best_shift(int low, int high) const {
  if (columns_[low].cells.size() != columns_[high].cells.size()) return {};
  // The top class of a Grundy draft is the one that is asked for.
  if (all_dominate(problem_) && high == k()) return {};
  Shift down{high, low};
  Shift up{low, high};
  for (int color = low; color < high; ++color) {
    for (const Vertex v : columns_[color].dominators) down.cost += lacking_just(v, high);
    for (const Vertex v : columns_[high].dominators) down.cost -= lacking_just(v, color);
    for (const Vertex v : columns_[low].dominators) up.cost += lacking_just(v, color + 1);
    for (const Vertex v : columns_[color + 1].dominators) up.cost -= lacking_just(v, low);
    work_ += 8 + 2 * columns_[color].dominators.size() + columns_[low].dominators.size() +
             columns_[high].dominators.size();
  }
  return down.cost <= up.cost ? down : up;
}

void Draft::make(Shift shift) {
  const int low = std::min(shift.from, shift.to);
  const int high = std::max(shift.from, shift.to);
  const int others = shift.from < shift.to ? -1 : 1;
  const auto renamed = [&](int color) {
    if (color < low || color > high) return color;
    return color == shift.from ? shift.to : color + others;
  };

  std::vector<Vertex> dominators;
  for (int color = low; color <= high; ++color) {
    const std::vector<Vertex>& more = columns_[color].dominators;
    dominators.insert(dominators.end(), more.begin(), more.end());
  }
  for (const Vertex v : dominators) set_claim(v, 0);
  const auto first = columns_.begin() + low;
  const auto last = columns_.begin() + high + 1;
  std::rotate(first, shift.from == low ? first + 1 : last - 1, last);
  for (int color = low; color <= high; ++color) list_unseen(color);
  for (int& color : coloring_) color = renamed(color);
  for (int& color : headless_) color = renamed(color);
  for (Gap& gap : gaps_) gap.color = renamed(gap.color);
  for (const Vertex v : dominators) set_claim(v, coloring_[v]);
  work_ += coloring_.size() + (high - low + 1) * columns_[low].cells.size();
}

}  // namespace grundy::local_search
