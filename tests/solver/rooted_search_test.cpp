// A graph's number hides a look-ahead that prunes too much, as long as one witness survives it.
// So these ask about every vertex.
#include "grundy/solver/exact/rooted_search.hpp"

#include <cstdint>
#include <vector>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "solver/led_colors.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/highest_colors.hpp"
#include "testing/test_graphs.hpp"

namespace grundy {
namespace {

template <Problem kProblem>
void compare_each_vertex(const Graph& graph, const std::vector<int>& highest) {
  INFO(testing::describe(graph));
  Incumbent incumbent(graph.n());
  Kernel kernel(graph, kProblem, incumbent, Budget::unlimited());
  exact::RootedSearch<all_dominate(kProblem)> search(kernel);
  const auto verdict = [&](Vertex v, int k) {
    const Question question{k, Budget::unlimited()};
    exact::Walk walk(question, nullptr);
    return search.decide(v, k, walk).verdict;
  };
  // Each "no" lowers caps, so the second round has tighter crowds than the first.
  for (int round = 0; round < 2; ++round) {
    for (const Vertex v : kernel.vertices()) {
      INFO("vertex " << v << " can hold " << highest[v]);
      REQUIRE(verdict(v, highest[v]) == Verdict::yes);
      REQUIRE(verdict(v, highest[v] + 1) == Verdict::no);
    }
  }
}

Graph graph_for_roots(std::uint64_t seed, Vertex n) {
  Random random(seed);
  const auto twins = static_cast<Vertex>(seed % 5 == 0 ? 3 : 0);
  const Graph graph =
      seed % 3 == 0 && n <= 15
          ? testing::seeded_graph(seed, n - twins, n - twins)
          : testing::overlapping_cliques(n - twins, static_cast<int>(n / 3 + seed % 7), random);
  return testing::with_twins(graph, twins, random);
}

TEST_CASE("the rooted search finds each vertex's highest first-fit colour") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const Graph graph = graph_for_roots(seed, 9 + seed % 13 % 12);
    compare_each_vertex<Problem::grundy>(graph, testing::highest_colors(graph, Problem::grundy));
  }
}

TEST_CASE("the rooted search finds the highest class that each vertex can dominate") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const Graph graph = graph_for_roots(seed, 9 + seed % 4);
    const std::vector<int> highest = testing::highest_colors(graph, Problem::partial);
    REQUIRE(testing::LedColors(graph).highest() == highest);
    compare_each_vertex<Problem::partial>(graph, highest);
  }
}

TEST_CASE("the rooted search finds those classes on sparse graphs of up to 20 vertices") {
  for (std::uint64_t seed = 0; seed < 64; ++seed) {
    Random random(seed);
    const auto n = static_cast<Vertex>(13 + seed % 8);
    const Vertex twins = seed % 5 == 0 ? 2 : 0;
    const Graph graph =
        testing::with_twins(seed % 3 == 0 ? testing::overlapping_cliques(n - twins, 7, random)
                                          : gnm(n - twins, n + seed % 19, random),
                            twins, random);
    compare_each_vertex<Problem::partial>(graph, testing::LedColors(graph).highest());
  }
}

}  // namespace
}  // namespace grundy
