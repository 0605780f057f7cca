// Proofs that go wrong in one way: each would be accepted but for the condition that it names.
#pragma once

#include <cstdint>
#include <sstream>
#include <string>
#include <vector>

#include "checker/checker.hpp"

namespace grundy_check::testing {

struct TestGraph {
  std::uint32_t n;
  std::vector<Edge> edges;

  Result check(const std::string& proof) const {
    std::istringstream in(proof);
    return check_proof(n, edges, in);
  }
  Result check(const std::string& problem, const std::string& steps) const {
    return check("grundy-proof 1 " + problem + "\n" + steps + "\nend\n");
  }
};

inline TestGraph complete(std::uint32_t n) {
  TestGraph graph{n, {}};
  for (std::uint32_t v = 0; v < n; ++v) {
    for (std::uint32_t u = 0; u < v; ++u) graph.edges.emplace_back(u, v);
  }
  return graph;
}

struct Case {
  TestGraph graph;
  std::string problem, steps, reason;
};

inline std::vector<Case> side_conditions() {
  const TestGraph k1 = complete(1), k2 = complete(2), k3 = complete(3);
  const TestGraph k2_k1{3, {{0, 1}}}, p3_k1{4, {{0, 1}, {1, 2}}}, p4{4, {{0, 1}, {1, 2}, {2, 3}}};
  const TestGraph p3_k2{5, {{0, 1}, {1, 2}, {3, 4}}}, claw{4, {{0, 1}, {0, 2}, {0, 3}}};
  const char *grundy = "grundy", *partial = "partial";
  return {
      {k2, grundy, "bound 1 x", "x: the position is not dead"},
      {k2, grundy, "bound 2 z", "there is no such rule"},
      {k1, grundy, "bound 0 q(1q(;c(1));x)", "all colours are filled"},
      {p3_k1, grundy, "class 1 1 (1 3;) q(2x;c(1))", "q: the position is not in the clique"},
      {k2, grundy, "bound 1 q(;x)", "q: no case for vertex"},
      {p3_k1, grundy, "class 1 1 (1 3;) l()", "l: the rule is for partial only"},
      {k2, partial, "bound 2 l()", "l: the position is not a start"},
      {p4, partial, "class 1 1 (1;) l()", "l: no case for vertex"},
      {p3_k1, grundy, "clique 1 1 (1 3;2) c(1)", "c: the position is in the clique"},
      {p3_k1, partial, "class 1 1 (1 3;) c(1)", "c: the class has no leader yet"},
      {p3_k1, grundy, "class 1 1 (1 3;) c(4)", "c: the leaders above do not include"},
      {p4, grundy, "class 1 1 (2 3;) c(2 1c(2))", "c: a member already covers"},
      {p4, grundy, "class 1 1 (2 3;) c(2)", "c: no case for vertex"},
      {p4, grundy, "class 1 1 (2 3;) u(1)", "u: no earlier line"},
      {k2_k1, grundy, "clique 1 3 (;) s\nbound 1 u(0)", "u: no earlier line"},
      {k2_k1, grundy, "clique 1 3 (;) s\nbound 1 u(1)", "u: the lemma has more colours"},
      {k2, grundy, "class 1 1 (;) x\nbound 1 u(1)", "u: the lemma is of another kind"},
      {p4, grundy, "clique 1 1 (2 3;1 4) q(;c(2 1x))", "x: the position is not dead"},
      {p4, grundy, "class 1 1 (1 2 3;) x\nclass 2 1 (2 3;) c(2 1u(1))",
       "u: the lemma is of another kind"},
      {p3_k1, grundy, "class 1 1 (1;3) c(1)\nclass 2 1 (1 3;) u(1)", "u: the counts of leaders"},
      {p3_k1, grundy, "class 1 1 (1;) c(1)\nclass 2 1 (1;3) u(1)", "u: the counts of placed"},
      {p3_k1, grundy, "class 1 1 (4;) x\nclass 2 1 (1;) u(1)", "u: only the lemma has the leader"},
      {p3_k1, grundy, "class 1 1 (1;2) x\nclass 2 1 (1;3) u(1)", "u: only the lemma places"},
      {k2, grundy, "clique 1 2 (;1 2) q(;x)\nbound 1 u(1)", "u: the lemma bars the candidate"},
      {k2, grundy, "bound 1 s", "s: the stair"},
      {p3_k2, partial, "twin 1 3\nbound 2 s", "s: the stair"},
      {p4, grundy, "class 1 1 (2 3;) c(2 1k())", "k: the position is not in the clique"},
      {k2, grundy, "bound 1 k(1 2)", "k: a group has an edge"},
      {k2, grundy, "bound 1 k(1;2)", "k: too many"},
      {k2, grundy, "bound 1 k(1)", "k: too many"},
      {k2, grundy, "bound 1 m", "m: the position is not a start"},
      {complete(257), grundy, "class 1 1 (1;) m", "m: more than 256"},
      {p4, grundy, "class 1 1 (2 3;) m", "m: the matching is large enough"},
      {claw, partial, "clique 1 3 (1;) f(1 3)", "f: the rule is for grundy only"},
      {k2_k1, grundy, "bound 1 f(3 2)", "f: the placed leaders do not include"},
      {k3, grundy, "cap 1 2 f(1 2)", "f: no contradiction"},
      {k2, grundy, "cap 1 2 x\ntwin 1 2", "twin: a cap, clique or class step"},
      {k2, grundy, "class 1 1 (;) x\ntwin 1 2", "twin: a cap, clique or class step"},
      {k2, grundy, "twin 2 1", "twin: the first vertex must be the smaller"},
      {k2_k1, grundy, "twin 1 1", "twin: the first vertex must be the smaller"},
      {p4, grundy, "twin 1 3", "twin: the neighbours differ"},
      {claw, grundy, "twin 2 3\ntwin 3 4", "a twin step has deleted"},
      {claw, grundy, "twin 2 3\ncap 3 1 x", "a twin step has deleted"},
      {claw, grundy, "twin 2 3\nclass 1 1 (;3) x", "a twin step has deleted"},
      {k2, grundy, "class 1 1 (1;1) x", "the lists repeat"},
      {k2, grundy, "clique 1 2 (;1 1 2) q(;x)", "the lists repeat"},
      {k2, grundy, "cap 1 1 x", "x: the position is not dead"},
      {k3, grundy, "cap 1 2 f(1 1)", "a colour must be from 2 to 2"},
      {k3, grundy, "cap 1 2 f(1 3)", "a colour must be from 2 to 2"},
      {k2, grundy, "bound 3 s", "the bound must be from 0 to 2"},
      {k2, grundy, "cap 1 0 x", "the cap must be from 1 to 2"},
      {k2, grundy, "cap 1 3 x", "the cap must be from 1 to 2"},
      {k2, grundy, "class 2 1 (;) x", "this lemma must be from 1 to 1"},
      {k2, grundy, "class 1 0 (;) x", "colours must be from 1 to 2"},
      {k2, grundy, "class 1 3 (;) x", "colours must be from 1 to 2"},
  };
}

}  // namespace grundy_check::testing
