// Witnesses a second, tuned against paper, where witnesses are rare and where they are common.
#include <string>

#include "grundy/first_fit/biclique_freeness.hpp"
#include "grundy/first_fit/grundy_coloring.hpp"
#include "grundy/generators/planted.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/last_fit/partial_grundy.hpp"
#include "race.hpp"

namespace grundy {
namespace {

enum class Variant { a1, hybrid, grundy, grundy_without_bias };

// A degree of 2 is a planted witness in a host of that degree. Any other is G(n, m) of that mean.
void presets(benchmark::State& state, Variant variant) {
  Random random(1);
  const auto k = static_cast<int>(state.range(0));
  const auto n = static_cast<Vertex>(state.range(1));
  const auto degree = static_cast<Vertex>(state.range(2));
  const bool partial = variant == Variant::a1 || variant == Variant::hybrid;
  const auto plant = !partial ? planted_grundy_witness : planted_partial_witness;
  const Graph graph = degree == 2 ? plant(n, k, 2, random) : gnm(n, n * degree / 2, random);
  const StructuredGraph input(graph);
  const int i = derive_sides(graph).i;
  const TrialPlan plan{1, 0, std::uint64_t{1} << 50, false};
  const auto witnesses = [&](Preset preset) {
    const Budget budget(degree == 2 && preset == Preset::paper ? 0.5 : 0.1);
    const Execution execution{1, &budget};
    const Tunings tunings(preset,
                          variant == Variant::grundy_without_bias ? Tuning::bias : Tuning::none);
    const auto algorithm = variant == Variant::a1 ? partial_randomized : partial_hybrid;
    const SearchSummary found =
        partial ? algorithm(input, {k, tunings, plan}, execution).search
                : grundy_randomized(graph, {k, tunings, i, true, plan}, execution).search;
    const std::string name = preset == Preset::paper ? "paper" : "tuned";
    state.counters[name + "_successes"] = static_cast<double>(found.successes);
    state.counters[name + "_rate"] =
        static_cast<double>(found.successes) / static_cast<double>(found.colorings);
    return found.successes;
  };
  race(
      state, [&] { return witnesses(Preset::tuned); }, [&] { return witnesses(Preset::paper); });
}

void on_common_witnesses(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgNames({"k", "n", "degree"})
      ->ArgsProduct({{3, 4, 5, 6}, {30, 200}, {6, 16}})
      ->Iterations(2)
      ->Unit(benchmark::kMillisecond);
}
BENCHMARK_CAPTURE(presets, randomized, Variant::a1)
    ->Apply(on_common_witnesses)
    ->Args({4, 12, 2})
    ->Args({4, 30, 2});
BENCHMARK_CAPTURE(presets, hybrid, Variant::hybrid)->Apply(on_common_witnesses)->Args({5, 16, 2});
BENCHMARK_CAPTURE(presets, grundy, Variant::grundy)->Apply(on_common_witnesses)->Args({4, 12, 2});
BENCHMARK_CAPTURE(presets, grundy_without_bias, Variant::grundy_without_bias)
    ->Apply(on_common_witnesses);

}  // namespace
}  // namespace grundy
