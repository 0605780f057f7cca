// The steps and the rules, in the order of docs/proofs.md. Each is checked as it is read.
#include "checker/checker.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <map>
#include <numeric>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "checker/matching.hpp"
#include "checker/position.hpp"
#include "checker/tokens.hpp"

namespace grundy_check {
namespace {

class Checker {
 public:
  Checker(Tokens& tokens, Position& position) : in(tokens), pos(position), mark(pos.n) {}

  // Checks all lines after the first, and gives the bound.
  int steps() {
    int bound = pos.n;
    for (bool twins_fixed = false;; in.end_line()) {
      if (!in.next_line('#')) in.expected("a step or 'end'");
      const Column at = in.here();
      const std::string step = in.word(Tokens::is_letter);
      if (step == "end") return bound;
      if (step == "twin") {
        in.require(!twins_fixed, at, "twin: a cap, clique or class step comes before it");
        twin(at);
        continue;
      }
      pos.starved();  // lowers the caps to the heights
      twins_fixed |= step != "bound";
      if (step == "bound") {
        const int b = number("the bound", 0, pos.n);
        pos.branch([&] {
          pos.set_colors(b + 1);
          refute();
        });
        bound = std::min(bound, b);
      } else if (step == "cap") {
        cap();
      } else {
        if (in.byte() == Tokens::eof) in.expected("a step or 'end'");
        in.require(step == "clique" || step == "class", at, "there is no such step");
        lemma(step == "clique");
      }
    }
  }

 private:
  struct Lemma {
    bool in_clique;
    int c;
    std::vector<int> leaders, others;  // the others are barred in the clique, and placed below it
  };

  int number(const char* what, int least, int most) { return int(in.number(what, least, most)); }
  int vertex() { return number("a vertex", 1, pos.n) - 1; }
  int open_vertex() {
    const Column at = in.here();
    const int v = vertex();
    in.require(pos.is_live(v), at, "a twin step has deleted vertex ", v);
    in.require(pos.is_open(v), at, "the lists repeat vertex ", v);
    return v;
  }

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
    if (rule == 's') return stair(at);
    if (rule == 'k') return coloring(at);
    if (rule == 'm') return matching(at);
    if (rule == 'f') return forcing(at);
    in.require(false, at, rule == 'x' ? "x: the position is not dead" : "there is no such rule");
  }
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
    in.expect('(');
    const auto i = in.number("a lemma");
    in.expect(')');
    in.require(i >= 1 && i <= std::ssize(lemmas), at, "u: no earlier line has this lemma");
    const auto& [clique, c, leaders, others] = lemmas[i - 1];
    in.spend(leaders.size() + others.size());
    in.require(c <= pos.c(), at, "u: the lemma has more colours to fill");
    in.require(clique ? pos.in_clique() : pos.at_start(), at, "u: the lemma is of another kind");
    // A lemma's vertices are all different, so with equal counts the sets are equal.
    const auto placed = std::ssize(leaders) + (clique ? 0 : std::ssize(others));
    in.require(leaders.size() == pos.leaders().size(), at, "u: the counts of leaders differ");
    in.require(placed == pos.placed_count(), at, "u: the counts of placed vertices differ");
    for (const int v : leaders)
      in.require(pos[v].leads, at, "u: only the lemma has the leader ", v);
    for (const int v : others) {
      in.require(!clique || !pos.is_candidate(v), at, "u: the lemma bars the candidate ", v);
      in.require(clique || pos[v].index >= 0, at, "u: only the lemma places vertex ", v);
    }
  }

  void stair(Column at) {
    int t = pos.d();
    for (int before = 0; t > 0 && t != before;) {
      before = t;
      for (const int v : pos.with_degree_at_least(t - 1)) {
        if (t == 0 || !pos.is_free(v) || pos[v].degree < t - 1) continue;
        pos.place(v, false);
        --t;
      }
    }
    in.require(t > 0, at, "s: the stair has a vertex for every colour");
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
    in.require(pos.live_count() <= 256, at, "m: more than 256 vertices are live");
    in.spend(pos.live_count() * pos.live_count());
    const bool holds = pos.live_count() <= 64 ? narrow.refutes(pos) : wide.refutes(pos);
    in.require(holds, at, "m: the matching is large enough");
  }

  void forcing(Column at) {
    in.require(!pos.partial, at, "f: the rule is for grundy only");
    bool contradiction = false;
    for (in.expect('('); !in.accept(')');) {
      const int p = vertex();
      in.require(pos[p].leads, at, "f: the placed leaders do not include vertex ", p);
      const int j = number("a colour", 2, pos.d());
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

  void twin(Column at) {
    const int u = open_vertex(), v = open_vertex();
    in.require(u < v, at, "twin: the first vertex must be the smaller");
    std::vector<int> of_u, of_v;
    const auto is_third = [&](int w) { return w != u && w != v && pos.is_live(w); };
    std::ranges::copy_if(pos.neighbors(u), std::back_inserter(of_u), is_third);
    std::ranges::copy_if(pos.neighbors(v), std::back_inserter(of_v), is_third);
    in.require(of_u == of_v, at, "twin: the neighbours differ");
    const bool adjacent = std::ranges::binary_search(pos.neighbors(u), v);
    pos.partial || adjacent ? pos.set_twin(v, u) : pos.remove(v);
  }

  void cap() {
    const int v = open_vertex(), b = number("the cap", 1, pos.n), u = pos[v].twin;
    const bool known = pos[v].cap <= b || (u >= 0 && pos.is_live(u) && pos[u].cap <= b);
    if (known) {
      in.skip_tree();
    } else {
      pos.branch([&] {
        pos.set_colors(b);
        pos.place(v, true);
        refute();
      });
    }
    if (b < pos[v].cap) pos.lower_height(v, b);
  }

  void lemma(bool clique) {
    in.number("the number of this lemma", std::ssize(lemmas) + 1, std::ssize(lemmas) + 1);
    Lemma claim{clique, number("the count of colours", 1, pos.n), {}, {}};
    pos.branch([&] {
      pos.set_colors(claim.c);
      for (in.expect('('); !in.accept(';');) {
        pos.place(claim.leaders.emplace_back(open_vertex()), true);
      }
      while (!in.accept(')')) {
        const int v = claim.others.emplace_back(open_vertex());
        clique ? pos.bar(v) : pos.place(v, false);
      }
      if (!clique) pos.start_class();
      refute();
    });
    lemmas.push_back(std::move(claim));
  }

  Tokens& in;
  Position& pos;
  std::vector<Lemma> lemmas;
  Matching<64> narrow;
  Matching<256> wide;
  std::vector<std::int64_t> mark;  // a set of vertices: those marked with the latest stamp
  std::int64_t stamp = 0;
};

}  // namespace

Result check_proof(std::uint32_t n, const std::vector<Edge>& edges, std::istream& proof,
                   const std::function<bool()>& stop) {
  Tokens in(proof, stop);
  bool partial = false;
  try {
    const auto outside = [&](const Edge& edge) { return edge.first >= n || edge.second >= n; };
    if (n > most_vertices || std::ranges::any_of(edges, outside)) {
      in.fail(1, "the graph is too large, or lacks an edge's end", Status::unreadable);
    }
    in.require(in.word() == "grundy-proof", 1, "a proof starts with 'grundy-proof'");
    const Column at = in.here();
    const auto version = in.number("the version");
    if (version > 1) in.fail(at, "this version needs a later checker", Status::unreadable);
    const std::string problem = version == 1 && Tokens::is_blank(in.byte()) ? in.word() : "";
    partial = problem == "partial";
    in.require(partial || problem == "grundy", at, "expected '1 grundy' or '1 partial'");
    in.end_line();
    Position position(static_cast<int>(n), edges, partial, in);
    const int bound = Checker(in, position).steps();
    in.end_line();
    if (in.next_line('#')) in.fail(in.here(), "only comments may follow 'end'");
    return {Status::verified, partial, bound, ""};
  } catch (const Result& failure) {
    return {failure.status, partial, 0, failure.reason};
  }
}

}  // namespace grundy_check
