#include "grundy/last_fit/tuple_search.hpp"

#include "grundy/certificate/support.hpp"
#include "grundy/color_coding/color_law.hpp"
#include "grundy/color_coding/passes.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/last_fit/sliced_trials.hpp"
#include "grundy/last_fit/sliced_tuples.hpp"
#include "grundy/last_fit/small_witness.hpp"
#include "last_fit/overlapping_bicliques.hpp"
#include "testing/allocations.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/colorings.hpp"
#include "testing/instruction_sets.hpp"
#include "testing/subsets.hpp"

namespace grundy {
namespace {

void load(const Graph& graph, const Coloring& coloring, TupleSearch& search) {
  search.classes() = testing::rows_of(coloring, static_cast<int>(search.classes().size()));
  search.dominators().reset(1, graph.n());
  for (Vertex v = 0; v < graph.n(); ++v) {
    ColorList seen = 0;
    for (const Vertex u : graph.neighbors(v)) seen |= ColorList{1} << (coloring[u] - 1);
    if ((colors_up_to(coloring[v] - 1) & ~seen) == 0) set_bit(search.dominators()[0], v);
  }
}

// Class 1 is the edges of a matching. Each has a candidate of class 2 at one end and of class 3 at
// the other, which sees all of class 2. Each further edge joins the two kinds of ends, but for one
// spared pair: so that pair, if there is one, is the only witness.
std::pair<Graph, Coloring> crossed_ends(Vertex pairs, std::optional<Edge> spared) {
  std::vector<Edge> edges;
  Coloring coloring;
  for (Vertex a = 0; a < pairs; ++a) {
    coloring.insert(coloring.end(), {1, 1, 2, 3});
    edges.insert(edges.end(), {{4 * a, 4 * a + 2}, {4 * a + 1, 4 * a + 3}});
    for (Vertex b = 0; b < pairs; ++b) {
      edges.emplace_back(4 * a + 2, 4 * b + 3);
      if (Edge(a, b) != spared) edges.emplace_back(4 * a, 4 * b + 1);
    }
  }
  return {Graph(4 * pairs, edges), coloring};
}

}  // namespace

TEST_CASE("for a fixed colouring, guesses and tuples find a witness exactly when one is there") {
  const Preset preset = GENERATE(Preset::paper, Preset::tuned);
  std::array<int, 2> answers{};
  for (std::uint64_t seed = 0; seed < 450; ++seed) {
    const Instance instance =
        seed % 3 == 0 ? Instance{testing::seeded_graph(seed, 12, 13), std::vector<Biclique>()}
                      : testing::overlapping_bicliques(seed, 12);
    const StructuredGraph input(instance.graph, instance.bicliques.value());
    const int k = 1 + static_cast<int>(seed % 5);
    TupleSearch tuples(input, k, preset, std::pmr::get_default_resource());
    Random random(seed);
    for (int round = 0; round < 8; ++round) {
      const Coloring coloring = testing::random_coloring(instance.graph.n(), k, random);
      load(instance.graph, coloring, tuples);
      TupleCounters counters;
      const bool found = tuples.run({}, counters) == Visit::hit;
      INFO("seed " << seed << ", round " << round);
      REQUIRE(found ==
              testing::coloring_holds_witness(instance.graph, coloring, k, Problem::partial));
      ++answers.at(found ? 1 : 0);
      if (!found) continue;
      const Witness witness = tuples.witness();
      REQUIRE(witness.colors() == k);
      REQUIRE(is_witness(instance.graph, witness, Problem::partial));
      const Witness small = shrink(instance.graph, witness);
      REQUIRE(is_witness(instance.graph, small, Problem::partial));
      for (int i = 1; i <= k; ++i) REQUIRE(std::ssize(small.classes[i - 1]) <= k - i + 1);
    }
  }
  CHECK(std::ranges::min(answers) > 500);
}

TEST_CASE("early rounds neither hide the only witness nor refute, on any number of threads") {
  // Under the paper's preset class 1 has thousands of choices, which the workers share.
  const Preset preset = GENERATE(Preset::paper, Preset::tuned);
  for (const auto& spared : std::vector<std::optional<Edge>>{{}, {{0, 1}}, {{17, 4}}, {{33, 34}}}) {
    const auto [graph, coloring] = crossed_ends(35, spared);
    const StructuredGraph input(graph);
    TupleSearch tuples(input, 3, preset, std::pmr::get_default_resource());
    load(graph, coloring, tuples);
    std::vector<TupleCounters> counters;
    for (const int threads : {1, 8}) {
      REQUIRE(tuples.run({threads}, counters.emplace_back()) ==
              (spared ? Visit::hit : Visit::miss));
      CHECK(counters.back().tuples == counters.front().tuples);
      if (spared) CHECK(is_witness(graph, tuples.witness(), Problem::partial));
    }
  }
}

TEST_CASE("a large product of lists is walked alike on any number of threads") {
  // Each list's rows leave one candidate of the first class. At most one is in all three.
  constexpr std::size_t kRows = 40;
  Candidates candidates;
  candidates.clear();
  for (Vertex v = 0; v < 3 * kRows; ++v) candidates.add(v);
  candidates.end_class();
  for (const bool exists : {false, true}) {
    std::array<ChoiceList, 3> lists;
    for (std::size_t c = 0; c < lists.size(); ++c) {
      lists[c].reset(candidates.size());
      for (std::size_t row = 0; row < kRows; ++row) {
        BitRows left(1, candidates.size());
        set_bit(left[0], c == 2 && !(exists && row == 29) ? kRows + row : row);
        lists[c].add(left[0], row);
      }
    }
    const std::array<const ChoiceList*, 3> pointers{&lists[0], &lists[1], &lists[2]};
    for (const int threads : {1, 2, 8}) {
      Pace pace;
      BitRows left;
      TupleCounters counters;
      Tuple found{};
      REQUIRE(walk_tuples(candidates, pointers, {threads}, pace, left, counters, found) ==
              (exists ? Visit::hit : Visit::miss));
      CHECK((exists ? found == Tuple{29, 29, 29} : counters.tuples_covered == 64000));
    }
  }
}

TEST_CASE("a class's choices are independent, and hold each of its small independent sets") {
  // With one remainder, every side guess comes from the index.
  const std::size_t most_remainders = GENERATE(1, 3, 256);
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Instance instance = testing::overlapping_bicliques(seed, 11);
    const Graph& graph = instance.graph;
    const StructuredGraph input(graph, instance.bicliques.value());
    PlacedVertices z(graph.n(), std::pmr::get_default_resource());
    Random random(seed);
    while (z.vertices().size() < 9) z.add(random.below(graph.n()));
    const int s = 1 + static_cast<int>(seed % 3);
    Pace pace;
    ClassChoices choices;
    choices.assign(input, z, s, seed % 2 == 0, most_remainders, pace);
    std::vector<std::uint64_t> chosen;
    ClassChoices::Scratch scratch;
    for (std::uint64_t index = 0; index < choices.size(); ++index)
      chosen.push_back(choices.choice(index, scratch)[0]);
    int wrong = 0;
    testing::for_each_subset(9, std::max(s, 2), [&](const std::vector<Vertex>& places) {
      std::uint64_t set = 0;
      bool independent = true;
      for (const Vertex a : places) {
        set |= std::uint64_t{1} << a;
        for (const Vertex b : places)
          independent &= !graph.has_edge(z.vertices()[a], z.vertices()[b]);
      }
      const bool held = std::ranges::any_of(chosen, [&](auto y) { return (set & ~y) == 0; });
      if (independent ? !held && std::ssize(places) <= s : held) ++wrong;
    });
    INFO("seed " << seed);
    REQUIRE(wrong == 0);
  }
}

TEST_CASE("merged choices are the maximal independent sets, each once") {
  constexpr Vertex kVertices = 11;
  int merged = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Graph graph = testing::seeded_graph(seed, kVertices, kVertices);
    const StructuredGraph input(graph);
    PlacedVertices z(kVertices, std::pmr::get_default_resource());
    std::vector<std::uint64_t> neighbors(kVertices);
    for (Vertex v = 0; v < kVertices; ++v) {
      z.add(v);
      for (const Vertex u : graph.neighbors(v)) neighbors[v] |= std::uint64_t{1} << u;
    }
    Pace pace;
    ClassChoices choices;
    choices.assign(input, z, 5, true, 1, pace);
    const std::uint64_t before = choices.size();
    choices.merge_repeats(seed % 2 == 0 ? 100 : 8);
    if (choices.size() == before) continue;
    ++merged;
    std::vector<std::uint64_t> chosen;
    ClassChoices::Scratch scratch;
    for (std::uint64_t index = 0; index < choices.size(); ++index)
      chosen.push_back(choices.choice(index, scratch)[0]);
    std::ranges::sort(chosen);
    // A vertex is in a maximal independent set exactly if it has no neighbour there.
    std::vector<std::uint64_t> maximal;
    for (std::uint64_t set = 0; set < 1U << kVertices; ++set) {
      Vertex v = 0;
      while (v < kVertices && ((set >> v & 1) != 0) == ((set & neighbors[v]) == 0)) ++v;
      if (v == kVertices) maximal.push_back(set);
    }
    INFO("seed " << seed);
    REQUIRE(chosen == maximal);
  }
  CHECK(merged > 20);
}

TEST_CASE("repair: a side guess need not be independent, nor avoid the other side") {
  // In a triangle of one-edge bicliques no independent set has one side of each.
  const Graph triangle = complete_graph(3);
  const StructuredGraph input(triangle, {{{0}, {1}}, {{1}, {2}}, {{2}, {0}}});
  SideGuesses guesses;
  Pace pace;
  guesses.assign(input, std::vector<Vertex>{0, 1, 2}, SIZE_MAX, pace);
  REQUIRE(guesses.size() == 3);
  for (std::size_t r = 0; r < 3; ++r) CHECK(std::popcount(guesses.remainders()[r][0]) == 1);
}

TEST_CASE("bit-sliced tuples refute only colourings without a witness") {
  int refuted = 0;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Instance instance = testing::overlapping_bicliques(seed, seed % 2 == 0 ? 9 : 30);
    const Graph& graph = instance.graph;
    const StructuredGraph input(graph, instance.bicliques.value());
    const int k = 2 + static_cast<int>(seed % 6);
    const Preset preset = seed % 4 < 2 ? Preset::paper : Preset::tuned;
    const SlicedTuples sliced(input, k, preset, SIZE_MAX, Budget::unlimited());
    if (!sliced.applies()) continue;
    ColorPlanes planes(graph.n(), k);
    ColorPlanes seeing(graph.n(), k);
    draw_colors(ColorLaws::uniform(k), seed, Budget::unlimited(), planes);
    const Plane passed =
        lanes_with_dominators(NeighborRows::by_degree(graph), planes, Budget::unlimited());
    TupleCounters counters;
    const Plane open = sliced.open_lanes(planes, passed, Budget::unlimited(), seeing, counters);
    testing::on_each_instruction_set([&](const char* name) {
      INFO(name << ", seed " << seed);
      CHECK(sliced.open_lanes(planes, passed, Budget::unlimited(), seeing, counters) == open);
    });
    TupleSearch tuples(input, k, preset, std::pmr::get_default_resource());
    const Plane dead = passed.without(open);
    for (int lane = dead.next(); lane < kLanes; lane = dead.next(lane + 1), ++refuted) {
      Coloring coloring;
      planes.read_lane(lane, coloring);
      load(graph, coloring, tuples);
      REQUIRE(tuples.run({}, counters) == Visit::miss);
    }
  }
  CHECK(refuted > 100);
}

TEST_CASE("few choices are walked bit-sliced on a graph of any size") {
  for (const Vertex leaves : {100, 30'000, 130'000}) {
    const Graph graph = complete_bipartite_graph(3, leaves);
    const StructuredGraph input(graph, {});
    for (const Preset preset : {Preset::paper, Preset::tuned})
      CHECK(SlicedTuples(input, 3, preset, SIZE_MAX, Budget::unlimited()).applies());
  }
}

TEST_CASE("a colouring's tuples allocate nothing once their memory has grown") {
  Random random(1);
  const Instance instance = planted_bicliques(60, 2, 3, 10, random);
  const StructuredGraph input(instance.graph, instance.bicliques.value());
  TupleSearch tuples(input, 4, GENERATE(Preset::paper, Preset::tuned),
                     std::pmr::get_default_resource());
  TupleCounters counters;
  // One that needs more than a single tuple.
  for (int round = 0; round < 1000 && counters.tuples < 2; ++round) {
    load(instance.graph, testing::random_coloring(60, 4, random), tuples);
    tuples.run({}, counters = {});
  }
  for (int round = 0; round < 6; ++round) tuples.run({}, counters);
  const std::uint64_t before = testing::allocations();
  tuples.run({}, counters);
  const std::uint64_t after = testing::allocations();
  CHECK(after == before);
  CHECK(counters.tuples > 8);
}

TEST_CASE("a batch allocates nothing") {
  const Instance instance = testing::overlapping_bicliques(2, 3000);
  const StructuredGraph input(instance.graph, instance.bicliques.value());
  const TrialSetup setup(input, 5, GENERATE(Preset::paper, Preset::tuned),
                         partial_color_lists(instance.graph, 5));
  SlicedTrials trials(setup);
  const std::uint64_t before = testing::allocations();
  for (std::uint64_t key = 0; key < 3; ++key) trials.run(key, Budget::unlimited());
  const std::uint64_t after = testing::allocations();
  CHECK(after == before);
}

}  // namespace grundy
