// The steps, in the order of docs/proofs.md. Each is checked as it is read.
#include "checker/checker.hpp"

#include <algorithm>
#include <bitset>
#include <cstdint>
#include <iterator>
#include <map>
#include <memory>
#include <optional>
#include <queue>
#include <string>
#include <utility>
#include <vector>

#include "checker/covers.hpp"
#include "checker/peeling.hpp"
#include "checker/position.hpp"
#include "checker/split.hpp"
#include "checker/tokens.hpp"
#include "checker/trees.hpp"

namespace grundy_check {
namespace {

// The input graph, or a part of it, with what the steps so far have shown.
class Scope {
 public:
  Scope(Tokens& tokens, int n, const std::vector<Edge>& edges, bool partial, int format)
      : bound(n),
        in(tokens),
        version(format),
        pos(n, edges, partial, in),
        trees(in, pos, lemmas, version) {}

  int bound;

  void step(const std::string& name, Column at) {
    const bool old =
        name == "twin" || name == "bound" || name == "cap" || name == "clique" || name == "class";
    if (!old && in.byte() == Tokens::eof) in.expected("a step or 'end'");
    in.require(old || version > 1, at, "there is no such step");
    if (name == "twin" || name == "drop") {
      in.require(!live_fixed, at, "a cap, a lemma or a match step comes before this one");
    }
    if (name == "twin") return twin(at);
    pos.starved();  // lowers the caps to the heights
    if (name == "drop") return drop(at);
    if (name == "bound") return show([&](int b) { refute_from_top(b + 1); });
    if (name == "peel") return show([&](int b) { peel(nullptr, b + 1, at); });
    if (name == "arcs") return show([&](int b) { arcs(b, at); });
    if (name == "split") return void(split = std::make_shared<Split>(in, pos));
    if (name == "parts") {
      return show([&](int b) {
        in.require(split && split->bound() <= b, at, "parts: no split gives this bound");
      });
    }
    live_fixed = true;
    if (name == "cap") return cap();
    if (name == "match") return match(at);
    if (name == "clique") return lemma(Lemma::Kind::clique, at);
    if (name == "class") return lemma(Lemma::Kind::color_class, at);
    if (name == "start") return lemma(Lemma::Kind::start, at);
    in.require(name == "rest", at, "there is no such step");
    lemma(Lemma::Kind::rest, at);
  }

  std::unique_ptr<Scope> open_part(Column at) {
    const int v = in.vertex(pos.n), node = split ? split->part_of(v) : -1;
    in.require(node >= 0, at, "part: no split holds vertex ", v);
    const Split::Node& part = (*split)[node];
    auto scope = std::make_unique<Scope>(in, part.end - part.begin, split->edges_of(pos, part),
                                         pos.partial, version);
    scope->bound = part.bound;
    scope->outer_split = split;
    scope->outer_node = node;
    return scope;
  }

 private:
  int number(const char* what, int least, int most) { return int(in.number(what, least, most)); }
  int open_vertex() {
    const Column at = in.here();
    const int v = in.vertex(pos.n);
    in.require(pos.is_live(v), at, "an earlier step has deleted vertex ", v);
    in.require(pos.is_open(v), at, "the lists repeat vertex ", v);
    return v;
  }

  // The live graph has at most b colours.
  void note_bound(int b) {
    bound = std::min(bound, std::max(b, floor));
    if (outer_split) outer_split->lower(outer_node, bound);
  }
  void show(auto check) {
    const int b = number("the bound", 0, pos.n);
    check(b);
    note_bound(b);
  }
  void refute_from_top(int colors, int top = -1) {
    pos.branch([&] {
      pos.set_colors(colors);
      if (top >= 0) pos.place(top, true);
      trees.refute();
    });
  }

  void twin(Column at) {
    const int u = open_vertex(), v = open_vertex();
    in.require(u < v, at, "twin: the first vertex must be the smaller");
    std::vector<int> of_u, of_v;
    const auto is_third = [&](int w) { return w != u && w != v && pos.is_live(w); };
    std::ranges::copy_if(pos.neighbors(u), std::back_inserter(of_u), is_third);
    std::ranges::copy_if(pos.neighbors(v), std::back_inserter(of_v), is_third);
    in.require(of_u == of_v, at, "twin: the neighbours differ");
    pos.partial || pos.adjacent(u, v) ? pos.set_twin(v, u) : pos.remove(v);
  }

  void drop(Column at) {
    floor = std::max(floor, number("the floor", 0, pos.n));
    std::vector<bool> listed(pos.n);
    for (in.expect('('); !in.accept(')');) listed[open_vertex()] = true;
    in.spend(pos.n);
    const std::vector<int> count = pos.partial ? twins_kept(listed) : reaches();
    for (int v = 0; v < pos.n; ++v) {
      if (!listed[v]) continue;
      in.require(pos.partial ? count[v] >= bound : count[v] == 0, at,
                 "drop: a witness may need vertex ", v);
      pos.remove(v);
    }
  }
  std::vector<int> twins_kept(const std::vector<bool>& listed) const {
    std::vector<int> kept(pos.n);
    for (int v = 0; v < pos.n; ++v) {
      const int u = pos[v].twin;
      if (u >= 0 && !pos.adjacent(u, v)) kept[v] = kept[u] + (pos.is_live(u) && !listed[u]);
    }
    return kept;
  }
  std::vector<int> reaches() const {
    std::vector<int> reach(pos.n);
    std::priority_queue<std::pair<int, int>> highest;
    const auto raise = [&](int v, int color) {
      color = std::min(color, pos[v].cap);
      if (color > reach[v]) highest.emplace(reach[v] = color, v);
    };
    for (int v = 0; v < pos.n; ++v) {
      if (std::min(pos[v].cap, bound) > floor) raise(v, bound);
    }
    while (!highest.empty()) {
      const auto [color, v] = highest.top();
      highest.pop();
      for (const int u : pos.neighbors(v)) raise(u, color - 1);
    }
    return reach;
  }

  void cap() {
    const int v = open_vertex(), b = number("the cap", 1, pos.n), u = pos[v].twin;
    const bool known = pos[v].cap <= b || (u >= 0 && pos.is_live(u) && pos[u].cap <= b);
    known ? in.skip_tree() : refute_from_top(b, v);
    if (b < pos[v].cap) pos.lower_height(v, b);
  }

  void lemma(Lemma::Kind kind, Column at) {
    using enum Lemma::Kind;
    in.number("the number of this lemma", std::ssize(lemmas) + 1, std::ssize(lemmas) + 1);
    Lemma claim{kind, number("the count of colours", 1, pos.n)};
    pos.branch([&] {
      pos.set_colors(claim.c);
      for (in.expect('('); kind != rest && !in.accept(';');) {
        pos.place(claim.leaders.emplace_back(open_vertex()), true);
      }
      // A bar also marks a free vertex as listed. Starting the class lifts it.
      while (!in.accept(')')) {
        const int v = claim.others.emplace_back(open_vertex());
        kind == color_class ? pos.place(v, false) : pos.bar(v);
      }
      if (kind == rest) return peel(&claim.others, claim.c, at);
      if (kind == start) {
        trees.on_bits(at, [&](const auto& bits) {
          for (const int v : bits.live) {
            if (pos.is_open(v)) pos.place(v, false);
          }
        });
      }
      if (kind != clique) pos.start_class();
      trees.refute();
    });
    lemmas.push_back(std::move(claim));
  }

  // Refutes the rest of these vertices, or of all.
  void peel(const std::vector<int>* vertices, int k, Column at) {
    in.require(!pos.partial, at, "peeling is for grundy only");
    trees.on_bits(at, [&]<int width>(const Matching<width>& bits) {
      std::bitset<width> rest;
      for (const int v : vertices != nullptr ? *vertices : bits.live) rest.set(bits.number[v]);
      Peeling<width>(bits, lemmas).refute(rest, rest, k);
    });
  }

  void arcs(int b, Column at) {
    in.require(!pos.partial, at, "arcs: the step is for grundy only");
    std::vector<int> tail, top(pos.n);  // arc a leads to the tail of arc a ^ 1
    for (int v = 0; v < pos.n; ++v) {
      top[v] = pos.is_live(v) ? b + 1 : 0;
      for (const int u : pos.neighbors(v)) {
        if (u < v && pos.is_live(u) && pos.is_live(v)) tail.insert(tail.end(), {u, v});
      }
    }
    std::vector<int> height(tail.size(), b + 1);
    for (int j = 1; j <= b && std::ranges::max(top) > b; ++j) {
      in.spend(pos.n + tail.size());
      std::vector<int> entering(pos.n);  // the arcs of height j or more
      for (std::size_t a = 0; a < tail.size(); ++a) entering[tail[a ^ 1]] += height[a] >= j;
      for (std::size_t a = 0; a < tail.size(); ++a) {
        height[a] = std::min(height[a], j + entering[tail[a]] - (height[a ^ 1] >= j));
      }
      for (int v = 0; v < pos.n; ++v) top[v] = std::min(top[v], j + entering[v]);
    }
    for (int v = 0; v < pos.n; ++v) in.require(top[v] <= b, at, "arcs: too high is vertex ", v);
  }

  void match(Column at) {
    const int b = number("the bound", 0, pos.n);
    if (!covers) covers.emplace(in, pos, at);
    if (covers->follow(b)) note_bound(b);
  }

  Tokens& in;
  int version;
  Position pos;
  std::vector<Lemma> lemmas;
  Trees trees;
  int floor = 0;
  bool live_fixed = false;
  std::optional<Covers> covers;
  std::shared_ptr<Split> split, outer_split;
  int outer_node = 0;
};

// Checks all lines after the first, and gives the bound.
int check_steps(Tokens& in, std::unique_ptr<Scope> whole, int version) {
  std::map<std::int64_t, std::unique_ptr<Scope>> scopes;
  Scope* current = (scopes[0] = std::move(whole)).get();
  for (;; in.end_line()) {
    if (!in.next_line('#')) in.expected("a step or 'end'");
    const Column at = in.here();
    const std::string name = in.word(Tokens::is_letter);
    if (name == "end") return scopes[0]->bound;
    if (version == 1 || (name != "part" && name != "in" && name != "forget")) {
      current->step(name, at);
      continue;
    }
    const auto j = in.number("the number of a scope");
    in.require(scopes.contains(j) != (name == "part"), at,
               name == "part" ? "a scope has this number already" : "no scope has this number");
    if (name == "part") scopes[j] = current->open_part(at);
    if (name == "in") current = scopes[j].get();
    if (name != "forget") continue;
    in.require(j != 0 && scopes[j].get() != current, at, "forget: the scope is in use");
    scopes.erase(j);
  }
}

}  // namespace

Result check_next_proof(std::uint32_t n, const std::vector<Edge>& edges, Tokens& in, bool last) {
  bool partial = false;
  try {
    const auto outside = [&](const Edge& edge) { return edge.first >= n || edge.second >= n; };
    if (n > most_vertices || std::ranges::any_of(edges, outside)) {
      in.fail(1, "the graph is too large, or lacks an edge's end", Status::unreadable);
    }
    in.require(in.byte() != Tokens::eof, 1, "a proof starts with 'grundy-proof', and none is left");
    in.require(in.word() == "grundy-proof", 1, "a proof starts with 'grundy-proof'");
    const Column at = in.here();
    const auto given = in.number("the version");
    if (given > 2) in.fail(at, "this version needs a later checker", Status::unreadable);
    const int version = static_cast<int>(given);
    const std::string problem = version > 0 && Tokens::is_blank(in.byte()) ? in.word() : "";
    partial = problem == "partial";
    in.require(partial || problem == "grundy", at, "expected 1 or 2, and 'grundy' or 'partial'");
    in.end_line();
    auto whole = std::make_unique<Scope>(in, static_cast<int>(n), edges, partial, version);
    const int bound = check_steps(in, std::move(whole), version);
    in.end_line();
    if (in.next_line('#') && last) in.fail(in.here(), "only comments may follow 'end'");
    return {Status::verified, partial, bound, ""};
  } catch (const Result& failure) {
    return {failure.status, partial, 0, failure.reason};
  }
}

Result check_proof(std::uint32_t n, const std::vector<Edge>& edges, std::istream& proof,
                   const std::function<bool()>& stop) {
  Tokens in(proof, stop);
  return check_next_proof(n, edges, in, true);
}

}  // namespace grundy_check
