#include "grundy/solver/local_search/hubs.hpp"
#include "grundy/solver/local_search/layering.hpp"
#include "grundy/solver/local_search/local_search.hpp"
#include "grundy/solver/local_search/low_degree_first.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy::local_search {

TEST_CASE("the greedy witness is a witness") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  REQUIRE(greedy_witness(Graph(), problem).colors() == 0);
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 1, seed < 280 ? 20 : 200);
    const Witness witness = greedy_witness(graph, problem);
    INFO("seed " << seed);
    REQUIRE(witness.colors() >= (graph.m() > 0 ? 2 : 1));
    REQUIRE(is_witness(graph, witness, problem));
  }
}

TEST_CASE("a core keeps to its limit, and its layers stack on the classes taken off") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 1, 60);
    INFO("seed " << seed);
    Random random(seed);
    Coloring coloring(graph.n());
    complete_by_first_fit(graph, coloring).finish();
    const CoreLimit limit{random.below(80), random.below(2 * graph.m() + 1)};
    Core core;
    core.cut(graph, coloring, limit).finish();
    REQUIRE(core.n() <= limit.vertices);
    REQUIRE(core.m() <= limit.edges);
    REQUIRE((core.floor() == 0) == limit.admits(graph));
    REQUIRE(extend(graph, core.lift(core.lower(coloring))) == coloring);

    Coloring layers;
    color_in_layers(core, random, layers).finish();
    REQUIRE(std::ranges::count(layers, 0) == 0);
    REQUIRE(is_witness(graph, core.lift(layers), Problem::grundy));
  }
}

TEST_CASE("any number of hubs gives a partial witness") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 1, seed < 55 ? 30 : 150);
    INFO("seed " << seed);
    Random random(seed);
    std::vector<Vertex> hubs;
    choose_hubs(graph, hubs).finish();
    for (; !hubs.empty(); hubs.pop_back()) {
      Coloring coloring;
      color_around_hubs(graph, hubs, random, coloring).finish();
      REQUIRE(is_witness(graph, classes_of(coloring), Problem::partial));
    }
  }
}

TEST_CASE("hubs with just enough leaves are all served") {
  const Vertex stars = 150;
  std::vector<Edge> edges;
  for (Vertex center = 0; center < stars; ++center) {
    for (Vertex i = 0; i < center; ++i) edges.emplace_back(center, stars + edges.size());
  }
  const Graph graph(stars + edges.size(), edges);
  REQUIRE(greedy_witness(graph, Problem::partial).colors() == stars);
}

}  // namespace grundy::local_search
