// The deterministic families: their sizes, and the time to build them.
#include <benchmark/benchmark.h>

#include "grundy/by_class/prefix.hpp"
#include "grundy/families/universal_set.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/last_fit/class_choices.hpp"

namespace grundy {
namespace {

void on_sizes(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgName("n")->Iterations(20)->Unit(benchmark::kMillisecond);
  for (const int n : {10, 20, 25, 50, 100, 200, 1000, 10'000, 100'000}) benchmark->Arg(n);
}

// Where no colour list helps. A witness has at most sizes[c - 1] vertices of colour c.
void tuned_colorings(benchmark::State& state, const std::vector<std::uint64_t>& sizes) {
  const Graph graph;
  const WitnessShape shape{graph, {}, sizes};
  for ([[maybe_unused]] const auto round : state) {
    double size_log10 = 0;
    for (int color = 2; color <= shape.k(); ++color)
      size_log10 += shape.family(color, state.range(0)).size_log10();
    state.counters["log10"] = size_log10;
  }
}
BENCHMARK_CAPTURE(tuned_colorings, grundy_k4, {4, 2, 1, 1})->Apply(on_sizes);
BENCHMARK_CAPTURE(tuned_colorings, grundy_k5, {8, 4, 2, 1, 1})->Apply(on_sizes);
BENCHMARK_CAPTURE(tuned_colorings, partial_k4, {3, 3, 2, 1})->Apply(on_sizes);
BENCHMARK_CAPTURE(tuned_colorings, partial_k5, {4, 4, 3, 2, 1})->Apply(on_sizes);

// For a witness of p vertices.
void paper_colorings(benchmark::State& state, std::uint32_t p, std::uint32_t k) {
  for ([[maybe_unused]] const auto round : state)
    state.counters["log10"] = UniversalSet(state.range(0), p, k).size_log10();
}
BENCHMARK_CAPTURE(paper_colorings, grundy_k4, 8, 4)->Apply(on_sizes);
BENCHMARK_CAPTURE(paper_colorings, grundy_k5, 16, 5)->Apply(on_sizes);
BENCHMARK_CAPTURE(paper_colorings, partial_k4, 16, 4)->Apply(on_sizes);
BENCHMARK_CAPTURE(paper_colorings, partial_k5, 25, 5)->Apply(on_sizes);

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
