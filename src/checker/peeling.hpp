// The trees that refute a rest: they show that G[rest] has no Grundy witness of k colours.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "checker/bit_graph.hpp"

namespace grundy_check {

template <int width>
class Peeling {
 public:
  using Graph = BitGraph<width>;
  using Set = std::bitset<width>;

  Peeling(const Graph& live, const std::vector<Lemma>& earlier)
      : graph(live), in(live.in), lemmas(earlier) {}

  // `tops` holds all tops of the rest, and perhaps other vertices.
  void refute(const Set& rest, Set tops, int k) {
    const int clique = 2 * k - Graph::size(rest);
    if (!has_tops(rest, tops, k, std::max(1, clique))) return in.skip_tree();
    const Column at = in.here();
    const char rule = in.rule();
    if (rule == 'n') return graph.no_clique(tops, clique, at);
    if (rule == 's') return stair(rest, k, at);
    if (rule == 'd') return divide(rest, tops, k);
    if (rule == 'u' || rule == 'i') return use_lemma(rest, k, rule == 'i', at);
    in.require(rule == 'b', at, rule == 'x' ? "x: the rest is not dead" : "there is no such rule");
    bool complete = true;
    Graph::each(rest, [&](int v) { complete &= Graph::size(rest & ~graph.rows[v]) == 1; });
    in.require(k > 1 && !complete, at, "b: the rest is a clique, or needs one colour only");
    branch({rest, tops, k, {}, rest, {}}, at);
  }

 private:
  struct Draft {
    Set rest, tops;
    int k;
    Set members, open, owed;
  };

  int degree(int v, const Set& within) const { return Graph::size(graph.rows[v] & within); }

  // Narrows `tops` to the vertices of height k or more, unless fewer than `least` are left.
  bool has_tops(const Set& rest, Set& tops, int k, int least) const {
    Graph::each(tops &= rest, [&](int v) { tops[v] = degree(v, rest) >= k - 1; });
    std::array<int, width> height;
    Graph::each(rest, [&](int v) { height[v] = k; });
    Set level = rest;  // those of height j or more
    for (int j = 1; j < k && Graph::size(tops) >= least; ++j) {
      in.spend(width);
      const Set whole = level;
      Graph::each(whole, [&](int v) {
        height[v] = std::min(height[v], j + degree(v, whole));
        if (height[v] == j) level.reset(v);
        if (height[v] < k) tops.reset(v);
      });
    }
    return Graph::size(tops) >= least;
  }

  void stair(Set rest, int t, Column at) const {
    for (int before = 0; t > 0 && t != before;) {
      before = t;
      in.spend(width);
      Graph::each(rest, [&](int v) {
        if (t == 0 || degree(v, rest) < t - 1) return;
        rest.reset(v);
        --t;
      });
    }
    in.require(t > 0, at, "s: the stair has a vertex for every colour");
  }

  void divide(const Set& rest, const Set& tops, int k) {
    in.expect('(');
    Set part = rest & Set().set(graph.vertex());
    for (Set done; done != part;) {
      const Set fresh = part & ~done;
      done = part;
      Graph::each(fresh, [&](int v) { part |= graph.rows[v] & rest; });
    }
    refute(part, tops, k);
    refute(rest & ~part, tops, k);
    in.expect(')');
  }

  void use_lemma(const Set& rest, int k, bool by_image, Column at) const {
    const Lemma& lemma = cited_lemma(in, lemmas, k, at);
    in.require(lemma.kind == Lemma::Kind::rest, at, "the lemma is of another kind");
    if (by_image) {
      graph.image_of(lemma, {}, rest, at);
    } else {
      Set theirs;
      for (const int v : lemma.others) theirs.set(graph.number[v]);
      in.require(theirs == rest, at, "u: the lemma has other vertices");
    }
    in.expect(')');
  }

  void branch(Draft draft, Column at) {
    in.expect('(');
    const int p = graph.vertex();
    in.require(draft.open[p] || draft.owed[p], at, "b: the class already covers the vertex");
    while (!in.accept(')')) {
      const int v = graph.vertex();
      if (!draft.open[v]) {
        in.skip_tree();
        continue;
      }
      draft.open.reset(v);
      refute({draft.rest, Set(draft.tops).reset(v), draft.k, Set(draft.members).set(v),
              draft.open & ~graph.rows[v], draft.owed & ~graph.rows[v]});
      draft.owed.set(v);
    }
    in.require(!draft.open[p] && degree(p, draft.open) == 0, at, "b: a case is missing");
  }

  void refute(const Draft& draft) {
    const Set left = draft.rest & ~draft.members;
    if (draft.open.none()) {
      if (draft.owed.any() || Graph::size(draft.members) < 2) return in.skip_tree();
      return refute(left, draft.tops, draft.k - 1);
    }
    const int too_few = std::max(0, 2 * (draft.k - 1) - Graph::size(left));
    if (Graph::size(draft.tops) <= too_few) return in.skip_tree();
    const Column at = in.here();
    in.require(in.rule() == 'b', at, "b: the class is neither whole nor dead");
    branch(draft, at);
  }

  const Graph& graph;
  Tokens& in;
  const std::vector<Lemma>& lemmas;
};

}  // namespace grundy_check
