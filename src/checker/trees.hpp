// The trees that refute a position, in the order of docs/proofs.md. Each is checked as it is read.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <numeric>
#include <set>
#include <span>
#include <vector>

#include "checker/bit_graph.hpp"
#include "checker/matching.hpp"
#include "checker/position.hpp"
#include "checker/tokens.hpp"

namespace grundy_check {

class Trees {
 public:
  Trees(Tokens& tokens, Position& position, const std::vector<Lemma>& earlier, int format)
      : in(tokens), pos(position), lemmas(earlier), version(format), mark(pos.n) {}

  // Leaves bars and the like behind, so it runs in a branch.
  void refute() {
    if (pos.dead()) return in.skip_tree();
    const Column at = in.here();
    const char rule = in.rule();
    in.require(pos.c() > 0, at, "all colours are filled here, so nothing refutes the position");
    if (rule == 'q') return branch_on_clique(at);
    if (rule == 'l') return branch_on_leader(at);
    if (rule == 'c') return branch_on_cover(at);
    if (rule == 'u') return use_lemma(at);
    if (rule == 's') return stair(at, false);
    if (rule == 'k') return coloring(at);
    if (rule == 'm') return matching(at);
    if (rule == 'f') return forcing(at);
    if (rule == 't' && version > 1) return stair(at, true);
    if (rule == 'n' && version > 1) return no_clique(at);
    if (rule == 'i' && version > 1) return use_image(at);
    in.require(false, at, rule == 'x' ? "x: the position is not dead" : "there is no such rule");
  }

  // Calls `use` with the narrowest Matching, and so BitGraph, that holds the live vertices.
  void on_bits(Column at, auto use) {
    in.require(pos.live_count() <= 256, at, "more than 256 vertices are live");
    const auto use_current = [&]<class Bits>(std::unique_ptr<Bits>& bits) {
      // A step that deletes vertices may follow a bound.
      if (!bits || std::ssize(bits->live) != pos.live_count())
        bits = std::make_unique<Bits>(in, pos);
      use(*bits);
    };
    pos.live_count() <= 64 ? use_current(narrow) : use_current(wide);
  }

 private:
  int vertex() { return in.vertex(pos.n); }

  // Reads the tree of v, which is skipped unless v joins.
  bool refute_after(int v, bool joins) {
    if (joins) {
      pos.branch([&] {
        pos.join(v);
        refute();
      });
    } else {
      in.skip_tree();
    }
    return joins;
  }
  bool needs_no_tree(int v) {
    bool dead = false;
    if (!pos.may_join(v)) return true;
    pos.branch([&] {
      pos.join(v);
      dead = pos.dead();
    });
    return dead;
  }

  void branch_on_clique(Column at) {
    in.require(pos.in_clique(), at, "q: the position is not in the clique");
    for (in.expect('('); !in.accept(';');) {
      if (const int v = vertex(); refute_after(v, pos.is_candidate(v))) pos.bar(v);
    }
    for (const int v : pos.around_clique()) {
      in.require(!pos.is_candidate(v) || pos.waits(v), at, "q: no case for vertex ", v);
    }
    pos.start_class();
    refute();
    in.expect(')');
  }

  void branch_on_leader(Column at) {
    in.require(pos.partial, at, "l: the rule is for partial only");
    in.require(pos.at_start(), at, "l: the position is not a start");
    std::set<int> listed;
    for (in.expect('('); !in.accept(')');) {
      if (const int v = vertex(); refute_after(v, pos.may_join(v))) listed.insert(v);
    }
    for (const int v : pos.with_degree_at_least(pos.c() - 1)) {
      in.require(listed.contains(v) || needs_no_tree(v), at, "l: no case for vertex ", v);
    }
  }

  void branch_on_cover(Column at) {
    in.require(!pos.in_clique(), at, "c: the position is in the clique");
    in.require(!pos.partial || !pos.at_start(), at, "c: the class has no leader yet");
    in.expect('(');
    const int p = vertex();
    in.require(pos.is_above(p), at, "c: the leaders above do not include vertex ", p);
    in.require(!pos.touches_member(p), at, "c: a member already covers vertex ", p);
    while (!in.accept(')')) {
      if (const int v = vertex(); refute_after(v, pos.may_join(v))) pos.bar(v);
    }
    for (int v : pos.neighbors(p)) in.require(needs_no_tree(v), at, "c: no case for vertex ", v);
  }

  void use_lemma(Column at) {
    using enum Lemma::Kind;
    const auto& [kind, c, leaders, others] = cited_lemma(in, lemmas, pos.c(), at);
    in.expect(')');
    in.require(kind == clique ? pos.in_clique() : kind != rest && pos.at_start(), at,
               "the lemma is of another kind");
    // A lemma's vertices are all different, so with equal counts the sets are equal.
    auto placed = std::ssize(leaders) + (kind == clique ? 0 : std::ssize(others));
    if (kind == start) placed = pos.live_count() - std::ssize(others);
    in.require(leaders.size() == pos.leaders().size(), at, "u: the counts of leaders differ");
    in.require(placed == pos.placed_count(), at, "u: the counts of placed vertices differ");
    for (const int v : leaders)
      in.require(pos[v].leads, at, "u: only the lemma has the leader ", v);
    for (const int v : others) {
      in.require(kind != clique || !pos.is_candidate(v), at, "u: the lemma bars the candidate ", v);
      in.require(kind != color_class || !pos.is_free(v), at, "u: only the lemma places vertex ", v);
      in.require(kind != start || pos.is_free(v), at, "u: only the lemma leaves free vertex ", v);
    }
  }

  void use_image(Column at) {
    const Lemma& lemma = cited_lemma(in, lemmas, pos.c(), at);
    in.require(lemma.kind == Lemma::Kind::start && pos.at_start(), at,
               "the lemma is of another kind");
    on_bits(at, [&](const auto& bits) {
      bits.image_of(lemma, bits.where([&](int v) { return pos[v].leads; }),
                    bits.where([&](int v) { return pos.is_free(v); }), at);
    });
    in.expect(')');
  }

  void stair(Column at, bool by_twins) {
    int t = pos.d();
    std::set<int> passed_over;
    for (const int v : by_twins ? pos.with_degree_at_least(0) : std::span<const int>()) {
      if (pos.waits(v) && !pos.adjacent(v, pos[v].twin)) passed_over.insert(v);
    }
    for (int before = 0; t > 0 && t != before;) {
      before = t;
      for (const int v : pos.with_degree_at_least(t - 1)) {
        if (t == 0 || !pos.is_free(v) || pos[v].degree < t - 1 || passed_over.contains(v)) continue;
        pos.place(v, false);
        --t;
      }
    }
    in.require(t > 0, at, "s: the stair has a vertex for every colour");
  }

  void no_clique(Column at) {
    in.require(pos.in_clique(), at, "n: the position is not in the clique");
    on_bits(at, [&](const auto& bits) {
      bits.no_clique(bits.where([&](int v) { return pos.is_candidate(v); }),
                     2 * pos.c() - pos.free_count(), at);
    });
  }

  void coloring(Column at) {
    in.require(pos.in_clique(), at, "k: the position is not in the clique");
    const auto before = stamp;  // each group takes a stamp of its own
    in.expect('(');
    for (bool more = in.peek() != ')'; more; more = in.accept(';')) {
      ++stamp;
      do {
        const int v = vertex();
        for (int u : pos.neighbors(v)) in.require(mark[u] != stamp, at, "k: a group has an edge");
        mark[v] = stamp;
      } while (Tokens::is_digit(in.peek()));
    }
    in.expect(')');
    auto groups = stamp - before;
    for (const int v : pos.around_clique()) groups += pos.is_candidate(v) && mark[v] <= before;
    in.require(groups < 2 * pos.c() - pos.free_count(), at, "k: too many groups and candidates");
  }

  void matching(Column at) {
    in.require(pos.at_start(), at, "m: the position is not a start");
    on_bits(at, [&](auto& bits) {
      in.require(bits.refutes(pos), at, "m: the matching is large enough");
    });
  }

  void forcing(Column at) {
    in.require(!pos.partial, at, "f: the rule is for grundy only");
    bool contradiction = false;
    for (in.expect('('); !in.accept(')');) {
      const int p = vertex();
      in.require(pos[p].leads, at, "f: the placed leaders do not include vertex ", p);
      const int j = static_cast<int>(in.number("a colour", 2, pos.d()));
      contradiction = contradiction || thin_crowd(p, j);
    }
    in.require(contradiction || place_forced(), at, "f: no contradiction is reached");
  }
  // Stage 1 for one pair. Like stage 2, it says whether it reaches a contradiction.
  bool thin_crowd(int p, int j) {
    int slack = -(pos.d() - j + 1), left = 0;
    ++stamp;
    for (const int u : pos.neighbors(p)) {
      mark[u] = stamp;
      slack += pos[u].height >= j;
    }
    const auto in_crowd = [&](int u) { return mark[u] == stamp && pos[u].height >= j; };
    // Any vertex of the crowd is high enough for any of the j - 1 colours, so the first ones do.
    const auto height = [&](int w) { return in_crowd(w) && --left < 0 ? 0 : pos[w].height; };
    for (int before = -1; slack >= 0 && slack != before;) {
      before = slack;
      for (const int u : pos.neighbors(p)) {
        left = slack;
        if (slack < 0 || !in_crowd(u) || pos.supply(u, j - 1, height) >= j - 1) continue;
        pos.lower_height(u, j - 1);
        --slack;
      }
    }
    return slack < 0 || pos.starved();
  }
  bool place_forced() {
    std::map<int, int> floors;  // of free vertices, where not 0
    do {
      for (const int p : pos.leaders()) {
        const auto height = [&](int u) { return std::min(pos[u].height, pos.d()); };
        std::vector<int> count(pos.d() + 2), floor(pos.d() + 1);  // for each height
        for (const int u : pos.neighbors(p)) ++count[height(u)];
        int high = std::accumulate(count.begin() + 2, count.end(), 0);  // those of height j or more
        for (int j = 2; j <= pos.d(); high -= count[j++]) {
          floor[j] = high == pos.d() - j + 1 ? j : floor[j - 1];
        }
        for (const int u : pos.neighbors(p)) {
          if (floor[height(u)] > 0) floors[u] = std::max(floors[u], floor[height(u)]);
        }
      }
      int highest = 0;
      for (const auto& [v, floor] : floors) {
        if (floor > pos[v].height) return true;
        highest = std::max(highest, floor);
      }
      if (highest == 0) return false;
      pos.set_colors(highest - 1);
      for (const auto& [v, floor] : floors) {
        if (floor == highest) pos.place(v, true);
      }
      std::erase_if(floors, [&](const auto& entry) { return entry.second == highest; });
    } while (!pos.starved());
    return true;
  }

  Tokens& in;
  Position& pos;
  const std::vector<Lemma>& lemmas;
  int version;
  std::unique_ptr<Matching<64>> narrow;
  std::unique_ptr<Matching<256>> wide;
  std::vector<std::int64_t> mark;  // a set of vertices: those marked with the latest stamp
  std::int64_t stamp = 0;
};

}  // namespace grundy_check
