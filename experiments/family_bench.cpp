// The deterministic families: their sizes, and the time to build them.
#include <cmath>

#include <benchmark/benchmark.h>

#include "grundy/color_coding/universal_colorings.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/last_fit/class_choices.hpp"

namespace grundy {
namespace {

void on_sizes(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("n")->Iterations(20)->Unit(benchmark::kMillisecond);
  for (const int n : {10, 20, 25, 50, 100, 200, 1000, 10'000, 100'000}) benchmark->Arg(n);
}

void universal_p5_q3(benchmark::State& state) {
  for ([[maybe_unused]] const auto round : state)
    state.counters["members"] = std::pow(10, UniversalSet(state.range(0), 5, 3).size_log10());
}
BENCHMARK(universal_p5_q3)->Apply(on_sizes);

// At k = 4, where no colour list helps.
void tuned_colorings(benchmark::State& state, const std::vector<std::uint64_t>& sizes) {
  const std::vector lists(state.range(0), colors_up_to(4));
  for ([[maybe_unused]] const auto round : state)
    state.counters["log10"] = UniversalColorings(lists, sizes, Preset::tuned).size_log10();
}
BENCHMARK_CAPTURE(tuned_colorings, grundy, {4, 2, 1, 1})->Apply(on_sizes);
BENCHMARK_CAPTURE(tuned_colorings, partial, {3, 3, 2, 1})->Apply(on_sizes);

void covering_s2_d2(benchmark::State& state) {
  Random random(1);
  const Graph graph = random_degenerate(state.range(0), 2, random);
  const StructuredGraph input(graph);
  PlacedVertices all(graph.n(), std::pmr::get_default_resource());
  for (Vertex v = 0; v < graph.n(); ++v) all.add(v);
  for ([[maybe_unused]] const auto round : state) {
    Pace pace;
    ClassChoices choices;
    choices.assign(input, all, 2, false, 1, pace);
    state.counters["members"] = static_cast<double>(choices.size());
  }
}
BENCHMARK(covering_s2_d2)->Apply(on_sizes);

}  // namespace
}  // namespace grundy
