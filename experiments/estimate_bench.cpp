// `estimate`: its precision on planted graphs, how often its intervals hold the rate, and its
// projections against the real searches. All on one thread.
#include <cmath>

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "grundy/catalog/options.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/estimate/rate_estimate.hpp"
#include "grundy/generators/generator_table.hpp"

namespace grundy {
namespace {

Instance instance_of(const std::string& family, const GeneratorArguments& arguments) {
  const Generator& generator = find_generator(family);
  return generate(generator, resolve_arguments(generator, arguments), 1);
}

Json record_of(const Instance& instance, Json options, const Json& more) {
  options.update(more);
  options["threads"] = 1;
  return run_request(instance, parse_request(options));
}

// The first three arguments are the algorithm, whether the preset is tuned, and k.
Json question_of(benchmark::State& state) {
  const std::string problem = state.range(0) == 0 ? "grundy" : "partial";
  const std::string algorithm = state.range(0) == 2 ? "hybrid" : "randomized";
  const std::string preset = state.range(1) == 0 ? "paper" : "tuned";
  state.SetLabel(fmt::format("{} {} {}", problem, algorithm, preset));
  return {{"task", "estimate"},
          {"problem", problem},
          {"algorithm", algorithm},
          {"preset", preset},
          {"k", state.range(2)}};
}

// The next two are n and the degree of a planted graph.
struct Planted {
  explicit Planted(benchmark::State& state) : options(question_of(state)) {
    const auto argument = [&](int place) { return static_cast<double>(state.range(place)); };
    instance = instance_of("planted-" + options["problem"].get<std::string>(),
                           {{"k", argument(2)}, {"n", argument(3)}, {"degree", argument(4)}});
  }

  Json options;
  Instance instance;
};

void once(benchmark::internal::Benchmark* benchmark) {
  benchmark->Iterations(1)->Unit(benchmark::kSecond);
}

// `width` is that of the interval, in log10. Both counters are missing where no rate is claimed.
void precision(benchmark::State& state) {
  const Planted planted(state);
  for ([[maybe_unused]] auto pass : state) {
    const Json record =
        record_of(planted.instance, planted.options, {{"time_limit", state.range(5)}});
    if (!record.contains("rate_log10")) continue;
    state.counters["rate_log10"] = record["rate_log10"].get<double>();
    state.counters["width"] =
        record["rate_high_log10"].get<double>() - record["rate_low_log10"].get<double>();
  }
}
BENCHMARK(precision)
    ->ArgNames({"algorithm", "tuned", "k", "n", "degree", "seconds"})
    ->ArgsProduct({{0, 1, 2}, {0, 1}, {7, 8}, {200, 10000}, {3}, {1}})
    ->ArgsProduct({{0}, {0, 1}, {8}, {200}, {3, 4, 5}, {20}})
    ->Apply(once);

// The sampler's own interval: trials that never succeed keep the pilot from choosing them.
std::optional<estimate::RateInterval> sampled(benchmark::State& state, const Graph& graph,
                                              const estimate::RoundPlan& plan) {
  const StructuredGraph input(graph);
  const Tunings tunings(state.range(1) == 0 ? Preset::paper : Preset::tuned);
  const auto k = static_cast<int>(state.range(2));
  const auto law = [&](const Budget& budget) -> std::optional<estimate::TrialLaw> {
    if (state.range(0) == 0) return estimate::grundy_law(graph, k, tunings, budget);
    if (state.range(0) == 1) return estimate::a1_law(input, k, tunings);
    return estimate::hybrid_law(graph, k, tunings);
  };
  const auto failures = [](const TrialPlan& trials, const Execution&) {
    return estimate::TrialTally{*trials.count};
  };
  return estimate::estimate_rate(graph, failures, law, plan, {}).interval;
}

// Of short runs with 50 seeds, counts those that claim a rate, and those that hold the true one.
void count_held(benchmark::State& state, const Graph& graph, double truth_log10) {
  for (std::uint64_t seed = 1; seed <= 50; ++seed) {
    const auto interval = sampled(state, graph, {seed, 32});
    if (!interval) continue;
    state.counters["claimed"] += 1;
    state.counters["held"] +=
        interval->low_log10 <= truth_log10 && truth_log10 <= interval->high_log10;
  }
}

// Against a run of another seed with 60 times the work.
void coverage(benchmark::State& state) {
  const Planted planted(state);
  for ([[maybe_unused]] auto pass : state) {
    const Graph& graph = planted.instance.graph;
    count_held(state, graph, sampled(state, graph, {0, 120}).value().rate_log10);
  }
}
BENCHMARK(coverage)
    ->ArgNames({"algorithm", "tuned", "k", "n", "degree"})
    ->ArgsProduct({{0, 1, 2}, {0, 1}, {7}, {200}, {3, 4}})
    ->Apply(once);

// Against 6 s of plain trials, where they see about a hundred successes or more. The last two
// arguments are n and m of a random graph, or n and 0 for a blow-up, which is full of twins.
void coverage_of_counted(benchmark::State& state) {
  const Json options = question_of(state);
  const auto argument = [&](int place) { return static_cast<double>(state.range(place)); };
  const Instance instance =
      state.range(4) > 0
          ? instance_of("gnm", {{"n", argument(3)}, {"m", argument(4)}})
          : instance_of("blown-up-partial", {{"n", argument(3)}, {"k", argument(2) + 1}});
  for ([[maybe_unused]] auto pass : state) {
    const Json counted = record_of(
        instance, options, {{"task", "rate"}, {"trials", 1e12}, {"time_limit", 6}, {"seed", 0}});
    state.counters["successes"] = counted["successes"].get<double>();
    count_held(state, instance.graph, std::log10(counted["rate"].get<double>()));
  }
}
BENCHMARK(coverage_of_counted)
    ->ArgNames({"algorithm", "tuned", "k", "n", "m"})
    ->Args({0, 0, 6, 100, 250})
    ->Args({0, 0, 6, 40, 90})
    ->Args({1, 0, 5, 40, 90})
    ->Args({1, 1, 7, 40, 90})
    ->ArgsProduct({{1}, {0}, {4, 5}, {16}, {0}})
    ->ArgsProduct({{1, 2}, {0, 1}, {4}, {48}, {0}})
    ->Apply(once);

// Through the command, so that the pilot chooses. Each vertex of T_k becomes so many twins, and a
// biclique that holds no witness stands beside them.
void coverage_of_blown_up_tree(benchmark::State& state) {
  const Json options = question_of(state);
  const auto k = static_cast<int>(state.range(2));
  const auto twins = static_cast<Vertex>(state.range(3));
  const auto side = static_cast<Vertex>(state.range(4));
  const Vertex sets = Vertex{1} << (k - 1);
  std::vector<Edge> edges;
  const auto join = [&](Vertex left, Vertex right, Vertex size) {
    for (Vertex i = 0; i < size * size; ++i) edges.emplace_back(left + i / size, right + i % size);
  };
  for (Vertex v = 1; v < sets; ++v) join((v & (v - 1)) * twins, v * twins, twins);
  join(sets * twins, sets * twins + side, side);
  Instance instance;
  instance.graph = Graph(sets * twins + 2 * side, edges);

  // Each set needs its colour, and the two roots may swap theirs.
  const auto lacks = [&](double colors) { return std::pow(1 - colors / k, twins); };
  const double one = 1 - lacks(1);
  const double both = 1 - 2 * lacks(1) + lacks(2);
  const double truth = std::log10(std::pow(one, sets - 2) * (2 * one * one - both * both));
  state.counters["rate_log10"] = truth;
  for ([[maybe_unused]] auto pass : state) {
    for (int seed = 1; seed <= 50; ++seed) {
      const Json record = record_of(instance, options, {{"seed", seed}, {"rounds", 32}});
      if (!record.contains("rate_log10")) continue;
      state.counters["claimed"] += 1;
      state.counters["held"] +=
          record["rate_low_log10"] <= truth && truth <= record["rate_high_log10"];
    }
  }
}
BENCHMARK(coverage_of_blown_up_tree)
    ->ArgNames({"algorithm", "tuned", "k", "twins", "side"})
    ->Args({0, 0, 5, 1, 20})
    ->Args({0, 0, 6, 3, 20})
    ->Args({0, 0, 7, 2, 0})
    ->Apply(once);

struct NoInstance {
  std::string family;
  GeneratorArguments arguments;
  std::string problem;
  int k;
  std::string preset;
};

std::vector<NoInstance> no_instances() {
  return {{"complete-bipartite", {{"a", 3}, {"b", 30}}, "grundy", 4, "paper"},
          {"twin-free-grundy", {{"k", 4}, {"size", 16}}, "grundy", 4, "paper"},
          {"complete-bipartite", {{"a", 2}, {"b", 300}}, "partial", 3, "paper"},
          {"blown-up-partial", {{"n", 13}, {"k", 4}}, "partial", 4, "paper"},
          {"complete-bipartite", {{"a", 4}, {"b", 996}}, "grundy", 5, "tuned"},
          {"blown-up-partial", {{"n", 60}, {"k", 5}}, "grundy", 5, "tuned"},
          {"complete-bipartite", {{"a", 4}, {"b", 996}}, "partial", 5, "tuned"},
          {"blown-up-partial", {{"n", 60}, {"k", 5}}, "partial", 5, "tuned"}};
}

// `ratio` is the projection from a twentieth of the search's time, over that time.
void projection(benchmark::State& state) {
  const auto [family, arguments, problem, k, preset] = no_instances().at(state.range(0));
  const Instance instance = instance_of(family, arguments);
  const Json options{{"algorithm", "deterministic"},
                     {"structure", "degenerate"},
                     {"problem", problem},
                     {"k", k},
                     {"preset", preset}};
  state.SetLabel(fmt::format("{} {} k={} {} n={}", problem, preset, k, family, instance.graph.n()));
  for ([[maybe_unused]] auto pass : state) {
    const Json whole = record_of(instance, options, {{"task", "solve"}});
    if (whole["decided_by"] != "enumeration" || whole["answer"] != "no")
      return state.SkipWithError("the search was not complete");
    const double seconds = whole["cpu_seconds"];
    const Json record =
        record_of(instance, options, {{"task", "estimate"}, {"time_limit", seconds / 20}});
    state.counters["seconds"] = seconds;
    state.counters["ratio"] =
        std::pow(10.0, record.at("projected_seconds_log10").get<double>()) / seconds;
  }
}
BENCHMARK(projection)->DenseRange(0, 7)->Apply(once);

}  // namespace
}  // namespace grundy
