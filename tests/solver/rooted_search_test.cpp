// A graph's number hides a look-ahead that prunes too much, as long as one witness survives it.
// So these ask about every vertex.
#include "grundy/solver/exact/rooted_search.hpp"

#include <cstdint>
#include <vector>

#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/highest_colors.hpp"
#include "testing/test_graphs.hpp"

namespace grundy {
namespace {

template <Problem kProblem>
void compare_each_vertex(const Graph& graph) {
  INFO(testing::describe(graph));
  const std::vector<int> highest = testing::highest_colors(graph, kProblem);
  Incumbent incumbent(graph.n());
  Kernel kernel(graph, kProblem, incumbent, Budget::unlimited());
  exact::RootedSearch<kProblem> search(kernel);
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
    compare_each_vertex<Problem::grundy>(graph_for_roots(seed, 9 + seed % 13 % 12));
  }
}

TEST_CASE("the rooted search finds the highest class that each vertex can dominate") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    compare_each_vertex<Problem::partial>(graph_for_roots(seed, 9 + seed % 4));
  }
}

}  // namespace
}  // namespace grundy
