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
  Result check(const std::string& problem, const std::string& steps, int version = 1) const {
    return check("grundy-proof " + std::to_string(version) + " " + problem + "\n" + steps +
                 "\nend\n");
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
      {p4, grundy, "class 1 1 (2 3;) u(1)", "no earlier line"},
      {k2_k1, grundy, "clique 1 3 (;) s\nbound 1 u(0)", "no earlier line"},
      {k2_k1, grundy, "clique 1 3 (;) s\nbound 1 u(1)", "the lemma has more colours"},
      {k2, grundy, "class 1 1 (;) x\nbound 1 u(1)", "the lemma is of another kind"},
      {p4, grundy, "clique 1 1 (2 3;1 4) q(;c(2 1x))", "x: the position is not dead"},
      {p4, grundy, "class 1 1 (1 2 3;) x\nclass 2 1 (2 3;) c(2 1u(1))",
       "the lemma is of another kind"},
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
      {complete(257), grundy, "class 1 1 (1;) m", "more than 256"},
      {p4, grundy, "class 1 1 (2 3;) m", "m: the matching is large enough"},
      {claw, partial, "clique 1 3 (1;) f(1 3)", "f: the rule is for grundy only"},
      {k2_k1, grundy, "bound 1 f(3 2)", "f: the placed leaders do not include"},
      {k3, grundy, "cap 1 2 f(1 2)", "f: no contradiction"},
      {k2, grundy, "cap 1 2 x\ntwin 1 2", "comes before"},
      {k2, grundy, "class 1 1 (;) x\ntwin 1 2", "comes before"},
      {k2, grundy, "twin 2 1", "twin: the first vertex must be the smaller"},
      {k2_k1, grundy, "twin 1 1", "twin: the first vertex must be the smaller"},
      {p4, grundy, "twin 1 3", "twin: the neighbours differ"},
      {claw, grundy, "twin 2 3\ntwin 3 4", "has deleted"},
      {claw, grundy, "twin 2 3\ncap 3 1 x", "has deleted"},
      {claw, grundy, "twin 2 3\nclass 1 1 (;3) x", "has deleted"},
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

// Those of version 2. Where the reason is a number, the proof holds and shows that bound.
inline std::vector<Case> later_cases() {
  const TestGraph k1 = complete(1), k2 = complete(2), k3 = complete(3);
  const TestGraph k2_k1{3, {{0, 1}}}, p3_k1{4, {{0, 1}, {1, 2}}}, p4{4, {{0, 1}, {1, 2}, {2, 3}}};
  const TestGraph p3_k2{5, {{0, 1}, {1, 2}, {3, 4}}}, claw{4, {{0, 1}, {0, 2}, {0, 3}}};
  const TestGraph c4{4, {{0, 1}, {1, 2}, {2, 3}, {0, 3}}};
  const TestGraph c5{5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}}};
  const char *grundy = "grundy", *partial = "partial";
  const std::string peeled = "b(1 1b(3 3x)2b(4 4x)4x)",
                    rest = "rest 1 3 (1 2 3 4) " + peeled + "\n";
  const std::string start = "start 1 1 (1;2 4) c(1)\n", sides = "split (1 3)(2 4)+\n";
  return {
      {c4, partial, "twin 1 3\ntwin 2 4\nbound 2 t", "2"},
      {k2, partial, "twin 1 2\nbound 1 t", "s: the stair"},
      {p3_k2, partial, "twin 1 3\nbound 2 t", "s: the stair"},

      {k3, grundy, "bound 2 n(1n(2n(3x)))", "n: the candidates are not too few"},
      {k2, grundy, "bound 1 n(1n(2n()))", "n: no clique is needed"},
      {k2, grundy, "bound 1 n(;1 2)", "n: a group has an edge"},
      {k2, grundy, "bound 1 n(;1;2)", "n: too many"},
      {c4, partial, "clique 1 3 (;2 4) n(;1 3)\nclique 2 3 (;4) n(2x)",
       "n: the candidates are not"},
      {p4, grundy, "class 1 1 (2 3;) n()", "n: the position is not in the clique"},

      {p3_k1, grundy, start + "class 2 1 (3;1) i(1 3 2 4)\nclass 3 1 (1;3) u(1)", "4"},
      {p3_k1, grundy, start + "class 2 1 (3;1) i(1 3 4 2)", "i: the edges differ"},
      {p3_k1, grundy, start + "class 2 1 (3;1) i(1 3 2 2)", "i: the list repeats"},
      {p3_k1, grundy, start + "class 2 1 (3;1) i(1 1 2 4)", "i: the list repeats"},
      {p3_k1, grundy, start + "class 2 1 (3;) i(1 3 2 4)", "i: the position has more"},
      {p3_k1, grundy, start + "class 2 1 (1 3;) i(1 1 2 4)", "i: the position has more"},
      {p3_k1, grundy, start + "class 2 1 (1;4) u(1)", "u: only the lemma leaves free"},
      {p3_k1, grundy, start + "class 2 1 (1;) u(1)", "u: the counts of placed"},
      {p3_k1, grundy, start + "clique 2 1 (1;) i(1 1 2 4)", "of another kind"},
      {p3_k1, grundy, "class 1 1 (1;3) c(1)\nclass 2 1 (1;3) i(1 1 3)", "of another kind"},
      {p4, grundy, "start 1 1 (2 3;1 1) x", "the lists repeat"},
      {p4, grundy, "start 1 1 (2 3;1 4) x", "x: the position is not dead"},

      {c4, grundy, "peel 2 " + peeled, "2"},
      {c4, grundy, "peel 2 d(1 " + peeled + "x)", "2"},
      {c4, grundy, rest + "peel 2 i(1 2 3 4 1)\npeel 2 u(1)", "2"},
      {c4, grundy, rest + "peel 2 i(1 1 3 2 4)", "i: the edges differ"},
      {c4, grundy, rest + "peel 1 u(1)", "the lemma has more colours"},
      {c4, grundy, rest + "bound 2 u(1)", "of another kind"},
      {c4, grundy, "rest 1 2 (1 3) x\npeel 1 u(1)", "u: the lemma has other vertices"},
      {c4, grundy, "class 1 1 (;) x\npeel 1 u(1)", "of another kind"},
      {c4, partial, "peel 2 " + peeled, "for grundy only"},
      {c4, grundy, "peel 2 b(1 1b(3 3x)2b(4 4x))", "b: a case is missing"},
      {c4, grundy, "peel 2 b(1 1x)", "b: the class is neither"},
      {c4, grundy, "peel 2 b(1 1b(2))", "b: the class already covers"},
      {k2, grundy, "peel 1 b(1 1x2x)", "b: the rest is a clique"},
      {k2_k1, grundy, "peel 0 b(3 3x)", "needs one colour only"},
      {k2_k1, grundy, "peel 1 d(3xx)", "x: the rest is not dead"},
      {k2, grundy, "peel 1 s", "s: the stair"},

      {claw, grundy, "arcs 2", "2"},
      {p4, grundy, "arcs 2", "arcs: too high"},
      {k1, grundy, "arcs 0", "arcs: too high"},
      {p3_k2, partial, "arcs 2", "for grundy only"},

      {k2_k1, grundy, "drop 1 (3)\nbound 2 s", "2"},
      {k2, grundy, "drop 2 (1 2)\nbound 0 s", "2"},
      {k2_k1, grundy, "drop 0 (3)", "drop: a witness may need"},
      {p4, grundy, "drop 2 (1)", "drop: a witness may need"},
      {k2_k1, grundy, "cap 1 2 x\ndrop 1 (3)", "comes before"},
      {claw, partial, "bound 2 s\ntwin 2 3\ntwin 3 4\ndrop 0 (4)", "2"},
      {claw, partial, "bound 2 s\ntwin 2 3\ntwin 3 4\ndrop 0 (3)", "drop: a witness may need"},
      {claw, partial, "twin 2 3\ntwin 3 4\ndrop 0 (4)", "drop: a witness may need"},

      {c4, partial, "split (1)(3)|(2)(4)|+\nparts 2", "2"},
      {c4, grundy,
       sides + "part 1 1\nin 1\nbound 1 s\nin 0\nforget 1\npart 1 2\nin 1\narcs 1\nin 0\nparts 2",
       "2"},
      {c4, grundy, sides + "part 1 1\nin 1\nbound 1 s", "4"},
      {c4, grundy, sides + "part 1 1\nin 1\nbound 1 s\nin 0\nparts 2", "parts: no split gives"},
      {c4, grundy, sides + "part 1 1\nin 1\ndrop 2 (1 2)\nbound 0 s\nin 0\nparts 3",
       "parts: no split"},
      {c4, grundy, sides + "part 0 1", "has this number already"},
      {c4, grundy, sides + "part 1 1\nin 1\nforget 1", "in use"},
      {c4, grundy, sides + "part 1 1\nin 1\nforget 0", "in use"},
      {c4, grundy, sides + "part 1 1\nforget 1\nin 1", "no scope has"},
      {c4, grundy, "parts 2", "parts: no split gives"},
      {c4, grundy, "part 1 1", "part: no split holds"},
      {c4, grundy, "split (1 3)", "not one graph of all"},
      {c4, grundy, "split (1 3)(2 4)", "not one graph of all"},
      {c4, grundy, "split (1 3)(1 3)|", "deleted or repeated"},
      {c4, grundy, "split (1 2 3 4)+", "fewer than two"},
      {c4, grundy, "split (1 3)(2 4)|", "an edge crosses"},
      {p4, grundy, "split (1 3)(2 4)+", "the join lacks"},
      {p3_k2, partial, "split (1 2 3)(4 5)|", "one side of a union"},
      {p3_k2, partial, "split (1 3)(2)+(4)(5)+|", "one side of a union"},

      {c4, partial, "match 2 1 d(;1 3 2 4)", "2"},
      {c4, grundy, "match 2 1 b1r3r2r4d(;)\nmatch 2 1 b3d(;2 4)o1", "2"},
      {c4, grundy, "match 2 1 b1r3r2r4d(;)", "4"},
      {c4, grundy, "match 2 1 b1r3r2r4d(;)\nmatch 1 1 d(;2 4)", "for another bound"},
      {c4, grundy, "match 2 1 d(;1 3 2 4)d(;)", "is finished"},
      {c4, grundy, "match 1 1 d(;1 3 2 4)", "d: the pieces are enough"},
      {c4, grundy, "match 2 1 d(;1 3 3 1)", "d: the pairs"},
      {c4, grundy, "match 2 1 d(;1 2)", "d: the pairs"},
      {c4, grundy, "match 2 1 b1d(3;1 3)", "d: the pairs"},
      {c4, grundy, "match 2 1 b1b3", "b: the vertex is not open"},
      {c4, grundy, "match 2 1 b1r1", "r: the vertex has a choice"},
      {c5, grundy, "match 2 1 r1", "r: the vertex has a choice"},
      {c4, grundy, "match 2 1 b1r3r2r4d(;)o1", "o: the vertex"},
      {k2, grundy, "match 1 1 o1", "o: the vertex"},
      {k2, grundy, "match 1 1 z", "no such move"},
      {claw, grundy, "match 2 1", "three vertices are independent"},
      {c4, grundy, "match 2 1\ntwin 1 3", "comes before"},
      {k2, grundy, "prove 1", "there is no such step"},
  };
}

}  // namespace grundy_check::testing
