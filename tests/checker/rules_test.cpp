#include <cstdint>
#include <map>
#include <string>

#include "cases.hpp"
#include "random_proof.hpp"
#include "testing/catch.hpp"

namespace grundy_check::testing {

TEST_CASE("each side condition refuses a proof") {
  for (const auto& [graph, problem, steps, reason] : side_conditions()) {
    CAPTURE(problem, steps);
    const Result result = graph.check(problem, steps);
    CHECK(result.status == Status::refused);
    CHECK_THAT(result.reason, ContainsSubstring(reason));
  }
}

TEST_CASE("the steps and rules of version 2 hold under their conditions, and only there") {
  for (const auto& [graph, problem, steps, reason] : later_cases()) {
    CAPTURE(problem, steps);
    const Result result = graph.check(problem, steps, 2);
    if (reason.size() == 1) {
      CHECK(result.reason.empty());
      CHECK(result.bound == std::stoi(reason));
    } else {
      CHECK(result.status == Status::refused);
      CHECK_THAT(result.reason, ContainsSubstring(reason));
    }
    CHECK(graph.check(problem, steps, 1).status == Status::refused);
  }
}

TEST_CASE("the checker agrees with the page, and the page with brute force") {
  std::map<char, int> applied;
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    const RandomProof proof(seed, 9);
    CAPTURE(seed, proof.accepted);
    REQUIRE(proof.unsound.empty());
    const Result result = proof.graph.check(proof.accepted + "end");
    REQUIRE(result.reason.empty());
    REQUIRE(result.bound == proof.bound);
    REQUIRE(result.bound >= proof.number);
    for (const std::string& wrong : proof.refused) {
      CAPTURE(wrong);
      REQUIRE(proof.graph.check(wrong).status == Status::refused);
    }
    for (const auto& [rule, count] : proof.applied) applied[rule] += count;
  }
  for (const char rule : std::string("xqlcuskmftp")) CHECK(applied[rule] >= 100);
}

// Random trees seldom reach the positions where the stages of `f` decide.
TEST_CASE("forcing agrees with the page at the most colours that the heights allow") {
  int by_floors = 0, by_crowds = 0;
  for (std::uint32_t seed = 0; seed < 6000; ++seed) {
    const ForcingCase forcing(seed);
    CAPTURE(seed, forcing.proof);
    REQUIRE((forcing.graph.check(forcing.proof).status == Status::verified) == forcing.holds);
    REQUIRE(!forcing.unsound);
    by_floors += forcing.holds && !forcing.needs_pairs;
    by_crowds += forcing.needs_pairs;
  }
  CHECK(by_floors >= 100);
  CHECK(by_crowds >= 100);
}

TEST_CASE("the matching is exact on either side of a word's width") {
  for (const std::uint32_t n : {63, 64, 65, 129, 255, 256}) {
    // The only independent sets of two vertices are ten pairs at the end.
    TestGraph graph = complete(n);
    std::erase_if(graph.edges, [&](Edge e) { return e.first + e.second == 2 * n - 21; });
    CHECK(graph.check("partial", "class 1 11 (1;) m").status == Status::verified);
    CHECK(graph.check("partial", "class 1 10 (1;) m").status == Status::refused);
  }
}

}  // namespace grundy_check::testing
