// How far each of the paper's variants gets on two threads, with a fixed time for each instance.
#include <algorithm>
#include <map>
#include <string>
#include <tuple>

#include <benchmark/benchmark.h>

#include "grundy/catalog/run_request.hpp"
#include "grundy/first_fit/tree_lists.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/planted.hpp"

namespace grundy {
namespace {

constexpr double kSeconds = 1;
constexpr int kHighestK = 10;
constexpr int kGraphs = 3;

// Only an answer by the algorithm's own search counts.
bool answers(const Graph& graph, Problem problem, const char* algorithm, std::int64_t preset, int k,
             const char* answer) {
  const Request request{.problem = problem,
                        .algorithm = algorithm,
                        .k = k,
                        .preset = static_cast<Preset>(preset),
                        .structure = Structure::degenerate,
                        .threads = 2,
                        .time_limit = kSeconds};
  const Json record = run_request({graph}, request);
  return record["answer"] == answer && record["decided_by"] != "color-lists";
}

const Graph& planted(Problem problem, Vertex n, int k, Vertex degree, int seed) {
  static std::map<std::tuple<Problem, Vertex, int, Vertex, int>, Graph> made;
  const auto [entry, fresh] = made.try_emplace({problem, n, k, degree, seed});
  Random random(stream_seed(k, seed));
  const auto plant = problem == Problem::grundy ? planted_grundy_witness : planted_partial_witness;
  if (fresh) entry->second = plant(n, k, degree, random);
  return entry->second;
}

// The largest k up to which it finds a planted witness in each of a few hosts. For tuned Γ also the
// most vertices that the colour lists leave at that k.
void finds(benchmark::State& state, Problem problem, const char* algorithm) {
  const auto n = static_cast<Vertex>(state.range(1));
  const auto degree = static_cast<Vertex>(state.range(2));
  for ([[maybe_unused]] const auto round : state) {
    for (int k = 3; k <= kHighestK; ++k) {
      std::ptrdiff_t listed = 0;
      for (int seed = 0; seed < kGraphs && listed >= 0; ++seed) {
        const Graph& graph = planted(problem, n, k, degree, seed);
        if (!answers(graph, problem, algorithm, state.range(0), k, "yes")) {
          listed = -1;
        } else if (problem == Problem::grundy && state.range(0) == 1) {
          listed =
              std::max(listed, n - std::ranges::count(grundy_color_lists(graph, k).value(), 0));
        }
      }
      if (listed < 0) break;
      state.counters["k"] = k;
      if (listed > 0) state.counters["listed"] = static_cast<double>(listed);
    }
  }
}

void on_hosts(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgNames({"tuned", "n", "degree"})
      ->ArgsProduct({{0, 1}, {1000, 30'000}, {2, 3, 4}})
      ->Iterations(1)
      ->Unit(benchmark::kSecond);
}
BENCHMARK_CAPTURE(finds, partial_randomized, Problem::partial, "randomized")->Apply(on_hosts);
BENCHMARK_CAPTURE(finds, partial_hybrid, Problem::partial, "hybrid")->Apply(on_hosts);
BENCHMARK_CAPTURE(finds, partial_deterministic, Problem::partial, "deterministic")->Apply(on_hosts);
BENCHMARK_CAPTURE(finds, grundy_randomized, Problem::grundy, "randomized")->Apply(on_hosts);
BENCHMARK_CAPTURE(finds, grundy_deterministic, Problem::grundy, "deterministic")->Apply(on_hosts);
BENCHMARK_CAPTURE(finds, grundy_one_pass, Problem::grundy, "one-pass")->Apply(on_hosts);

// The largest n up to which it refutes k on the complete bipartite graph with k - 1 vertices on
// one side. Both its numbers are 2, and no colour list shows that.
void refutes(benchmark::State& state, Problem problem, const char* algorithm) {
  const auto k = static_cast<int>(state.range(1));
  for ([[maybe_unused]] const auto round : state) {
    for (Vertex n = 2 * k - 2;; n += n < 16 ? 1 : n / 2) {
      if (!answers(complete_bipartite_graph(k - 1, n - k + 1), problem, algorithm, state.range(0),
                   k, "no"))
        break;
      state.counters["n"] = n;
    }
  }
}

void on_small_ks(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgNames({"tuned", "k"})
      ->ArgsProduct({{0, 1}, {3, 4, 5, 6}})
      ->Iterations(1)
      ->Unit(benchmark::kSecond);
}
BENCHMARK_CAPTURE(refutes, partial, Problem::partial, "deterministic")->Apply(on_small_ks);
BENCHMARK_CAPTURE(refutes, grundy, Problem::grundy, "deterministic")->Apply(on_small_ks);
BENCHMARK_CAPTURE(refutes, one_pass, Problem::grundy, "one-pass")->Apply(on_small_ks);

}  // namespace
}  // namespace grundy
