#include "grundy/last_fit/partial_grundy.hpp"

#include <cmath>

#include "grundy/generators/named_graphs.hpp"
#include "grundy/last_fit/degree_reduction.hpp"
#include "last_fit/overlapping_bicliques.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/minimal_graphs.hpp"

namespace grundy {
namespace {

auto counts_of(const PartialResult& result) {
  return std::tuple(result.search.colorings, result.search.successes, result.search.screened_out,
                    result.counters.side_guesses, result.counters.tuples,
                    result.search.witness.value_or(Witness{}).classes);
}

}  // namespace

TEST_CASE("the deterministic algorithm decides every small graph") {
  const Preset preset = GENERATE(Preset::paper, Preset::tuned);
  const bool reduce = GENERATE(false, true);
  for (const Graph& graph : testing::all_graphs(6)) {
    const int number = testing::brute_force_number(graph, Problem::partial);
    for (int k = number; k <= std::min(number + 1, 5); ++k) {
      const StructuredGraph input(
          graph, reduce ? reduce_degree(graph, k).bicliques : std::vector<Biclique>());
      const PartialResult found = partial_deterministic(input, {k, preset}, {});
      INFO(testing::describe(graph) << ", k " << k);
      REQUIRE(found.search.witness.has_value() == (k <= number));
      REQUIRE((found.search.complete || found.refuted_by_lists) == (k > number));
    }
  }
}

TEST_CASE("it decides graphs on which the families hash") {
  const Graph no = complete_bipartite_graph(2, 14);
  const PartialResult refuted = partial_deterministic(StructuredGraph(no), {3, Preset::tuned}, {2});
  CHECK(refuted.search.complete);
  CHECK(refuted.search.space_log10 < 6);
  // A path of three vertices and an edge are the only witness, up to which edge.
  for (Vertex shift = 0; shift < 20; ++shift) {
    const Graph yes(20, [&] {
      std::vector<Edge> edges{{shift, (shift + 1) % 20}};
      for (Vertex v = 1; v < 19; v += 2) edges.emplace_back((shift + v) % 20, (shift + v + 1) % 20);
      return edges;
    }());
    CHECK(partial_deterministic(StructuredGraph(yes), {3, Preset::tuned}, {2}).search.witness);
  }
}

TEST_CASE("edge-minimal partial witnesses are found among 200 vertices") {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const int k = seed < 6 ? 3 : 4;
    // Without lists, even isolated vertices are hashed.
    const Tunings tunings = seed < 3
                                ? Tunings(Preset::paper)
                                : Tunings(Preset::tuned, seed < 10 ? Tuning::lists : Tuning::none);
    const Graph graph =
        testing::padded_graph(testing::edge_minimal_graph(Problem::partial, k, random),
                              seed < 10 ? Graph() : path_graph(2), 200, random);
    INFO("seed " << seed);
    const PartialResult found = partial_deterministic(StructuredGraph(graph), {k, tunings}, {2});
    CHECK(is_witness(graph, found.search.witness.value(), Problem::partial));
  }
}

TEST_CASE("a tuning that is off changes what it should, and the bound still holds") {
  Random random(1);
  const Graph graph = planted_partial_witness(12, 4, 2, random);
  const StructuredGraph input(graph);
  const auto run = [&](const auto& algorithm, Tuning without) {
    const PartialResult found =
        algorithm(input, {4, {Preset::tuned, without}, {1, 0, 50000, false}}, {});
    CHECK(std::log10(static_cast<double>(found.search.successes) / 50000) >
          found.bound_log10.value());
    return found.search.successes;
  };
  for (const Tuning without : {Tuning::lists, Tuning::bias, Tuning::growth})
    CHECK(run(partial_randomized, without) != run(partial_randomized, Tuning::none));
  for (const Tuning without : {Tuning::lists, Tuning::bias})
    CHECK(run(partial_hybrid, without) != run(partial_hybrid, Tuning::none));
  // All tuples are tried either way.
  CHECK(run(partial_hybrid, Tuning::growth) == run(partial_hybrid, Tuning::none));
}

TEST_CASE("a memory limit covers the planes, and costs workers before it ends a run") {
  const auto algorithm = GENERATE(&partial_randomized, &partial_hybrid);
  const Graph graph = cycle_graph(2000);
  const StructuredGraph input(graph);
  const auto run = [&](std::optional<std::size_t> bytes) {
    return algorithm(input, {3, Preset::paper, {1, 0, 2000, false}, bytes}, {4}).search;
  };
  CHECK_THROWS_AS(run(300000), std::bad_alloc);
  CHECK(run(700000).workers == 1);
  CHECK(run(700000).successes == run({}).successes);
  CHECK_FALSE(run({}).workers);
}

TEST_CASE("trials do not depend on the threads, add up over ranges, and meet their bound") {
  const auto algorithm = GENERATE(&partial_randomized, &partial_hybrid);
  const Preset preset = GENERATE(Preset::paper, Preset::tuned);
  const Graph graph(7, {{0, 3}, {0, 4}, {1, 3}, {1, 4}, {4, 5}, {5, 6}});
  const StructuredGraph input(graph, {{{0, 1}, {3, 4}}});
  const auto run = [&](const TrialPlan& plan, int threads) {
    return algorithm(input, {3, preset, plan}, {threads});
  };

  const PartialResult whole = run({5, 0, 20000, false}, 1);
  CHECK(whole.search.colorings == 20000);
  CHECK(std::log10(static_cast<double>(whole.search.successes) / 20000) >
        whole.bound_log10.value());
  CHECK(run({5, 0, 777, false}, 2).search.successes +
            run({5, 777, 19223, false}, 2).search.successes ==
        whole.search.successes);
  const PartialResult first = run({5}, 1);
  CHECK(run({5, 0, first.search.colorings, false}, 1).search.successes == 1);
  for (const int threads : {2, 8}) {
    CHECK(counts_of(run({5, 0, 20000, false}, threads)) == counts_of(whole));
    CHECK(counts_of(run({5}, threads)) == counts_of(first));
  }
}

TEST_CASE("tuples are tried before all the guesses of many bicliques are listed") {
  Random random(1);
  const Instance instance = planted_bicliques(300, 1, 80, 20, random);
  const StructuredGraph input(instance.graph, instance.bicliques.value());
  const PartialResult found = partial_hybrid(input, {3, Preset::tuned}, {2});
  CHECK(is_witness(instance.graph, found.search.witness.value(), Problem::partial));
  CHECK(found.counters.side_guesses < 1000);
}

TEST_CASE("a search that runs out of time is not complete") {
  const auto algorithm = GENERATE(&partial_randomized, &partial_hybrid, &partial_deterministic);
  const Graph graph = complete_bipartite_graph(30, 30);
  const Budget budget(0.02);
  const PartialResult found = algorithm(StructuredGraph(graph), {4, Preset::paper}, {2, &budget});
  CHECK_FALSE(found.search.complete);
  CHECK_FALSE(found.search.witness);
  CHECK(found.search.covered() < 1e-3);
}

}  // namespace grundy
