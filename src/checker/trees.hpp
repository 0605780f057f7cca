// Reads a tree and checks that it refutes the position. A rule that does not hold throws Failure.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "checker/forcing.hpp"
#include "checker/graph.hpp"
#include "checker/matching.hpp"
#include "checker/position.hpp"
#include "checker/pulse.hpp"
#include "checker/tokens.hpp"

namespace grundy_check {

struct Lemma {
  bool in_clique;
  int c;
  std::vector<int> leaders;
  std::vector<int> others;  // barred in the clique, and placed below it
};

class Trees {
 public:
  Trees(Tokens& in, Position& position, const std::vector<Lemma>& lemmas, Pulse& pulse)
      : in_(in),
        position_(position),
        graph_(position.graph()),
        lemmas_(lemmas),
        pulse_(pulse),
        forcing_(position),
        grouped_(graph_.size()),
        group_(graph_.size()) {}

  int vertex() { return in_.number_in(1, graph_.size(), "a vertex") - 1; }

  // Leaves bars and the like behind, so the caller runs it in a branch.
  void refute() {
    if (position_.dead()) return in_.skip_tree();
    const Column at = in_.here();
    const char rule = in_.rule();
    require(position_.c() > 0, at, "all colours are filled here, so nothing refutes the position");
    switch (rule) {
      case 'q':
        return branch_on_clique(at);
      case 'l':
        return branch_on_leader(at);
      case 'c':
        return branch_on_cover(at);
      case 'u':
        return use_lemma(at);
      case 's':
        return stair(at);
      case 'k':
        return coloring(at);
      case 'm':
        return matching(at);
      case 'f':
        return forcing(at);
      case 'x':
        fail(at, "x: the position is not dead");
      default:
        fail(at, "there is no such rule");
    }
  }

 private:
  using Column = std::int64_t;

  // The message is built here, which keeps the recursive functions' frames small.
  [[noreturn]] void fail(Column at, const char* why, int v = -1) const {
    in_.refuse(at, v < 0 ? why : why + std::to_string(v + 1));
  }
  void require(bool holds, Column at, const char* why, int v = -1) const {
    if (!holds) fail(at, why, v);
  }

  // Reads the tree of v, and says whether it was checked.
  bool refute_after(int v, bool joins) {
    if (joins) {
      position_.branch([&] {
        position_.join(v);
        refute();
      });
    } else {
      in_.skip_tree();
    }
    return joins;
  }
  bool needs_no_tree(int v) {
    if (!position_.may_join(v)) return true;
    bool dead = false;
    position_.branch([&] {
      position_.join(v);
      dead = position_.dead();
    });
    return dead;
  }

  void branch_on_clique(Column at) {
    require(position_.in_clique(), at, "q: the position is not in the clique");
    for (in_.expect('('); !in_.accept(';');) {
      const int v = vertex();
      if (refute_after(v, position_.is_candidate(v))) position_.bar(v);
    }
    for (const int v : position_.around_clique()) {
      require(!position_.is_candidate(v) || position_.waits(v), at, "q: no case for vertex ", v);
    }
    position_.start_class();
    refute();
    in_.expect(')');
  }

  void branch_on_leader(Column at) {
    require(position_.partial(), at, "l: the rule is for partial only");
    require(position_.at_start(), at, "l: the position is not a start");
    std::vector<int> listed;  // sorted
    for (in_.expect('('); !in_.accept(')');) {
      const int v = vertex();
      if (!refute_after(v, position_.may_join(v))) continue;
      const auto place = std::lower_bound(listed.begin(), listed.end(), v);
      if (place == listed.end() || *place != v) listed.insert(place, v);
    }
    for (const int v : graph_.with_degree_at_least(position_.c() - 1)) {
      require(std::binary_search(listed.begin(), listed.end(), v) || needs_no_tree(v), at,
              "l: no case for vertex ", v);
    }
  }

  void branch_on_cover(Column at) {
    require(!position_.in_clique(), at, "c: the position is in the clique");
    require(!position_.partial() || !position_.at_start(), at, "c: the class has no leader yet");
    in_.expect('(');
    const int p = vertex();
    require(position_.is_uncovered_above(p), at, "c: no uncovered leader above is vertex ", p);
    while (!in_.accept(')')) {
      const int v = vertex();
      if (refute_after(v, position_.may_join(v))) position_.bar(v);
    }
    for (const int v : graph_.neighbors(p))
      require(needs_no_tree(v), at, "c: no case for vertex ", v);
  }

  void use_lemma(Column at) {
    in_.expect('(');
    const auto i = in_.number();
    in_.expect(')');
    require(i >= 1 && i <= std::ssize(lemmas_), at, "u: no earlier line has this lemma");
    const Lemma& lemma = lemmas_[i - 1];
    pulse_.spend(lemma.leaders.size() + lemma.others.size());
    require(lemma.c <= position_.c(), at, "u: the lemma has more colours to fill");
    require(lemma.in_clique ? position_.in_clique() : position_.at_start(), at,
            "u: the lemma is about another kind of position");
    // A lemma's vertices are all different, so the counts make these sets equal.
    bool same = lemma.leaders.size() == position_.leaders().size();
    for (const int v : lemma.leaders) same = same && position_.is_leader(v);
    require(same, at, "u: the lemma has other leaders");
    if (lemma.in_clique) {
      for (const int v : lemma.others) {
        require(!position_.is_candidate(v), at, "u: the lemma bars the candidate ", v);
      }
    } else {
      same = std::ssize(lemma.leaders) + std::ssize(lemma.others) == position_.placed_count();
      for (const int v : lemma.others) same = same && position_.is_placed(v);
      require(same, at, "u: the lemma has other placed vertices");
    }
  }

  void stair(Column at) {
    int t = position_.d();
    for (int before = 0; t > 0 && t != before;) {
      before = t;
      for (const int v : graph_.with_degree_at_least(t - 1)) {
        if (t == 0 || !position_.is_free(v) || position_.free_degree(v) < t - 1) continue;
        position_.place(v, false);
        --t;
      }
    }
    require(t > 0, at, "s: the stair has a vertex for every colour");
  }

  void coloring(Column at) {
    require(position_.in_clique(), at, "k: the position is not in the clique");
    std::int64_t groups = 0;
    grouped_.clear();
    in_.expect('(');
    for (bool more = in_.peek() != ')'; more; more = in_.accept(';'), ++groups) {
      group_.clear();
      do {
        const int v = vertex();
        for (const int u : graph_.neighbors(v)) {
          require(!group_.has(u), at, "k: a group holds a neighbour of its vertex ", v);
        }
        group_.add(v);
        grouped_.add(v);
      } while (Tokens::is_digit(in_.peek()));
    }
    in_.expect(')');
    for (const int v : position_.around_clique()) {
      if (position_.is_candidate(v) && !grouped_.has(v)) ++groups;
    }
    require(groups < std::int64_t{2} * position_.c() - position_.free_count(), at,
            "k: there are too many groups and candidates outside them");
  }

  void matching(Column at) {
    require(position_.at_start(), at, "m: the position is not a start");
    const int live = position_.live_count();
    require(live <= wide_.most_live, at, "m: more than 256 vertices are live");
    pulse_.spend(static_cast<std::size_t>(live) * live);
    require(live <= narrow_.most_live ? narrow_.refutes(position_) : wide_.refutes(position_), at,
            "m: the matching is large enough");
  }

  void forcing(Column at) {
    require(!position_.partial(), at, "f: the rule is for grundy only");
    bool contradiction = false;
    for (in_.expect('('); !in_.accept(')');) {
      const int p = vertex();
      require(position_.is_leader(p), at, "f: no placed leader is vertex ", p);
      const int j = in_.number_in(2, position_.d(), "a colour");
      contradiction = contradiction || forcing_.thin_crowd(p, j);
    }
    require(contradiction || forcing_.place_forced(), at, "f: no contradiction is reached");
  }

  Tokens& in_;
  Position& position_;
  const Graph& graph_;
  const std::vector<Lemma>& lemmas_;
  Pulse& pulse_;
  Forcing forcing_;
  Matching<1> narrow_;
  Matching<4> wide_;
  VertexSet grouped_, group_;
};

}  // namespace grundy_check
