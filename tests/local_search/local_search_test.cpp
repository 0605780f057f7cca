#include "grundy/solver/local_search/local_search.hpp"

#include "grundy/certificate/replay.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/solver/local_search/episodes.hpp"
#include "grundy/solver/local_search/tracks.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy::local_search {
namespace {

Incumbent checking_incumbent(const Graph& graph, Problem problem) {
  return Incumbent(graph.n(), [&graph, problem](int lower, int, const Witness& witness) {
    REQUIRE(is_witness(graph, witness, problem));
    REQUIRE(replay(graph, order_of(graph, witness), problem) >= lower);
  });
}

// The minute only keeps a broken search from hanging the tests.
Witness search_for(const Graph& graph, Problem problem, int colors, int stream = 0,
                   double slice = 60) {
  Incumbent incumbent = checking_incumbent(graph, problem);
  incumbent.offer_upper(colors, "test");
  LocalSearch search(graph, problem, 1, stream);
  const Budget budget(60);
  while (!incumbent.settled() && !budget.exhausted()) search.run(incumbent, Budget(slice, &budget));
  return incumbent.snapshot().witness;
}

}  // namespace

TEST_CASE("the local search reaches the number of every small graph") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  std::vector<Graph> graphs;
  for (Vertex n = 0; n <= 6; ++n) {
    graphs.insert(graphs.end(), testing::all_graphs(n).begin(), testing::all_graphs(n).end());
  }
  for (std::uint64_t seed = 0; seed < 60; ++seed)
    graphs.push_back(testing::seeded_graph(seed, 7, 9));
  int stream = 0;
  for (const Graph& graph : graphs) {
    INFO(testing::describe(graph));
    const int number = testing::brute_force_number(graph, problem);
    REQUIRE(search_for(graph, problem, number, ++stream % 2).colors() == number);
  }
}

TEST_CASE("tracks with nothing left to find keep running and offer nothing false") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (Vertex n = 1; n <= 4; ++n) {
    for (const Graph& graph : testing::all_graphs(n)) {
      INFO(testing::describe(graph));
      Incumbent incumbent = checking_incumbent(graph, problem);
      Tracks tracks(graph, problem, 1, 0, incumbent);
      for (int i = 0; i < 300; ++i) tracks.advance();
      REQUIRE(incumbent.lower() == testing::brute_force_number(graph, problem));
    }
  }
}

TEST_CASE("the local search finds the one witness of a binomial tree") {
  const int height = 10;
  std::vector<Edge> edges;
  for (Vertex v = 1; v < 1U << height; ++v) edges.emplace_back(v, v & (v - 1));
  REQUIRE(search_for(Graph(1U << height, edges), Problem::grundy, height + 1).colors() ==
          height + 1);
}

TEST_CASE("a stream's witness does not depend on how its time is sliced, and streams differ") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  Random random(1);
  const Graph graph = gnp(70, 0.5, random);
  const int colors = problem == Problem::grundy ? 24 : 29;
  const Witness witness = search_for(graph, problem, colors);
  REQUIRE(witness.colors() == colors);
  REQUIRE(search_for(graph, problem, colors, 0, 1e-5).classes == witness.classes);
  REQUIRE(search_for(graph, problem, colors, 1).classes != witness.classes);
}

TEST_CASE("a spent budget leaves the incumbent alone") {
  const Graph graph(2, {{0, 1}});
  Incumbent incumbent(graph.n());
  LocalSearch(graph, Problem::grundy, 1, 0).run(incumbent, Budget(0));
  REQUIRE(incumbent.lower() == 0);
}

TEST_CASE("streams that take up each other's witnesses pass the greedy one") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const auto [n, p] = GENERATE(std::pair(100, 0.9), std::pair(400, 0.3), std::pair(700, 0.1));
  Random random(2);
  const Graph graph = gnp(n, p, random);
  Incumbent incumbent = checking_incumbent(graph, problem);
  Tracks first(graph, problem, 1, 0, incumbent);
  Tracks second(graph, problem, 1, 1, incumbent);
  for (int i = 0; i < 2000; ++i) (i / 100 % 2 == 0 ? first : second).advance();
  REQUIRE(incumbent.lower() > greedy_witness(graph, problem).colors());
}

TEST_CASE("every style of repair improves a colouring through a core") {
  const RepairStyle style{GENERATE(false, true), GENERATE(false, true), GENERATE(1, 3), 12};
  Random random(3);
  const Graph graph = gnp(600, 0.05, random);
  Incumbent incumbent = checking_incumbent(graph, Problem::grundy);
  incumbent.offer_witness(greedy_witness(graph, Problem::grundy), "greedy");
  Episodes episodes(graph, Problem::grundy, 1, incumbent);
  episodes.repair(Start::incumbent, {0, 0}, style, 1).finish();
  REQUIRE(episodes.improvements() == 0);
  episodes.repair(Start::incumbent, {300, graph.m()}, style, 1).finish();
  REQUIRE(episodes.improvements() > 0);
  REQUIRE(incumbent.snapshot().lower_by == "local-search");
}

}  // namespace grundy::local_search
