// Γ from the lowest colour up: Γ(S) = 1 + max Γ(S - X) over the maximal independent sets X of S
// (Bonnet, Foucaud, Kim and Sikora).
//
// A class of one vertex sees all above it, so it can move to the top. Hence X has two vertices or
// more until a clique is left, and k colours on S need a clique of 2k - |S| vertices that can each
// hold colour k.
#pragma once

#include <algorithm>

#include "grundy/solver/exact/bit_graph.hpp"
#include "grundy/solver/exact/symmetry.hpp"

namespace grundy::exact {

template <int Words>
class Peeling {
 public:
  using Set = Bits<Words>;
  static constexpr std::size_t kKeyWords = Words;

  Peeling(const BitGraph<Words>& graph, Walk& walk, Symmetry<Words>* symmetry = nullptr)
      : graph_(graph), walk_(walk), trace_(walk.trace()), symmetry_(symmetry) {
    trace_.start_peeling();
  }

  Answer decide(int k) { return decide(k, graph_.all()); }

  // For the subgraph on these vertices.
  Answer decide(int k, const Set& within) {
    Answer answer = walk_.finish(reach(within, within, k));
    std::ranges::reverse(answer.witness.classes);
    return answer;
  }

 private:
  struct Node {
    Set rest;
    Set tops;  // what can hold colour k
    int k = 0;
    int least_tops = 0;  // the size of the clique that must be left
  };

  bool reach(const Set& rest, Set tops, int k) {
    if (k <= 0) return true;
    if (walk_.step(4 * Words * Words)) return true;
    tops = graph_.with_degree(k - 1, tops, rest);
    if (tops.size() < std::max(1, 2 * k - rest.size())) return false;
    if (!graph_.may_have_clique(2 * k - rest.size(), tops, walk_)) return false;
    if (const Set part = graph_.component(tops.first(), rest); part != rest) {
      trace_.put("d(");
      trace_.put_vertex(tops.first());
      for (const Set& side : {part, rest - part}) {
        const std::size_t before = trace_.size();
        if (reach(side, tops & side, k)) return true;
        if (trace_.size() == before) trace_.put("x");
      }
      return trace_.close();
    }
    const auto search = [&] { return expand(rest, tops, k); };
    if (symmetry_ == nullptr) return walk_.visit(rest.words, k, search);
    return symmetry_->visit(walk_, rest.words, {}, rest, k, search);
  }

  bool expand(const Set& rest, Set tops, int k) {
    if (Set clique{}; graph_.has_clique(k, tops, walk_, clique)) {
      for (const int v : clique) walk_.keep(Set::of(v));
      return true;
    }
    if (!graph_.has_stair(k, rest, rest)) return trace_.by_stair();
    tops = graph_.able_to_hold(k, tops, rest);
    if (tops.empty()) return false;
    return choose({rest, tops, k, 2 * (k - 1) - rest.size()}, {}, 0, rest, {});
  }

  // Bron and Kerbosch's enumeration. `open` may still join the class; `owed` may not, and has no
  // neighbour in it yet.
  bool choose(const Node& node, const Set& members, int size, Set open, Set owed) {
    const Set tops = node.tops - members;
    if (open.empty()) {
      return owed.empty() && size > 1 && reach(node.rest - members, tops, node.k - 1) &&
             walk_.keep(members);
    }
    if (tops.size() <= std::max(0, node.least_tops + size)) return false;
    if (walk_.step(Words * Words)) return true;
    Set branches = open;
    int fewest = open.size();
    int pivot = open.first();
    for (const int v : open | owed) {
      const Set cover = graph_.closed(v) & open;
      if (const int count = cover.size(); count < fewest) {
        branches = cover;
        fewest = count;
        pivot = v;
      }
    }
    trace_.put("b(");
    trace_.put_vertex(pivot);
    for (const int v : branches) {
      trace_.put_vertex(v);
      if (choose(node, members | Set::of(v), size + 1, open - graph_.closed(v), owed - graph_[v])) {
        return true;
      }
      trace_.end_branch();
      open.remove(v);
      owed.add(v);
    }
    return trace_.close();
  }

  const BitGraph<Words>& graph_;
  Walk& walk_;
  Trace& trace_;
  Symmetry<Words>* symmetry_;
};

}  // namespace grundy::exact
