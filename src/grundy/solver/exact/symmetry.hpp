// Lets a search on bitsets refute isomorphic states once, by a second memo of canonical forms.
//
// A state is the graph of the free vertices, and how the dominators above see it. What can follow
// depends on nothing else, so the isomorphism need not extend to the whole graph.
//
// A form costs as much as many nodes. So the states are grouped by their size and colours, and
// a group gets forms while its mean search, times the share of forms that hit, costs more than one.
// Nothing here bears on what is refuted, only on how soon.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "grundy/solver/exact/bit_graph.hpp"
#include "grundy/solver/exact/memo.hpp"
#include "grundy/solver/exact/walk.hpp"
#include "grundy/symmetry/canonical_form.hpp"

namespace grundy::exact {

// One thread's part. Costs are in the units of Walk::step.
template <int Words>
class Symmetry {
 public:
  using Set = Bits<Words>;

  // `forms` has keys of Canonizer::key_words for the graph. `always` takes the form of every state.
  Symmetry(const BitGraph<Words>& graph, Memo& forms, bool always)
      : graph_(graph), forms_(forms), always_(always), canonizer_(graph.all().size()) {}

  // Walk::visit, for the state with these dominators and free vertices.
  template <class Expand>
  bool visit(Walk& walk, std::span<const std::uint64_t> state, const Set& above, const Set& free,
             int colors, const Expand& expand) {
    if (!is_symmetric(walk)) return walk.visit(state, colors, expand);
    Group& group = group_of(free.size(), colors);
    Walk::Form form;
    const auto find_form = [&]() -> Walk::Form* {
      if (!always_ && !group.repays_a_form()) return nullptr;
      ++group.forms;
      const bool found = find(walk, above, free, form);
      group.cost_of_forms += static_cast<double>(last_cost());
      return found ? &form : nullptr;
    };
    const bool unwind = walk.visit(state, colors, find_form, [&] {
      const std::int64_t before = walk.cost();
      const bool ends = expand();
      ++group.searches;
      group.cost_of_searches += static_cast<double>(walk.cost() - before);
      return ends;
    });
    group.hits += form.hit ? 1 : 0;
    return unwind;
  }

  bool takes_forms() const { return symmetric_.value_or(false); }

  // Carries a walk's cost over to the next.
  void end(const Walk& walk) { earlier_cost_ += walk.cost(); }

 private:
  // The look at the whole graph waits until the search has cost this many times as much.
  static constexpr std::int64_t kCostBeforeLooking = 50;

  // Hits come only once the memo has filled, so a group starts with this many to its credit. One
  // that never hits still gets forms where they add less than the least share to its cost.
  static constexpr double kHitsOnCredit = 32;
  static constexpr double kLeastShareOfHits = 1.0 / 64;

  struct Group {
    double searches = 0;
    double cost_of_searches = 0;
    double forms = 0;
    double cost_of_forms = 0;
    double hits = 0;

    bool repays_a_form() const {
      if (forms == 0 || searches == 0) return true;
      const double share =
          std::max(kLeastShareOfHits, (hits + kHitsOnCredit) / (forms + kHitsOnCredit));
      return share * cost_of_searches / searches > cost_of_forms / forms;
    }
  };

  // A rough estimate: building the graph, and a pass over its rows for each of nauty's nodes.
  static std::int64_t cost_of_form(std::int64_t n, std::int64_t nodes) {
    return n * n / 4 + 4 * n * nodes * ((n + 63) / 64);
  }
  std::int64_t last_cost() const {
    return cost_of_form(static_cast<std::int64_t>(vertices_.size()), canonizer_.nodes());
  }

  // Whether the graph has an automorphism besides the swaps of twins, which the searches know.
  bool is_symmetric(Walk& walk) {
    if (symmetric_) return *symmetric_;
    if (!always_ && earlier_cost_ + walk.cost() < kCostBeforeLooking * whole_cost_) return false;
    Walk::Form form;
    const Set& all = graph_.all();
    symmetric_ = always_ || !find(walk, {}, all - graph_.waiting_twins(all), form) ||
                 canonizer_.met_automorphism();
    if (*symmetric_) groups_.resize(all.size() + 1);
    return *symmetric_;
  }

  // A row is never resized, since the states above hold on to their groups.
  Group& group_of(int size, int colors) {
    std::vector<Group>& row = groups_[size];
    if (row.empty()) row.resize(size + 1);
    return row[std::min(colors, size)];
  }

  bool find(Walk& walk, const Set& above, const Set& free, Walk::Form& form) {
    typename BitGraph<Words>::PerVertex place;
    vertices_.clear();
    for (const Set& kind : {above, free}) {
      for (const int v : kind) {
        place[v] = static_cast<std::int16_t>(vertices_.size());
        vertices_.push_back(v);
      }
    }
    canonizer_.start(static_cast<int>(vertices_.size()), above.size());
    for (const int v : vertices_) {
      for (const int u : graph_[v] & (above.has(v) ? free : above | free)) {
        canonizer_.add_neighbor(place[v], place[u]);
      }
    }
    const bool found = canonizer_.find(form.canonical);
    walk.spend(last_cost());
    for (int& v : form.canonical.order) v = vertices_[v];
    form.memo = &forms_;
    form.dominators = static_cast<std::size_t>(above.size());
    return found;
  }

  const BitGraph<Words>& graph_;
  Memo& forms_;
  bool always_;
  Canonizer canonizer_;
  std::int64_t whole_cost_ = cost_of_form(graph_.all().size(), graph_.all().size() / 4 + 1);
  std::int64_t earlier_cost_ = 0;
  std::optional<bool> symmetric_;
  std::vector<std::vector<Group>> groups_;  // by the free vertices, and then the colours
  std::vector<int> vertices_;
};

}  // namespace grundy::exact
