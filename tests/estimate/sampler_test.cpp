#include <numeric>

#include "grundy/estimate/witness_sampler.hpp"
#include "grundy/first_fit/grundy_coloring.hpp"
#include "grundy/generators/hard_instances.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/planted.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/last_fit/one_trial.hpp"
#include "grundy/last_fit/partial_grundy.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/colorings.hpp"

namespace grundy::estimate {
namespace {

const std::vector<Tunings> kAllTunings{{Preset::paper},
                                       {Preset::tuned},
                                       {Preset::tuned, Tuning::lists},
                                       {Preset::tuned, Tuning::bias},
                                       {Preset::tuned, Tuning::growth}};

TrialLaw law_of(Problem problem, const Graph& graph, int k, const Tunings& tunings) {
  return problem == Problem::grundy ? *grundy_law(graph, k, tunings, Budget::unlimited())
                                    : hybrid_law(graph, k, tunings);
}

std::vector<RateGuess> guesses_of(const TrialLaw& law, int rounds, int width, std::uint64_t seed) {
  const Outlook outlook(law, Budget::unlimited());
  WitnessSampler sampler(law, outlook);
  std::optional<Certificate> certificate;
  std::vector<RateGuess> guesses;
  for (int round = 0; round < rounds; ++round)
    guesses.push_back(sampler.guess(width, stream_seed(seed, round), Budget(), certificate));
  return guesses;
}

// The sampler's mean is within 4.5 standard errors of a rate that has this variance itself. Its
// filter is so narrow that every level is thinned, where a wrong weight would show.
void check_mean(const TrialLaw& law, int rounds, double rate, double variance = 0) {
  double sum = 0;
  double squares = 0;
  for (const RateGuess& guess : guesses_of(law, rounds, 4, 1)) {
    sum += std::exp(guess.log_rate);
    squares += std::exp(2 * guess.log_rate);
  }
  const double mean = sum / rounds;
  const double error = std::sqrt(std::max(0.0, squares / rounds - mean * mean) / rounds + variance);
  INFO(testing::describe(law.graph) << ", k = " << law.k << ": " << mean << " for " << rate);
  CHECK(std::abs(mean - rate) <= 4.5 * error + 1e-9 * rate);
  CHECK(error <= 0.1 * rate);
}

// The sum over all colourings of their chance times `value`.
template <class Value>
double mean_over_colorings(const TrialLaw& law, Coloring& coloring, const Value& value) {
  const auto v = static_cast<Vertex>(coloring.size());
  if (v == law.graph.n()) return value(coloring);
  double sum = 0;
  double uncolored = 1;
  for (int color = law.k; color >= 0; --color) {
    const double chance = color > 0 ? law.chance(v, color) : uncolored;
    uncolored -= chance;
    if (chance < 1e-9) continue;
    coloring.push_back(color);
    sum += chance * mean_over_colorings(law, coloring, value);
    coloring.pop_back();
  }
  return sum;
}

double exact_rate(const TrialLaw& law, Problem problem) {
  Coloring start;
  return mean_over_colorings(law, start, [&](const Coloring& coloring) {
    return testing::coloring_holds_witness(law.graph, coloring, law.k, problem) ? 1.0 : 0.0;
  });
}

double exact_a1_rate(const TrialLaw& law) {
  const Vertex n = law.graph.n();
  const std::size_t ell = law.a1->bicliques().size();
  Coloring start;
  return mean_over_colorings(law, start, [&](const Coloring& coloring) {
    if (!testing::coloring_holds_witness(law.graph, coloring, law.k, Problem::partial)) return 0.0;
    double sum = 0;
    TrialDraws draws{coloring, {std::size_t(law.k), std::vector<bool>(ell)}, std::vector<bool>(n)};
    for (std::uint32_t bits = 0; bits >> (n + ell * law.k) == 0; ++bits) {
      double chance = std::exp2(-static_cast<double>(ell) * law.k);
      for (Vertex v = 0; v < n; ++v) {
        draws.marked[v] = (bits >> v & 1) != 0;
        chance *= draws.marked[v] ? law.mark_chance() : 1 - law.mark_chance();
      }
      for (std::size_t coin = 0; coin < ell * law.k; ++coin)
        draws.drops_left[coin / ell][coin % ell] = (bits >> (n + coin) & 1) != 0;
      if (one_trial(*law.a1, law.k, law.tunings, draws)) sum += chance;
    }
    return sum;
  });
}

// The sum of the shares of the leaves below the path that the colouring holds.
double sum_of_shares(const TrialLaw& law, WitnessPath& path, const Coloring& coloring,
                     LeafShare& share) {
  Pace pace;
  if (path.is_leaf()) return std::exp(share.log_share(path, coloring, pace));
  const int depth = path.depth();
  const Demand demand = path.demands()[depth];
  std::vector<Vertex> choices;
  if (!path.is_open()) choices.push_back(kSkipped);
  for (Vertex v = 0; v < law.graph.n() && path.is_open(); ++v) {
    if (coloring[v] == demand.color && path.admits(v, demand.color) &&
        (demand.parent == kClassDemand || law.graph.has_edge(path.choices()[demand.parent], v)))
      choices.push_back(v);
  }
  double sum = 0;
  for (const Vertex v : choices) {
    path.push(v);
    sum += sum_of_shares(law, path, coloring, share);
    path.truncate(depth);
  }
  return sum;
}

// Vertex v of the base becomes sizes[v] twins.
Graph blown_up(const Graph& base, const std::vector<Vertex>& sizes) {
  std::vector<Vertex> origins;
  for (Vertex v = 0; v < base.n(); ++v) origins.insert(origins.end(), sizes[v], v);
  const auto n = static_cast<Vertex>(origins.size());
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (base.has_edge(origins[u], origins[v])) edges.emplace_back(u, v);
    }
  }
  return {n, edges};
}

}  // namespace

TEST_CASE("the leaves' shares of a colouring add up to 1 if it holds a witness, and else to 0") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  int held = 0;
  for (std::uint64_t seed = 0; seed < 900; ++seed) {
    Random random(seed);
    const double density = 0.3 + 0.4 * random.unit();
    const Graph graph = seed % 3 == 0 ? blown_up(gnp(6, density, random), {4, 1, 3, 2, 1, 2})
                                      : gnp(13, density, random);
    const int k = 1 + static_cast<int>(random.below(5));
    const Coloring coloring = testing::random_coloring(graph.n(), k, random);
    const TrialLaw law = law_of(problem, graph, k, Preset::paper);
    WitnessPath path(law);
    LeafShare share(law);
    const bool holds = testing::coloring_holds_witness(graph, coloring, k, problem);
    held += holds && k > 3 ? 1 : 0;
    REQUIRE(sum_of_shares(law, path, coloring, share) == Approx(holds ? 1 : 0));
  }
  CHECK(held > 30);
}

TEST_CASE("thinning keeps each particle's expected weight") {
  constexpr int kRuns = 4000;
  const std::vector<double> promises{1e-1, 30, 1, 2, 0.5, 1, 0.2, 9};
  std::vector<double> sums(promises.size());
  Random random(1);
  for (int run = 0; run < kRuns; ++run) {
    std::vector<Particle> particles;
    for (Vertex i = 0; i < promises.size(); ++i)
      particles.push_back({.choice = i, .log_past = std::log(promises[i]) - 5000});
    thin(particles, 0, 4, random);
    REQUIRE(particles.size() == 4);
    for (const Particle& kept : particles) sums[kept.choice] += std::exp(kept.log_weight);
  }
  for (const double sum : sums) CHECK(sum / kRuns == Approx(1).epsilon(0.3));
  CHECK(sums[1] == kRuns);
  CHECK(std::reduce(sums.begin(), sums.end()) / kRuns == Approx(sums.size()).epsilon(0.04));
}

TEST_CASE("the sampler's mean is the exact share of the colourings that hold a witness") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  int positive = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 4, 6);
    const TrialLaw law = law_of(problem, graph, 1 + static_cast<int>(seed / 2 % 4),
                                kAllTunings[seed % kAllTunings.size()]);
    const double rate = exact_rate(law, problem);
    positive += rate > 0 ? 1 : 0;
    check_mean(law, 600, rate);
  }
  CHECK(positive > 15);
}

TEST_CASE("the sampler's mean is A1's exact rate, with and without a biclique") {
  const Tunings tunings = GENERATE(from_range(kAllTunings));
  const Graph house(5, {{0, 2}, {0, 3}, {1, 2}, {1, 3}, {3, 4}, {0, 4}});
  for (const StructuredGraph& input :
       {StructuredGraph(house), StructuredGraph(house, {{{0, 1}, {2, 3}}})}) {
    const TrialLaw law = a1_law(input, 3, tunings);
    check_mean(law, 1500, exact_a1_rate(law));
  }
}

TEST_CASE("the sampler's mean is the rate of the real trials") {
  const Tunings tunings = GENERATE(from_range(kAllTunings));
  Random random(7);
  const Instance instance = planted_bicliques(44, 1, 2, 2, random);
  const Graph& graph = instance.graph;
  const StructuredGraph input(graph, *instance.bicliques);
  const auto check = [](const TrialLaw& law, const SearchSummary& search) {
    const auto trials = static_cast<double>(search.colorings);
    const double rate = static_cast<double>(search.successes) / trials;
    REQUIRE(search.successes > 100);
    check_mean(law, 800, rate, rate / trials);
  };
  const int k = tunings.has(Tuning::growth) ? 5 : 3;
  check(a1_law(input, k, tunings),
        partial_randomized(input, {k, tunings, {1, 0, 200'000, false}}, {}).search);
  if (tunings.without == Tuning::growth) return;
  check(hybrid_law(graph, 5, tunings),
        partial_hybrid(input, {5, tunings, {1, 0, 10'000, false}}, {}).search);
  check(law_of(Problem::grundy, graph, 4, tunings),
        grundy_randomized(graph, {.k = 4, .tunings = tunings, .trials = {1, 0, 10'000, false}}, {})
            .search);
}

TEST_CASE("a new sampler, whose memory still grows, guesses as a used one does") {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const Graph graph = gnp(60, 0.1 + 0.3 * random.unit(), random);
    const StructuredGraph input(graph);
    const TrialLaw law = seed % 3 == 0 ? law_of(Problem::grundy, graph, 5, Preset::paper)
                                       : a1_law(input, 4, Preset::paper);
    const Outlook outlook(law, Budget::unlimited());
    WitnessSampler used(law, outlook);
    std::optional<Certificate> certificate;
    for (std::uint64_t key = 0; key < 5; ++key) {
      CHECK(WitnessSampler(law, outlook).guess(8, key, Budget(), certificate).log_rate ==
            used.guess(8, key, Budget(), certificate).log_rate);
    }
  }
}

TEST_CASE("the rate on a Grundy tree is exact, also below the range of a double") {
  for (const int k : {2, 6, 10}) {
    const Graph tree = binomial_tree(k);
    const RateGuess guess =
        guesses_of(law_of(Problem::grundy, tree, k, Preset::paper), 1, 16, 1)[0];
    CHECK(guess.log_rate == Approx(std::log(2) - std::exp2(k - 1) * std::log(k)).margin(1e-9));
  }
}

TEST_CASE("a hub's neighbours are sampled without bias") {
  // The centre needs one colour, and some leaf the other.
  constexpr Vertex kLeaves = 50;
  std::vector<Edge> edges;
  for (Vertex leaf = 1; leaf <= kLeaves; ++leaf) edges.emplace_back(0, leaf);
  const Graph star(kLeaves + 1, edges);
  for (const Problem problem : {Problem::grundy, Problem::partial})
    check_mean(law_of(problem, star, 2, Preset::paper), 3000, 1 - std::exp2(-1.0 * kLeaves));
}

TEST_CASE("the intervals hold the rare rate of a blown-up tree beside a large biclique") {
  constexpr int kColors = 6;
  constexpr Vertex kTwins = 3;
  const Graph tree = binomial_tree(kColors);
  std::vector<Edge> edges{{tree.n(), tree.n() + 1}};
  for (Vertex v = 0; v < tree.n(); ++v) {
    for (const Vertex u : tree.neighbors(v)) {
      if (u < v) edges.emplace_back(u, v);
    }
  }
  std::vector<Vertex> sizes(tree.n(), kTwins);
  sizes.insert(sizes.end(), 2, 40);
  const Graph graph = blown_up(Graph(tree.n() + 2, edges), sizes);

  // Each set of twins needs its colour, and the two roots may swap theirs.
  const auto lacks = [](double colors) { return std::pow(1 - colors / kColors, kTwins); };
  const double one = 1 - lacks(1);
  const double both = 1 - 2 * lacks(1) + lacks(2);
  const double truth = std::log10(std::pow(one, tree.n() - 2) * (2 * one * one - both * both));
  const TrialLaw law = law_of(Problem::grundy, graph, kColors, Preset::paper);
  int held = 0;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const auto interval = interval_of(guesses_of(law, 30, 16, seed));
    held += interval && interval->low_log10 <= truth && truth <= interval->high_log10 ? 1 : 0;
  }
  CHECK(held >= 8);
}

TEST_CASE("narrow rounds are even on a blow-up, where most twins lead to no witness") {
  Random random(1);
  const Graph graph = blown_up_no_instance(5, 7, 48, random);
  const TrialLaw law = hybrid_law(graph, 4, GENERATE(Preset::paper, Preset::tuned));
  const std::vector<RateGuess> guesses = guesses_of(law, 100, 32, 1);
  CHECK(effective_rounds(guesses) > 50);

  const SearchSummary search =
      partial_hybrid(StructuredGraph(graph), {4, law.tunings, {1, 0, 1000, false}}, {}).search;
  CHECK(interval_of(guesses).value().rate_log10 ==
        Approx(std::log10(static_cast<double>(search.successes) / 1000)).margin(0.12));
}

TEST_CASE("the intervals hold exact rates about 95 times in 100") {
  const Graph blown_up_triangle(7, {{0, 1},
                                    {0, 2},
                                    {0, 3},
                                    {0, 4},
                                    {0, 5},
                                    {0, 6},
                                    {1, 3},
                                    {1, 4},
                                    {1, 5},
                                    {1, 6},
                                    {2, 3},
                                    {2, 4},
                                    {2, 5},
                                    {2, 6}});
  const Graph graph = GENERATE(false, true) ? blown_up_triangle : cycle_graph(7);
  const TrialLaw law = hybrid_law(graph, 3, Preset::tuned);
  const double truth = std::log10(exact_rate(law, Problem::partial));
  int held = 0;
  double widths = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const RateInterval interval = interval_of(guesses_of(law, 30, 8, seed)).value();
    held += interval.low_log10 <= truth && truth <= interval.high_log10 ? 1 : 0;
    widths += interval.high_log10 - interval.low_log10;
  }
  CHECK(held >= 276);
  CHECK(widths / 300 < 0.4);
}

}  // namespace grundy::estimate
