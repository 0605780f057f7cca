#include <cstddef>
#include <cstdint>
#include <ios>
#include <sstream>
#include <stdexcept>
#include <streambuf>
#include <string>
#include <utility>
#include <vector>

#include "cases.hpp"
#include "checker/graphs.hpp"
#include "testing/catch.hpp"

namespace grundy_check::testing {
namespace {

const TestGraph square{4, {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 3}, {2, 2}}};
const std::string header = "grundy-proof 1 grundy\n";

// Leaders 1 to `depth`, each with one neighbour. The last of those is adjacent to the first.
Result check_nested(std::uint32_t depth) {
  TestGraph graph{2 * depth, {{depth, 2 * depth - 1}}};
  std::string leaders, tree;
  for (std::uint32_t v = 1; v <= depth; ++v) {
    graph.edges.emplace_back(v - 1, depth + v - 1);
    leaders += std::to_string(v) + " ";
    tree += "c(" + std::to_string(v) + " " + (v < depth ? std::to_string(depth + v) : "");
  }
  return graph.check("grundy", "class 1 1 (" + leaders + ";)" + tree + std::string(depth, ')'));
}

Graph dimacs(const std::string& text) {
  std::istringstream in(text);
  std::vector<std::string> graph6;
  Graph graph = read_graphs(in, graph6);
  REQUIRE(graph6.empty());
  return graph;
}
std::string dimacs_error(const std::string& text) {
  try {
    dimacs(text);
  } catch (const Result& failure) {
    return failure.reason;
  }
  return "";
}

}  // namespace

TEST_CASE("a proof may be laid out freely") {
  for (const std::string& proof : {
           header + "twin 1 3\ntwin 2 4\nbound 2 s\nend\n",
           header + "twin1 3\n\n# Γ (\n \t\ntwin 2 4\nbound 3s\nbound002s\nbound 4 s\nend",
           header + "twin 1 3\ntwin 2 4\ncap 1 2 z (9 (;)? )\nbound 2 q ( ; x )\nend\n\n#",
           std::string("grundy-proof\t1  grundy\r\ntwin 1 3\r\ntwin 2 4\r\nbound 2 s\r\nend\r\n"),
       }) {
    const Result result = square.check(proof);
    CAPTURE(proof, result.reason);
    CHECK(result.status == Status::verified);
    CHECK(result.bound == 2);
    CHECK(!result.partial);
  }
  CHECK(square.check("partial", "").partial);
  CHECK(square.check("partial", "").bound == 4);
  CHECK(complete(0).check("grundy", "bound 0 s").status == Status::verified);
}

TEST_CASE("a malformed proof is refused with its line and column") {
  const std::string far(40'000, ' ');  // beyond the reader's buffer
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "1:1: a proof starts with"},
      {std::string("\x1f\x8b\0\xff", 4), "1:1: a proof starts with"},
      {"grundy-proof1 grundy\nend", "1:1: a proof starts with"},
      {"grundy-proof 1grundy\nend", "1:14: expected 1 or 2"},
      {"grundy-proof 0 grundy\nend", "1:14: expected 1 or 2"},
      {"grundy-proof 1 total\nend", "1:14: expected 1 or 2"},
      {"grundy-proof 1 grundy end", "1:23: expected the end of the line"},
      {header + "prove 1\nend", "2:1: there is no such step"},
      {header + "bound -1 s\nend", "2:7: expected the bound"},
      {header + "bound 4294967299 s\nend", "2:7: the bound must be"},
      {header + "bound 0000000000000000003 s\nend", "2:7: a number has more than 18 digits"},
      {header + "twin 0 1\nend", "2:6: a vertex must be from 1 to 4"},
      {header + "twin 1 5\nend", "2:8: a vertex must be from 1 to 4"},
      {header + "bound 3\ns\nend", "2:8: expected a tree"},
      {header + "bound 3 S\nend", "2:9: expected a tree"},
      {header + "bound 3 s()\nend", "2:10: expected the end of the line"},
      {header + "bound 3 s end", "2:11: expected the end of the line"},
      {header + "bound 3 q()\nend", "2:11: expected a vertex"},
      {header + "bound 3 k(1;)\nend", "2:13: expected a vertex"},
      {header + "cap 1 3 x(\n)\nend", "2:11: expected ')'"},
      {header + "cap 1 3 x(\xff)\nend", "2:11: expected ')'"},
      {header + "cap 1 3 x" + std::string(100'000, '('), "2:2058: parentheses nest"},
      {header + "#" + far + "\n" + far + "bound 1 s\nend", "3:40009: s: "},
      {header + "end\nbound 3 s", "3:1: only comments may follow"},
  };
  for (const auto& [proof, reason] : cases) {
    const Result result = square.check(proof);
    CHECK(result.status == Status::refused);
    CHECK(result.reason.substr(0, reason.size()) == reason);
  }
}

TEST_CASE("a proof that is cut anywhere is refused") {
  const std::string proof = header + "# all\ntwin 1 3\ntwin 2 4\nclique 1 3 (;2) q(1x;x(1))\n" +
                            "cap 1 2 x\nbound 2 k(1 3;2)\nbound 3 u(1)\nend";
  REQUIRE(square.check(proof).reason.empty());
  for (std::size_t length = 0; length < proof.size(); ++length) {
    CHECK(square.check(proof.substr(0, length)).status == Status::refused);
  }
  CHECK_THAT(square.check(header + "bound 3 s\n").reason, ContainsSubstring("cut"));
}

TEST_CASE("trees nest to the limit and no further") {
  CHECK(check_nested(2048).status == Status::verified);
  CHECK_THAT(check_nested(2049).reason, ContainsSubstring("nest"));
}

TEST_CASE("what cannot be read is not called wrong") {
  CHECK(square.check("grundy-proof 3 anything").status == Status::unreadable);
  CHECK(TestGraph{2, {{0, 2}}}.check("grundy", "").status == Status::unreadable);
  CHECK(TestGraph{UINT32_MAX, {}}.check("grundy", "").status == Status::unreadable);

  struct Broken : std::streambuf {
    int underflow() override { throw std::runtime_error("a bad disk"); }
  } broken;
  std::istream in(&broken);
  CHECK(check_proof(1, {}, in).status == Status::unreadable);

  std::istringstream throwing(header + "end");
  throwing.exceptions(std::ios::failbit | std::ios::eofbit);
  CHECK(check_proof(1, {}, throwing).status == Status::verified);
}

TEST_CASE("a check can be stopped whenever it asks") {
  const TestGraph graph = complete(200);
  int asked = 0, limit = 0;
  for (;; ++limit) {
    std::istringstream in(header + "bound 200 s\nclass 1 90 (1;) m\nclique 2 199 (1;2) k()\nend");
    asked = 0;
    const Result result = check_proof(graph.n, graph.edges, in, [&] { return ++asked > limit; });
    REQUIRE(result.status == (asked > limit ? Status::stopped : Status::verified));
    if (asked <= limit) break;
  }
  CHECK(limit >= 10);
}

TEST_CASE("DIMACS is read as it is found") {
  const Graph graph = dimacs(
      "\xEF\xBB\xBF"
      "c Γ\r\n\r\np col 4 4\r\nn 1 7\r\ne 1 2 0.5\r\ne 2 1\r\ne 3 3\r\n e\t4 2 -1e3");
  CHECK(graph.n == 4);
  CHECK(graph.edges == std::vector<Edge>{{0, 1}, {1, 3}});
  CHECK(graph.fits());
  CHECK(dimacs("p edge 2 1\ne 1 2\ne 2 1\ne 1 2").fits());
  CHECK(!dimacs("p edge 2 999999999999999999\ne 1 2").fits());
}

TEST_CASE("graph6 is read line by line, and never taken for a comment or a comment for it") {
  const std::string c_first = "c" + std::string(105, '_');  // 36 vertices
  std::istringstream in(">>graph6<<Ch\r\n\n?\n" + c_first + "\n~??~" + std::string(326, '?'));
  std::vector<std::string> lines;
  read_graphs(in, lines);
  REQUIRE(lines.size() == 4);
  CHECK(from_graph6(lines[0])->edges == std::vector<Edge>{{0, 1}, {1, 2}, {2, 3}});
  CHECK(from_graph6(lines[1])->n == 0);
  CHECK(from_graph6(lines[2])->edges.size() == 105);
  CHECK(from_graph6(lines[3])->n == 63);
  CHECK(dimacs(c_first + "\np edge 2 1\ne 1 2").n == 2);
  for (const char* text : {"C", "Chh", "Ch\nC", "Ch\nc text", "Ch\np edge 1 0", "p edge 1 0\nCh",
                           "Ch Ch", "Ch\rCh", ":Fa@x^", "~", "~~??????"}) {
    CAPTURE(text);
    CHECK_THAT(dimacs_error(text), ContainsSubstring(": "));
  }
}

TEST_CASE("a graph that is not understood is an error, never a smaller graph") {
  for (const char* text : {"", "1 2\n", "e 1 2\np edge 2 1", "p edge 2 1\np edge 2 1", "p edge 2",
                           "p 2 1", "p edge 2 1\ne 1", "p edge 2 1\ne 0 1", "p edge 2 1\ne 1 3",
                           "p edge 2 1\ne 1 2.5", "p edge 2 1\na 1 2", "p edge 3 2\ne 1 2\re 2 3",
                           "p edge 3 2\ne 1 2 2 3", "p edge 4294967298 0", "p edge 999999999 0"}) {
    CAPTURE(text);
    CHECK_THAT(dimacs_error(text), ContainsSubstring(": "));
  }
  for (const std::string skipped : {"c", "c text", "n 1 7", "d 2", "v 0 0", "x y"}) {
    CHECK_THAT(dimacs_error("p edge 2 1\n" + skipped + "\re 1 2\n"), ContainsSubstring("carriage"));
  }
  CHECK(dimacs_error("p edge 2 1\ne 1 3") == "2:5: a vertex must be from 1 to 2");
}

}  // namespace grundy_check::testing
