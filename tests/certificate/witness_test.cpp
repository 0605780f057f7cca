#include "grundy/certificate/witness.hpp"

#include <algorithm>
#include <numeric>

#include "grundy/certificate/replay.hpp"
#include "grundy/support/random.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy {

TEST_CASE("the best replay over all orders is the best witness") {
  const std::vector<std::size_t> graph_counts{1, 1, 2, 4, 11, 34, 156, 1044};
  for (Vertex n = 0; n <= 7; ++n) REQUIRE(testing::all_graphs(n).size() == graph_counts[n]);
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (Vertex n = 0; n <= 6; ++n) {
    for (const Graph& graph : testing::all_graphs(n)) {
      std::vector<Vertex> order(n);
      std::iota(order.begin(), order.end(), 0);
      int most = 0;
      do {
        most = std::max(most, replay(graph, order, problem));
      } while (std::next_permutation(order.begin(), order.end()));
      INFO(testing::describe(graph));
      REQUIRE(most == testing::brute_force_number(graph, problem));
    }
  }
}

TEST_CASE("every witness extends to a colouring and gives an order") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  int witnesses = 0;
  for (std::uint64_t seed = 0; seed < 5000; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 3, 7);
    Random random(stream_seed(seed, 1));
    Coloring coloring(graph.n());
    for (int& color : coloring) color = static_cast<int>(random.below(seed % 3 + 3));
    const Witness witness = classes_of(coloring);
    if (!is_witness(graph, witness, problem)) continue;
    ++witnesses;
    INFO("seed " << seed);
    const Coloring full = extend(graph, witness);
    REQUIRE(std::ranges::count(full, 0) == 0);
    REQUIRE(is_witness(graph, classes_of(full), problem));
    REQUIRE(replay(graph, order_of(graph, witness), problem) >= witness.colors());
  }
  CHECK(witnesses > 200);
}

TEST_CASE("each condition of a witness is checked") {
  const Graph path(4, {{0, 1}, {1, 2}, {2, 3}});
  CHECK(is_witness(path, {{{0, 3}, {1}, {2}}}, Problem::grundy));
  CHECK(is_witness(path, {{{0}, {3, 1}}}, Problem::partial));
  CHECK_FALSE(is_witness(path, {{{0}, {3, 1}}}, Problem::grundy));
  CHECK_FALSE(is_witness(path, {{{0, 1}, {2}}}, Problem::partial));
  CHECK_FALSE(is_witness(path, {{{0}, {2}}}, Problem::partial));
  CHECK_FALSE(is_witness(path, {{{0, 3}, {1, 3}}}, Problem::partial));
  CHECK_FALSE(is_witness(path, {{{0}, {}}}, Problem::partial));
  CHECK_FALSE(is_witness(path, {{{4}}}, Problem::partial));
}

TEST_CASE("the connected replay takes just the connected orders, and their best is Γc") {
  for (Vertex n = 0; n <= 5; ++n) {
    for (const Graph& graph : testing::all_graphs(n)) {
      INFO(testing::describe(graph));
      std::vector<Vertex> order(n);
      std::iota(order.begin(), order.end(), 0);
      int most = 0;
      do {
        // A vertex without an earlier neighbour needs that no edge leaves those before it.
        bool connected = true;
        for (Vertex at = 0; at < n; ++at) {
          bool joined = false;
          bool leaves = false;
          for (Vertex before = 0; before < at; ++before) {
            joined |= graph.has_edge(order[before], order[at]);
            for (Vertex v = at; v < n; ++v) leaves |= graph.has_edge(order[before], order[v]);
          }
          connected &= joined || !leaves;
        }
        if (connected) {
          most = std::max(most, replay(graph, order, Problem::connected));
        } else {
          REQUIRE_THROWS_WITH(replay(graph, order, Problem::connected),
                              ContainsSubstring("not connected"));
        }
      } while (std::next_permutation(order.begin(), order.end()));
      REQUIRE(most == testing::brute_force_number(graph, Problem::connected));
    }
  }
}

TEST_CASE("replay refuses what is no permutation") {
  const Graph path(3, {{0, 1}, {1, 2}}, VertexNames(1));
  const auto run = [&](const std::vector<Vertex>& order) { replay(path, order, Problem::grundy); };
  CHECK_THROWS_WITH(run({0, 1, 1}), ContainsSubstring("'2' twice"));
  CHECK_THROWS_WITH(run({0, 1}), ContainsSubstring("lacks vertex '3'"));
  CHECK_THROWS_WITH(run({0, 1, 3}), ContainsSubstring("the graph lacks"));
}

}  // namespace grundy
