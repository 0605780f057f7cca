// The paper's algorithms beyond A1's inner loop: the reduction, the cost of one colouring,
// exhaustive searches on two threads, and the screen.
#include <algorithm>

#include "grundy/first_fit/biclique_freeness.hpp"
#include "grundy/first_fit/grundy_coloring.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/planted.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/last_fit/degree_reduction.hpp"
#include "grundy/last_fit/partial_grundy.hpp"
#include "grundy/last_fit/tuple_search.hpp"
#include "race.hpp"

namespace grundy {
namespace {

using benchmark::kMillisecond;

// k = 8 is out of the reduction's reach on this graph, so all of it runs, with G - F and its
// degeneracy.
void reduction(benchmark::State& state) {
  Random random(1);
  const Graph graph =
      planted_partial_witness(static_cast<Vertex>(state.range(0) / 3), 8, 6, random);
  for ([[maybe_unused]] const auto round : state) {
    Reduction found = reduce_degree(graph, 8);
    state.counters["ell"] = static_cast<double>(found.bicliques.size());
    state.counters["d"] = StructuredGraph(graph, std::move(found.bicliques)).degeneracy().d;
  }
}
BENCHMARK(reduction)
    ->ArgName("m")
    ->Arg(1'000'000)
    ->Arg(10'000'000)
    ->Iterations(1)
    ->Unit(kMillisecond);

// Trials of tuned A1 for each trial of another algorithm, on G(200, 600).
void pace(benchmark::State& state, Problem problem) {
  Random random(1);
  const Graph graph = gnm(200, 600, random);
  const StructuredGraph input(graph);
  const auto k = static_cast<int>(state.range(0));
  const int i = derive_sides(graph).i;
  const TrialPlan few{1, 0, 20'000, false};
  race(
      state,
      [&] {
        return partial_randomized(input, {k, {}, {1, 0, 2'000'000, false}}, {}).search.colorings;
      },
      [&] {
        return problem == Problem::partial
                   ? partial_hybrid(input, {k, {}, few}, {}).search.colorings
                   : grundy_randomized(graph, {k, {}, i, true, few}, {}).search.colorings;
      });
}
BENCHMARK_CAPTURE(pace, hybrid, Problem::partial)
    ->ArgName("k")
    ->Arg(5)
    ->Arg(7)
    ->Iterations(3)
    ->Unit(kMillisecond);
BENCHMARK_CAPTURE(pace, grundy, Problem::grundy)
    ->ArgName("k")
    ->Arg(5)
    ->Iterations(3)
    ->Unit(kMillisecond);

template <class Search>
void two_against_one(benchmark::State& state, const Search& search_on) {
  race(
      state, [&] { return search_on(2); }, [&] { return search_on(1); });
}

void threads_on_prefixes(benchmark::State& state) {
  const Graph graph = complete_multipartite_graph(4, 5);
  const StructuredGraph input(graph);
  two_against_one(state, [&](int threads) {
    return partial_deterministic(input, {5}, {threads}).search.colorings;
  });
}
BENCHMARK(threads_on_prefixes)->Iterations(4)->Unit(kMillisecond);

void threads_on_trees(benchmark::State& state, Preset preset, int k, Vertex side) {
  const Graph graph = complete_bipartite_graph(k - 1, side);
  two_against_one(state, [&](int threads) {
    return grundy_deterministic(graph, {k, preset}, {threads}).search.colorings;
  });
}
BENCHMARK_CAPTURE(threads_on_trees, tuned, Preset::tuned, 5, 296)
    ->Iterations(4)
    ->Unit(kMillisecond);
BENCHMARK_CAPTURE(threads_on_trees, paper, Preset::paper, 4, 20)->Iterations(4)->Unit(kMillisecond);

void threads_on_labels(benchmark::State& state) {
  const Graph graph = complete_bipartite_graph(5, 19995);
  two_against_one(state, [&](int threads) {
    return grundy_one_pass(graph, {6, {}, 6}, {threads}).families.reductions;
  });
}
BENCHMARK(threads_on_labels)->Iterations(4)->Unit(kMillisecond);

// One colouring without a witness. Class 1 is a complete bipartite graph, with a neighbour of class
// 2 at each vertex of one side, and one of class 3 at each of the other.
void threads_on_tuples(benchmark::State& state) {
  constexpr Vertex kSide = 40;
  std::vector<Edge> edges;
  for (Vertex a = 0; a < 4 * kSide; a += 4) {
    edges.insert(edges.end(), {{a, a + 2}, {a + 1, a + 3}});
    for (Vertex b = 0; b < 4 * kSide; b += 4)
      edges.insert(edges.end(), {{a, b + 1}, {a + 2, b + 3}});
  }
  const Graph graph(4 * kSide, edges);
  const StructuredGraph input(graph);
  TupleSearch search(input, 3, Preset::paper, std::pmr::get_default_resource());
  for (Vertex v = 0; v < graph.n(); ++v) {
    set_bit(search.classes()[std::max<Vertex>(v % 4, 1) - 1], v);
    set_bit(search.dominators()[0], v);
  }
  two_against_one(state, [&](int threads) {
    TupleCounters counters;
    search.run({threads}, counters);
    return counters.tuples;
  });
}
BENCHMARK(threads_on_tuples)->Iterations(4)->Unit(kMillisecond);

// Graphs of girth 5 on 200 vertices with largest degree 4: a host of this degree, and T_5.
void screen(benchmark::State& state) {
  Random random(1);
  const Graph graph = planted_grundy_witness(200, 5, static_cast<Vertex>(state.range(0)), random);
  const auto run = [&](bool screened, std::uint64_t trials) {
    const auto found =
        grundy_randomized(graph, {4, Preset::paper, 2, screened, {1, 0, trials, false}}, {}).search;
    if (screened)
      state.counters["success_rate"] =
          static_cast<double>(found.successes) / static_cast<double>(trials);
    return trials;
  };
  race(
      state, [&] { return run(true, 200'000); }, [&] { return run(false, 30'000); });
}
BENCHMARK(screen)->ArgName("host_degree")->DenseRange(2, 4)->Iterations(3)->Unit(kMillisecond);

}  // namespace
}  // namespace grundy
