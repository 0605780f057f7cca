// Γ or ∂Γ from the highest colour down. The state is the set of dominators so far, which every
// further class must cover, and the free vertices.
//
// Take a witness with the fewest vertices. A class of one vertex sees all dominators above it, so
// it can move to the top. So the search picks a clique, and then classes of two vertices or more
// in which no vertex can be spared. docs/proofs.md proves this form and each rule that prunes here.
#pragma once

#include <algorithm>
#include <array>

#include "grundy/certificate/problem.hpp"
#include "grundy/solver/exact/bit_graph.hpp"
#include "grundy/solver/exact/pair_bound.hpp"
#include "grundy/solver/exact/symmetry.hpp"

namespace grundy::exact {

template <int Words, bool kAllDominate>
class TopDown {
 public:
  using Set = Bits<Words>;
  static constexpr std::size_t kKeyWords = 2 * Words;

  TopDown(const BitGraph<Words>& graph, Walk& walk, Symmetry<Words>* symmetry = nullptr)
      : graph_(graph), walk_(walk), trace_(walk.trace()), symmetry_(symmetry) {}

  Answer decide(int k) {
    const Set& all = graph_.all();
    return walk_.finish(grow_clique({}, able(k, all, all), k));
  }

 private:
  struct Node {
    Set above;  // the dominators
    Set free;
    int colors = 0;
    Set tight{};  // the dominators that have no neighbour to spare
  };

  // A class in the making.
  struct Draft {
    Set members{};
    Set dominator{};  // for ∂Γ
    Set uncovered;
    Set once{};  // covered by one member only, which is not the dominator
    Set open;    // what may join
    int room = 0;
  };

  Set able(int color, const Set& among, const Set& free) const {
    return kAllDominate ? graph_.able_to_hold(color, among, free)
                        : graph_.with_degree(color - 1, among, free);
  }

  static std::array<std::uint64_t, kKeyWords> key_of(const Set& first, const Set& second) {
    std::array<std::uint64_t, kKeyWords> key;
    std::ranges::copy(second.words, std::ranges::copy(first.words, key.begin()).out);
    return key;
  }

  bool grow_clique(const Set& clique, const Set& candidates, int colors) {
    if (colors <= 0 || walk_.step(4 * Words * Words)) return true;
    const Set free = graph_.all() - clique;
    if (!graph_.may_have_clique(2 * colors - free.size(), candidates, walk_)) return false;
    // The key's sets overlap, unlike those of a state below the clique.
    return walk_.visit(key_of(clique, graph_.all()), colors, [&] {
      Set later = candidates;
      trace_.open_clique();
      for (const int v : candidates - graph_.waiting_twins(free)) {
        later.remove(v);
        trace_.enter(v, true);
        if (grow_clique(clique | Set::of(v), later & graph_[v], colors - 1)) {
          return walk_.keep(Set::of(v));
        }
        trace_.leave();
      }
      trace_.below_clique();
      if (!clique.empty() && descend({clique, free, colors})) return true;
      trace_.close_clique();
      return false;
    });
  }

  bool descend(Node node) {
    if (node.colors == 0 || walk_.step(8 * Words * Words)) return true;
    if (node.free.size() < 2 * node.colors) return false;
    Set whole = node.free;  // what covers all alone, and so belongs in the clique
    for (const int v : node.above) {
      const int spare = graph_.degree(v, node.free) - node.colors;
      if (spare < 0) return false;
      if (spare == 0) node.tight.add(v);
      whole &= graph_[v];
    }
    if (!has_enough_pairs(graph_, node.above, node.tight, node.free, node.colors))
      return trace_.by_pairs();
    const auto key = key_of(node.above, node.free);
    const auto search = [&] { return expand(node, whole); };
    if (symmetry_ == nullptr) return walk_.visit(key, node.colors, search);
    return symmetry_->visit(walk_, key, node.above, node.free, node.colors, search);
  }

  bool expand(const Node& node, const Set& whole) {
    if (!graph_.has_stair(node.colors, node.free, node.free)) return trace_.by_stair();
    Draft draft{.uncovered = node.above,
                .open = node.free - graph_.waiting_twins(node.free),
                .room = node.free.size() - 2 * (node.colors - 1)};
    if constexpr (kAllDominate) {
      if (able(node.colors + 1, node.above, node.free) != node.above) return false;
      draft.open = able(node.colors, draft.open - whole, node.free);
      return cover(node, draft);
    }
    trace_.open_leaders();
    for (const int v : able(node.colors, draft.open - whole, node.free)) {
      Draft led = joined(node, draft, v);
      led.dominator = led.members;
      led.once = {};
      trace_.enter(v, true);
      if (cover(node, led)) return true;
      trace_.leave();
    }
    return trace_.close();
  }

  Draft joined(const Node& node, Draft draft, int v) const {
    draft.members.add(v);
    draft.once = (draft.once - graph_[v]) | (draft.uncovered & graph_[v]);
    draft.uncovered -= graph_[v];
    draft.open -= graph_.closed(v);
    for (const int u : node.tight& graph_[v]) draft.open -= graph_[u];
    --draft.room;
    return draft;
  }

  bool cover(const Node& node, Draft draft) {
    for (const int v : draft.members - draft.dominator) {
      if ((graph_[v] & draft.once).empty()) return false;
    }
    if (draft.uncovered.empty()) {
      const Set above = node.above | (kAllDominate ? draft.members : draft.dominator);
      return descend({above, node.free - draft.members, node.colors - 1}) &&
             walk_.keep(draft.members);
    }
    if (walk_.step(Words * Words)) return true;
    Set branches = draft.open;
    int pivot = draft.uncovered.first();
    for (const int v : draft.uncovered) {
      if (draft.room == 1) {
        branches &= graph_[v];
      } else if (graph_.degree(v, draft.open) < branches.size()) {
        branches = graph_[v] & draft.open;
        pivot = v;
      }
    }
    trace_.open_cover(pivot);
    for (const int v : branches) {
      trace_.enter(v, kAllDominate);
      if (cover(node, joined(node, draft, v))) return true;
      trace_.leave();
      draft.open.remove(v);
    }
    return trace_.close();
  }

  const BitGraph<Words>& graph_;
  Walk& walk_;
  Trace& trace_;
  Symmetry<Words>* symmetry_;
};

}  // namespace grundy::exact
