// The live graph as rows of bits, for at most `width` live vertices, and the rules `n` and `i`.
// Within it they are numbered from 0.
#pragma once

#include <array>
#include <bit>
#include <bitset>
#include <vector>

#include "checker/position.hpp"
#include "checker/tokens.hpp"

namespace grundy_check {

struct Lemma {
  enum class Kind { clique, color_class, start, rest };
  Kind kind;
  int c;
  std::vector<int> leaders{};
  std::vector<int> others{};  // barred in a clique, placed in a class, and else free
};

template <int width>
struct BitGraph {
  using Set = std::bitset<width>;

  static void each(Set set, auto visit) {
    for (int base = 0; set.any(); set >>= 64, base += 64) {
      for (auto word = (set & Set(~0ULL)).to_ullong(); word != 0; word &= word - 1) {
        visit(base + std::countr_zero(word));
      }
    }
  }
  static int size(const Set& set) { return static_cast<int>(set.count()); }

  BitGraph(Tokens& tokens, const Position& pos) : in(tokens), number(pos.n, -1) {
    in.spend(pos.n);
    for (int v = 0; v < pos.n; ++v) {
      if (!pos.is_live(v)) continue;
      all.set(number[v] = static_cast<int>(live.size()));
      live.push_back(v);
    }
    for (const int v : live) {
      for (const int u : pos.neighbors(v)) {
        if (pos.is_live(u)) rows[number[v]].set(number[u]);
      }
    }
  }

  int vertex() const {
    const Column at = in.here();
    const int v = in.vertex(static_cast<int>(number.size()));
    in.require(number[v] >= 0, at, "an earlier step has deleted vertex ", v);
    return number[v];
  }
  Set where(auto test) const {
    Set set;
    each(all, [&](int v) { set[v] = test(live[v]); });
    return set;
  }

  // `n`: no clique of `wanted` vertices lies in `among`.
  void no_clique(Set among, int wanted, Column at) const {
    in.require(wanted > 0, at, "n: no clique is needed here");
    for (in.expect('('); Tokens::is_digit(in.peek());) {
      const int v = vertex();
      if (const Set next = among & rows[v]; !among[v] || size(next) < wanted - 1) {
        in.skip_tree();
      } else {
        const Column inner = in.here();
        in.require(in.rule() == 'n', inner, "n: the candidates are not too few");
        no_clique(next, wanted - 1, inner);
      }
      among.reset(v);
    }
    while (in.accept(';')) {
      Set group;
      do {
        const int v = vertex();
        in.require((rows[v] & group).none(), at, "n: a group has an edge");
        group.set(v);
      } while (Tokens::is_digit(in.peek()));
      wanted -= (among & group).any();
      among &= ~group;
    }
    in.expect(')');
    in.require(size(among) < wanted, at, "n: too many groups and candidates");
  }

  // The list of `i`: it must take the lemma's leaders and free vertices to these.
  void image_of(const Lemma& lemma, Set leaders, Set free, Column at) const {
    std::array<int, width> from, to;
    int count = 0;
    const auto pair_with = [&](const std::vector<int>& vertices, Set& left) {
      for (const int v : vertices) {
        from[count] = number[v];
        to[count] = vertex();
        in.require(left[to[count]], at, "i: the list repeats or misplaces vertex ",
                   live[to[count]]);
        left.reset(to[count++]);
      }
      in.require(left.none(), at, "i: the position has more vertices than the lemma");
    };
    pair_with(lemma.leaders, leaders);
    pair_with(lemma.others, free);
    in.spend(count * count);
    bool same = true;
    for (int i = static_cast<int>(lemma.leaders.size()); i < count; ++i) {
      for (int j = 0; j < i; ++j) same &= rows[from[i]][from[j]] == rows[to[i]][to[j]];
    }
    in.require(same, at, "i: the edges differ");
  }

  Tokens& in;
  std::vector<int> live, number;  // from these numbers to vertices, and back
  std::array<Set, width> rows{};
  Set all;
};

// Reads "(" and the number of a lemma with at most c colours, for `u` and `i`.
inline const Lemma& cited_lemma(Tokens& in, const std::vector<Lemma>& lemmas, int c, Column at) {
  in.expect('(');
  const auto i = in.number("a lemma");
  in.require(i >= 1 && i <= std::ssize(lemmas), at, "no earlier line has this lemma");
  in.require(lemmas[i - 1].c <= c, at, "the lemma has more colours to fill");
  in.spend(lemmas[i - 1].leaders.size() + lemmas[i - 1].others.size());
  return lemmas[i - 1];
}

}  // namespace grundy_check
