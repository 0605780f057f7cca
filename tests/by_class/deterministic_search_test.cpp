#include <algorithm>
#include <cmath>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/first_fit/grundy_coloring.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/last_fit/degree_reduction.hpp"
#include "grundy/last_fit/partial_grundy.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/minimal_graphs.hpp"

namespace grundy {
namespace {

struct Settings {
  Tunings tunings;
  bool plain = true;  // else Γ runs without the screen, and ∂Γ with the reduction's bicliques
  Piece piece;
  std::optional<std::size_t> memory_bytes;
  std::optional<SamplePlan> sample;
  Execution execution;
};

// A refutation by the lists counts as complete.
SearchSummary decide(Problem problem, const Graph& graph, int k, const Settings& settings = {}) {
  const auto summary_of = [](auto result) {
    result.search.complete |= result.refuted_by_lists;
    return result.search;
  };
  const auto& [tunings, plain, piece, memory_bytes, sample, execution] = settings;
  if (all_dominate(problem)) {
    return summary_of(grundy_deterministic(graph,
                                           {.k = k,
                                            .tunings = tunings,
                                            .screen = plain,
                                            .memory_bytes = memory_bytes,
                                            .sample = sample,
                                            .piece = piece},
                                           execution));
  }
  const StructuredGraph input(graph,
                              plain ? std::vector<Biclique>() : reduce_degree(graph, k).bicliques);
  return summary_of(partial_deterministic(
      input,
      {.k = k, .tunings = tunings, .memory_bytes = memory_bytes, .sample = sample, .piece = piece},
      execution));
}

// T_k, or stars with 1 to k - 1 leaves: every edge is needed.
Graph lone_witness(Problem problem, int k) {
  if (all_dominate(problem)) return binomial_tree(k);
  std::vector<Edge> edges;
  Vertex n = 0;
  for (Vertex leaves = 1; std::cmp_less(leaves, k); n += ++leaves) {
    for (Vertex leaf = 1; leaf <= leaves; ++leaf) edges.emplace_back(n, n + leaf);
  }
  return {n, edges};
}

}  // namespace

TEST_CASE("class by class agrees with brute force, with any tuning off") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  constexpr std::array kOff{Tuning::none, Tuning::lists, Tuning::growth, Tuning::dominance,
                            Tuning::representatives};
  int searched_refutations = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 6, 9);
    const int number = testing::brute_force_number(graph, problem);
    for (const int k : {number, number + 1}) {
      INFO(testing::describe(graph) << ", k " << k << ", seed " << seed);
      const SearchSummary found = decide(
          problem, graph, k, {.tunings = {Preset::tuned, kOff[seed % 5]}, .plain = seed % 2 == 0});
      REQUIRE(found.complete == (k > number));
      REQUIRE((k > number || is_witness(graph, found.witness.value(), problem)));
      searched_refutations += found.complete && found.colorings > 0 ? 1 : 0;
    }
  }
  CHECK(searched_refutations > 20);
}

TEST_CASE("a lone witness is found under many numberings") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (const auto& [k, n, lists] : {std::tuple{3, 300U, false},
                                    {4, 100U, false},
                                    {5, 30U, false},
                                    {5, 300U, true},
                                    {6, 60U, true}}) {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
      Random random(seed);
      const Graph graph = testing::padded_graph(lone_witness(problem, k), path_graph(2), n, random);
      INFO("k " << k << ", n " << n << ", seed " << seed);
      const Tunings tunings(Preset::tuned, lists ? Tuning::none : Tuning::lists);
      REQUIRE(is_witness(graph, decide(problem, graph, k, {tunings}).witness.value(), problem));
    }
  }
}

TEST_CASE("dead prefixes refute a large biclique, and the counts say so") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const SearchSummary found = decide(problem, complete_bipartite_graph(4, 96), 5);
  CHECK(found.complete);
  CHECK(found.coloring_family == "class-by-class");
  CHECK(found.colorings > 0);
  CHECK(found.colorings < 1'000'000);
  CHECK(found.pruned_log10.value() == Approx(found.space_log10.value()));

  const Budget ended(0.02);
  CHECK(decide(problem, complete_bipartite_graph(4, 196), 5, {.execution = {1, &ended}})
            .space_log10.value() <= 16);
}

TEST_CASE("no record claims more colourings than there are") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const Graph graph = complete_multipartite_graph(5, 2);
  const SearchSummary found = decide(problem, graph, 6);
  CHECK(found.space_log10.value() <= graph.n() * std::log10(6) + 1e-9);
  CHECK(found.pruned_log10.value() <= found.space_log10.value() + 1e-9);
}

TEST_CASE("neither the witness nor the counts depend on the threads") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const Graph graph = seed < 2 ? complete_multipartite_graph(3 + seed, 3) : gnm(20, 30, random);
    const auto run = [&](int threads) {
      const SearchSummary found =
          decide(problem, graph, seed == 1 ? 6 : 5, {.execution = {threads}});
      return std::tuple(found.complete, found.colorings, found.screened_out,
                        found.witness.value_or(Witness{}).classes);
    };
    CHECK(run(2) == run(1));
    CHECK(run(5) == run(1));
  }
}

TEST_CASE("a piece is never complete, and some piece has the witness") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const Preset preset = GENERATE(Preset::paper, Preset::tuned);
  constexpr std::uint64_t kPieces = 5;
  const Graph no = complete_bipartite_graph(2, 10);
  Random random(1);
  const Graph yes = testing::padded_graph(lone_witness(problem, 3), Graph(), 12, random);
  const SearchSummary first = decide(problem, no, 3, {.tunings = preset, .piece = {0, kPieces}});
  std::uint64_t colorings = 0;
  int witnesses = 0;
  for (std::uint64_t index = 0; index < kPieces; ++index) {
    // Another machine, with other limits.
    const Settings settings{
        .tunings = preset, .piece = {index, kPieces}, .memory_bytes = 1 << 20, .execution = {3}};
    const SearchSummary found = decide(problem, no, 3, settings);
    CHECK_FALSE(found.complete);
    CHECK(found.exhausted_order.value() == first.exhausted_order);
    CHECK_FALSE(found.pruned_log10);
    colorings += found.colorings;
    witnesses += decide(problem, yes, 3, settings).witness ? 1 : 0;
  }
  CHECK(witnesses > 0);
  const Graph renumbered = complete_bipartite_graph(10, 2);
  CHECK(decide(problem, renumbered, 3, {.tunings = preset, .piece = {0, kPieces}})
            .exhausted_order.value() != first.exhausted_order);
  CHECK(decide(problem, no, 3, {.tunings = preset, .piece = {0, kPieces + 1}})
            .exhausted_order.value() != first.exhausted_order);
  if (preset == Preset::paper) CHECK(colorings == decide(problem, no, 3, {preset}).colorings);

  const Budget ended(0);
  CHECK_FALSE(
      decide(problem, no, 3, {.tunings = preset, .piece = {0, kPieces}, .execution = {1, &ended}})
          .exhausted_order);
}

TEST_CASE("class by class answers rightly or runs out, under any memory or time limit") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const Graph graph = complete_multipartite_graph(3, 4);
  std::array<int, 2> outcomes{};
  for (std::size_t bytes = 4000; bytes < 1'000'000; bytes += bytes / 2) {
    try {
      const SearchSummary found =
          decide(problem, graph, 4, {.memory_bytes = bytes, .execution = {4}});
      REQUIRE(found.complete);
      ++outcomes[1];
    } catch (const std::bad_alloc&) {
      ++outcomes[0];
    }
  }
  CHECK(std::ranges::min(outcomes) > 2);

  const Budget budget(0.03);
  const SearchSummary cut =
      decide(problem, complete_multipartite_graph(7, 30), 8, {.execution = {2, &budget}});
  CHECK_FALSE((cut.complete || cut.witness));
  CHECK(cut.covered() < 0.5);
}

TEST_CASE("a seed fixes the projection of the pruned search, which is near its count") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const Graph graph = complete_multipartite_graph(4, all_dominate(problem) ? 6 : 3);
  const SearchSummary whole = decide(problem, graph, 5);
  const SearchSummary sampled = decide(problem, graph, 5, {.sample = SamplePlan{7, 0, 3}});
  CHECK_FALSE(sampled.complete);
  CHECK(sampled.sample.value().colorings_log10 == Approx(std::log10(whole.colorings)).margin(0.2));
  CHECK(decide(problem, graph, 5, {.sample = SamplePlan{7, 0, 3}}).sample.value().colorings_log10 ==
        sampled.sample.value().colorings_log10);
}

}  // namespace grundy
