// Algorithm A1: bit-sliced against scalar, two threads against one, and growth with the graph.
#include <hwy/targets.h>

#include "baselines/scalar_trials.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/last_fit/partial_grundy.hpp"
#include "race.hpp"

namespace grundy {
namespace {

Graph sparse_graph(std::int64_t n) {
  Random random(1);
  return gnm(static_cast<Vertex>(n), n == 30 ? 60 : 3 * n, random);
}

SearchSummary run_trials(const StructuredGraph& input, std::int64_t k, std::int64_t trials,
                         int threads = 1) {
  return partial_randomized(input, {static_cast<int>(k), Preset::paper, {1, 0, trials, false}},
                            {threads})
      .search;
}

void against_scalar(benchmark::State& state, std::int64_t target) {
  if ((hwy::SupportedTargets() & target) == 0)
    return state.SkipWithError("this processor lacks the instructions");
  hwy::SetSupportedTargetsForTest(target);
  const Graph graph = sparse_graph(state.range(0));
  const StructuredGraph input(graph);
  const auto k = static_cast<int>(state.range(1));
  baselines::ScalarTrials scalar(graph, k);
  const std::int64_t trials = 6'000'000 / graph.n();
  race(
      state, [&] { return run_trials(input, k, 100 * trials).colorings; },
      [&] {
        benchmark::DoNotOptimize(state.range(2) == 0 ? scalar.count_plain(trials, 1)
                                                     : scalar.count_sparse(trials, 1));
        return trials;
      });
  hwy::SetSupportedTargetsForTest(0);
}

void settings(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgNames({"n", "k", "sparse"})
      ->ArgsProduct({{30, 200, 2000}, {4, 5}, {0, 1}})
      ->Iterations(9)
      ->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(against_scalar, avx512, HWY_AVX3)->Apply(settings);
BENCHMARK_CAPTURE(against_scalar, avx2, HWY_AVX2)->Apply(settings);

void two_threads(benchmark::State& state) {
  const Graph graph = sparse_graph(state.range(0));
  const StructuredGraph input(graph);
  const std::int64_t trials = 12'000'000'000 / graph.n();
  race(
      state, [&] { return run_trials(input, state.range(1), trials, 2).colorings; },
      [&] { return run_trials(input, state.range(1), trials).colorings; });
}
BENCHMARK(two_threads)
    ->ArgNames({"n", "k"})
    ->ArgsProduct({{30, 200, 2000}, {4}})
    ->Iterations(4)
    ->Unit(benchmark::kMillisecond);

// The rates are of trials times (n + m); the baseline has 1,000 vertices.
void growth(benchmark::State& state) {
  const auto work = [](const StructuredGraph& input) {
    const Graph& graph = input.graph();
    return run_trials(input, 4, std::max(400'000'000 / graph.n(), 16U * kLanes)).colorings *
           (graph.n() + graph.m());
  };
  const Graph graph = sparse_graph(state.range(0));
  const Graph small = sparse_graph(1000);
  const StructuredGraph input(graph);
  const StructuredGraph small_input(small);
  race(
      state, [&] { return work(input); }, [&] { return work(small_input); });
}
BENCHMARK(growth)
    ->ArgName("n")
    ->RangeMultiplier(10)
    ->Range(10'000, 1'000'000)
    ->Iterations(2)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace grundy
