// docs/proofs.md word for word: a position is a value, and nothing is kept from one to the next.
#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "small_graph.hpp"

namespace grundy_check::testing {

struct Model {
  using Heights = std::vector<int>;
  using Pairs = std::vector<std::pair<int, int>>;

  const SmallGraph* graph;
  bool partial;
  Mask live;
  std::vector<int> twin, cap;
  bool in_clique = true;
  int c = 0;
  Mask placed = 0, leaders = 0, members = 0, barred = 0;

  Mask row(int v) const { return graph->row[v]; }
  Mask free() const { return live & ~placed; }
  Mask above() const { return leaders & ~members; }
  Mask uncovered() const { return above() & ~graph->around(members); }
  int d() const { return members != 0 ? c - 1 : c; }
  bool at_start() const { return !in_clique && members == 0; }
  bool waits(int v) const { return twin[v] >= 0 && (free() & bit(twin[v])) != 0; }
  bool would_lead() const { return !partial || members == 0; }
  bool has_spare() const {
    Mask needed = partial ? leaders : 0;
    for (const int p : each(above())) {
      if (size(row(p) & members) == 1) needed |= row(p);
    }
    return (members & ~needed) != 0;
  }
  bool is_candidate(int v) const {
    return (free() & ~barred & bit(v)) != 0 && (placed & ~row(v)) == 0 &&
           cap[v] >= c + size(placed);
  }
  bool may_join(int v) const {
    return (free() & ~barred & bit(v)) != 0 && !waits(v) && (row(v) & members) == 0 &&
           (!would_lead() || heights()[v] >= c);
  }
  Model start() const {
    Model next = *this;
    next.in_clique = false;
    next.members = next.barred = 0;
    return next;
  }
  Model join(int v) const {
    Model next = *this;
    next.placed |= bit(v);
    if (would_lead()) next.leaders |= bit(v);
    if (!in_clique) next.members |= bit(v);
    const bool finished = size(next.members) >= 2 && !next.has_spare() && next.uncovered() == 0;
    if (in_clique || finished) --next.c;
    return finished ? next.start() : next;
  }

  static Mask at_least(Mask set, const Heights& h, int j) {
    for (const int v : each(set)) {
      if (h[v] < j) set &= ~bit(v);
    }
    return set;
  }
  bool supplies(Mask set, const Heights& h, int t) const {
    for (int j = 1; j <= t; ++j) {
      if (size(partial ? set : at_least(set, h, j)) < t - j + 1) return false;
    }
    return true;
  }
  Heights settle(Heights h) const {
    for (Heights before; before != h;) {
      before = h;
      for (const int v : each(free())) h[v] -= supplies(row(v) & free(), h, h[v] - 1) ? 0 : 1;
    }
    return h;
  }
  Heights heights() const { return settle(cap); }
  bool starved(const Heights& h) const {
    return std::ranges::any_of(each(leaders),
                               [&](int p) { return !supplies(row(p) & free(), h, d()); });
  }
  bool dead() const {
    const bool few = size(free()) < (at_start() ? 2 * c : 2 * c - 1);
    return c >= 1 &&
           ((!in_clique && (has_spare() || uncovered() == 0 || few)) || starved(heights()));
  }

  bool stair() const {
    int t = d();
    Mask left = free();
    for (int round = 0; round < graph->n; ++round) {
      for (const int v : each(left)) {
        if (t == 0 || size(row(v) & left) < t - 1) continue;
        left &= ~bit(v);
        --t;
      }
    }
    return t > 0;
  }

  bool coloring(const std::vector<Mask>& groups) const {
    Mask outside = live;
    for (const Mask group : groups) outside &= ~group;
    const auto lone = std::ranges::count_if(each(outside), [&](int v) { return is_candidate(v); });
    return in_clique &&
           std::ranges::all_of(groups, [&](Mask g) { return graph->independent(g); }) &&
           std::ssize(groups) + lone < 2 * c - size(free());
  }

  bool matching() const {
    const auto apart = [&](int v) { return live & ~row(v) & ~bit(v); };
    int in_triples = 0;
    std::vector<Mask> partners(graph->n);
    for (const int v : each(free())) {
      in_triples += std::ranges::any_of(each(apart(v)), [&](int w) { return apart(v) & apart(w); });
      for (const int w : each(apart(v) & free())) {
        const auto allows = [&](int p) {
          const int adjacent = size(row(p) & (bit(v) | bit(w)));
          return adjacent == 1 || (adjacent == 2 && size(row(p) & free()) != c);
        };
        if (std::ranges::all_of(each(leaders), allows)) partners[v] |= bit(w);
      }
    }
    int largest = size(free());  // by the deficiency form of Hall's theorem
    const SmallGraph between{graph->n, partners};
    for (Mask set = free(); set != 0; set = (set - 1) & free()) {
      largest = std::min(largest, size(free()) - size(set) + size(between.around(set)));
    }
    return at_start() && largest < 2 * std::max(3 * c - size(free()), c - in_triples / 3);
  }

  // The pairs must be in range.
  bool forcing(const Pairs& pairs) const {
    if (partial) return false;
    Heights h = heights();
    for (const auto& [p, j] : pairs) {
      for (Heights before; before != h;) {
        before = h;
        const Mask crowd = at_least(row(p) & free(), h, j);
        const int slack = size(crowd) - (d() - j + 1);
        if (slack < 0) return true;
        for (const int u : each(crowd)) {
          Mask inside = row(u) & crowd;
          while (size(inside) > slack) inside &= inside - 1;
          if (supplies((row(u) & free() & ~crowd) | inside, h, j - 1)) continue;
          h = before;  // the last that does not stand, where the checker takes the first
          h[u] = j - 1;
        }
      }
      h = settle(h);
      if (starved(h)) return true;
    }
    Model copy = *this;
    Heights floor(graph->n);
    for (; !copy.starved(h); h = copy.settle(h)) {
      for (const int p : each(copy.leaders)) {
        for (int j = 2; j <= copy.d(); ++j) {
          const Mask high = at_least(row(p) & copy.free(), h, j);
          for (const int v : each(size(high) == copy.d() - j + 1 ? high : 0))
            floor[v] = std::max(floor[v], j);
        }
      }
      int j = 0;
      for (const int v : each(copy.free())) {
        if (floor[v] > h[v]) return true;
        j = std::max(j, floor[v]);
      }
      if (j == 0) return false;
      copy.leaders |= at_least(copy.free(), floor, j);
      copy.placed |= copy.leaders;
      copy.members = 0;
      copy.c = j - 1;
    }
    return true;
  }

  // By brute force, with no cap, height or rule.
  bool has_completion() const {
    if (!in_clique && c == 0) return true;
    const Mask open = free() & ~barred;
    for (Mask set = open;; set = (set - 1) & open) {
      if (in_clique ? completes_with_clique(set) : completes_with_class(set | members)) return true;
      if (set == 0) return false;
    }
  }
  bool completes_with_clique(Mask set) const {
    if (size(set) > c) return false;
    for (const int v : each(set | placed)) {
      if (((set | placed) & ~row(v)) != bit(v)) return false;
      if ((set & bit(v)) != 0 && waits(v) && (set & bit(twin[v])) == 0) return false;
    }
    Model next = start();
    next.leaders = next.placed |= set;
    next.c -= size(set);
    return next.has_completion();
  }
  bool completes_with_class(Mask top) const {
    if (size(top) < 2 || !graph->independent(top) || (above() & ~graph->around(top)) != 0)
      return false;
    for (const int v : each(top)) {
      if (twin[v] >= 0 && ((free() | members) & bit(twin[v])) != 0) return false;
    }
    for (const int leader : each(members != 0 ? members & leaders : top)) {
      Model next = *this;
      next.placed |= next.members = top;
      next.leaders |= partial ? bit(leader) : top;
      --next.c;
      if (!next.has_spare() && next.start().has_completion()) return true;
      if (!partial) break;
    }
    return false;
  }
};

}  // namespace grundy_check::testing
