// The search builds a smallest witness from the top: a clique that starts at the root
// (grow_clique), then one class for each lower colour (descend), a member at a time (cover and
// try_members). Each function returns true to unwind, as walk.hpp explains. The table holds the
// highest colour that each free vertex can still reach, and is undone on the way back.
//
// Walk::step takes a cost in tens of nanoseconds, which is about four looks at a neighbour.
#include "grundy/solver/exact/rooted_search.hpp"

#include <algorithm>
#include <array>
#include <iterator>

namespace grundy::exact {
namespace {

// Each placed vertex takes a few frames of the stack, and this many fit in that of a worker thread.
constexpr std::size_t kMostPlaced = 2000;

using RootedKey = std::array<std::uint64_t, kRootedKeyWords>;

// Writes the gaps of an increasing list of positive numbers, seven bits a byte, after the first
// word. False if they do not fit.
bool pack_gaps(std::span<const std::uint64_t> numbers, RootedKey& key) {
  std::size_t byte = sizeof(std::uint64_t);
  std::uint64_t last = 0;
  for (const std::uint64_t number : numbers) {
    for (std::uint64_t gap = number - std::exchange(last, number); gap != 0; gap >>= 7, ++byte) {
      if (byte == sizeof(key)) return false;
      key[byte / 8] |= ((gap & 0x7f) | (gap > 0x7f ? 0x80 : 0)) << (byte % 8 * 8);
    }
  }
  return true;
}

}  // namespace

template <bool kAllDominate>
RootedSearch<kAllDominate>::RootedSearch(Kernel& kernel)
    : kernel_(kernel), graph_(kernel.graph()), table_(table_of(kernel)), marks_(graph_.n()) {}

template <bool kAllDominate>
auto RootedSearch<kAllDominate>::table_of(const Kernel& kernel) -> Table {
  if constexpr (kAllDominate) {
    return {kernel.graph(), kernel.caps(), kernel.budget()};
  } else {
    return {kernel.graph(), kernel.caps()};
  }
}

// For Γ a lower cap weakens the neighbours too. The table finds which, and the kernel tells the
// other provers.
template <bool kAllDominate>
void RootedSearch<kAllDominate>::lower(Vertex v, int cap) {
  kernel_.lower_cap(v, cap);
  if constexpr (kAllDominate) {
    if (table_.cap(v) <= cap) return;
    table_.lower(v, cap);
    for (const auto& change : table_.changes()) {
      kernel_.lower_cap(change.vertex, table_.cap(change.vertex));
    }
    table_.commit();
  }
}

template <bool kAllDominate>
void RootedSearch<kAllDominate>::catch_up() {
  if constexpr (kAllDominate) {
    for (const Vertex v : kernel_.vertices()) {
      if (kernel_.cap(v) >= table_.cap(v)) continue;
      lower(v, kernel_.cap(v));
      if (kernel_.budget().exhausted()) return;
    }
  }
}

template <bool kAllDominate>
Answer RootedSearch<kAllDominate>::decide(Vertex root, int k, Walk& walk) {
  walk_ = &walk;
  // Twins can hold the same colours. A cap of 0 only says that the twin was left out.
  const int twin_cap = kernel_.cap(kernel_.twin_before(root));
  const bool possible = table_.cap(root) >= k && (twin_cap == 0 || twin_cap >= k);
  // Any vertex of the clique can be its top, so each must be able to hold k.
  std::vector<Vertex> candidates;
  std::ranges::copy_if(graph_.neighbors(root), std::back_inserter(candidates),
                       [&](Vertex v) { return kernel_.cap(v) >= k; });
  trace().start_at(root);
  Answer answer = walk.finish(possible && grow_clique(root, candidates, k));
  if (answer.verdict != Verdict::no) return answer;
  if (kernel_.cap(root) >= k) kernel_.proof().cap(root, k - 1, trace().tree());
  lower(root, k - 1);
  return answer;
}

// Runs `next` with v placed, unless that leaves some dominator too few neighbours for its colours.
template <bool kAllDominate>
template <class Next>
bool RootedSearch<kAllDominate>::with_placed(Vertex v, int color, bool dominator,
                                             const Next& next) {
  if (placed_.size() == kMostPlaced) return walk_->give_up();
  const std::size_t changes = table_.changes().size();
  bool holds = false;
  if constexpr (kAllDominate) {
    holds = table_.place(v, color);
  } else {
    holds = table_.place(v, color, dominator);
  }
  placed_.push_back(v);
  if (dominator) dominators_.push_back(v);
  const bool unwind = walk_->step(1 + table_.take_work() / 4) || (holds && next());
  if (dominator) dominators_.pop_back();
  placed_.pop_back();
  table_.undo(changes);
  return unwind;
}

// What can follow depends only on which vertices are placed and which of them are dominators, not
// on their classes. So that is the memo's key; a state too long for a key is searched without it.
template <bool kAllDominate>
template <class Expand>
bool RootedSearch<kAllDominate>::visit(bool in_clique, int colors, const Expand& expand) {
  scratch_.clear();
  auto dominator = dominators_.begin();
  for (const Vertex v : placed_) {
    const bool leads = dominator != dominators_.end() && *dominator == v;
    if (leads) ++dominator;
    scratch_.push_back(2 * std::uint64_t{v} + (leads ? 1 : 2));
  }
  std::ranges::sort(scratch_);
  // The clique grows in order from its root, so the root is part of that state.
  RootedKey key{in_clique ? std::uint64_t{placed_.front()} + 1 : 0};
  return pack_gaps(scratch_, key) ? walk_->visit(key, colors, expand)
                                  : walk_->unshared(colors, expand);
}

// Adds v to the clique. Its vertices can swap colours, so after the root they join in increasing
// order: `candidates` are the later ones that see all of it. The last branch ends the clique here.
template <bool kAllDominate>
bool RootedSearch<kAllDominate>::grow_clique(Vertex v, std::span<const Vertex> candidates,
                                             int color) {
  const auto expand = [&] {
    if (!looks_feasible(color - 1)) return false;
    std::vector<Vertex> later;
    trace().open_clique();
    for (auto next = candidates.begin(); next != candidates.end(); ++next) {
      if (waits_for_twin(*next)) continue;
      trace().enter(*next, true);
      if (table_.cap(*next) >= color - 1) {
        later.clear();
        std::set_intersection(next + 1, candidates.end(), graph_.neighbors(*next).begin(),
                              graph_.neighbors(*next).end(), std::back_inserter(later));
        if (grow_clique(*next, later, color - 1)) return true;
      }
      trace().leave();
    }
    trace().below_clique();
    if (descend(color - 1)) return true;
    trace().close_clique();
    return false;
  };
  return with_placed(v, color, true,
                     [&] { return color == 1 || visit(true, color - 1, expand); }) &&
         walk_->keep(std::array{v});
}

// Starts the class of this colour. For ∂Γ its one dominator comes first, and may lie anywhere.
template <bool kAllDominate>
bool RootedSearch<kAllDominate>::descend(int color) {
  if (color == 0) return true;
  return visit(false, color, [&] {
    const Draft draft{color, placed_.size(), dominators_.size()};
    if (!looks_feasible(color)) return false;
    if constexpr (kAllDominate) {
      return cover(draft);
    } else {
      trace().open_leaders();
      return try_members(draft, table_.candidates(color), true);
    }
  });
}

// The colours 1 to `color` must still be a witness among the free vertices. These tests of that
// cost far more than a placement.
template <bool kAllDominate>
bool RootedSearch<kAllDominate>::looks_feasible(int color) {
  bool feasible = false;
  if constexpr (kAllDominate) {
    feasible = table_.survives_forcing(placed_, color) || trace().by_forcing(table_.thinned());
  } else {
    feasible = table_.has_stair(color) || trace().by_stair();
  }
  // A walk that must stop finds that out at its next step.
  walk_->step(table_.take_work() / 4);
  return feasible;
}

template <bool kAllDominate>
bool RootedSearch<kAllDominate>::may_join(Vertex v, int color, bool dominator) const {
  return table_.cap(v) >= (dominator ? color : 1) && marks_[v].color != color && !waits_for_twin(v);
}

// Twins can swap places, so a witness may use them in order.
template <bool kAllDominate>
bool RootedSearch<kAllDominate>::waits_for_twin(Vertex v) const {
  const Vertex twin = kernel_.twin_before(v);
  return twin != v && table_.is_free(twin);
}

// Branches on the neighbours of the uncovered dominator that has the fewest to choose from.
// One of them must be in the class, so no witness is lost.
template <bool kAllDominate>
bool RootedSearch<kAllDominate>::cover(const Draft& draft) {
  std::vector<Vertex> fewest;
  std::vector<Vertex> choices;
  Vertex pivot = 0;
  std::int64_t scanned = 0;
  for (std::size_t i = draft.above; i-- > 0 && fewest.size() != 1;) {
    if (marks_[dominators_[i]].color == draft.color) continue;
    choices.clear();
    for (const Vertex v : graph_.neighbors(dominators_[i])) {
      ++scanned;
      if (!may_join(v, draft.color, kAllDominate)) continue;
      choices.push_back(v);
      if (choices.size() == fewest.size()) break;
    }
    if (choices.empty()) {
      trace().open_cover(dominators_[i]);
      return walk_->step(scanned / 4) || trace().close();
    }
    if (!fewest.empty() && choices.size() == fewest.size()) continue;
    fewest.swap(choices);
    pivot = dominators_[i];
  }
  if (walk_->step(scanned / 4)) return true;
  if (fewest.empty()) {
    // All are covered. A class of one vertex could move up into the clique, and is found there.
    return placed_.size() - draft.first > 1 && descend(draft.color - 1) &&
           walk_->keep(std::span(placed_).subspan(draft.first));
  }
  // A look ahead pays only before a real choice, and descend has made one for an empty class.
  const bool branches = fewest.size() > 1 && placed_.size() > draft.first;
  if (kAllDominate && branches && !looks_feasible(draft.color - 1)) {
    return false;
  }
  // Vertices of high caps are kept for where they are needed.
  std::ranges::sort(fewest, {}, [&](Vertex v) { return std::pair(table_.cap(v), v); });
  trace().open_cover(pivot);
  return try_members(draft, fewest, kAllDominate);
}

// A member's marks keep its neighbours out of the class. A candidate that has failed is kept out
// too, since every class with it has then been tried.
template <bool kAllDominate>
bool RootedSearch<kAllDominate>::try_members(const Draft& draft, std::span<const Vertex> candidates,
                                             bool dominator) {
  const std::size_t marks_before = old_marks_.size();
  bool unwind = false;
  for (const Vertex v : candidates) {
    if (!may_join(v, draft.color, dominator)) continue;
    const std::size_t marks = old_marks_.size();
    const bool leader = !kAllDominate && dominator;
    for (const Vertex u : graph_.neighbors(v)) {
      set_mark(u, {draft.color, leader || marks_[u].color == draft.color ? kShared : v});
    }
    trace().enter(v, dominator);
    unwind =
        walk_->step((graph_.degree(v) + draft.above) / 4) ||
        (is_minimal(draft) && with_placed(v, draft.color, dominator, [&] { return cover(draft); }));
    undo_marks(marks);
    if (unwind) break;
    trace().leave();
    // A vertex that failed as the class's one dominator may still help another.
    if (!leader) set_mark(v, {draft.color});
  }
  undo_marks(marks_before);
  return unwind || trace().close();
}

// Whether each member that is there to cover is the only one to cover some dominator. Any other
// could be deleted, and more members never change that, so the witness would not be a smallest.
template <bool kAllDominate>
bool RootedSearch<kAllDominate>::is_minimal(const Draft& draft) {
  const auto above = std::span(dominators_).first(draft.above);
  for (std::size_t i = draft.first + (kAllDominate ? 0 : 1); i < placed_.size(); ++i) {
    const auto is_private = [&](Vertex u) {
      return marks_[u].color == draft.color && marks_[u].sole_neighbor == placed_[i];
    };
    if (std::ranges::none_of(above, is_private)) return false;
  }
  return true;
}

template <bool kAllDominate>
void RootedSearch<kAllDominate>::set_mark(Vertex v, Mark mark) {
  old_marks_.emplace_back(v, std::exchange(marks_[v], mark));
}

template <bool kAllDominate>
void RootedSearch<kAllDominate>::undo_marks(std::size_t count) {
  for (; old_marks_.size() > count; old_marks_.pop_back()) {
    marks_[old_marks_.back().first] = old_marks_.back().second;
  }
}

template class RootedSearch<true>;
template class RootedSearch<false>;

}  // namespace grundy::exact
