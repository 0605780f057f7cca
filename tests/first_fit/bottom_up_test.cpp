#include <numeric>

#include "grundy/first_fit/grundy_tree.hpp"
#include "grundy/first_fit/root_search.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/support/random.hpp"
#include "testing/allocations.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/colorings.hpp"

namespace grundy {
namespace {

std::optional<Witness> program_finds(const Graph& graph, const Coloring& coloring, int k,
                                     const Tunings& tunings, int i = 2,
                                     std::size_t bytes = SIZE_MAX) {
  LimitedMemory memory(bytes);
  RootSearch search(graph, k, {tunings, i, 1 << (k - 1)}, &memory);
  search.classes() = testing::rows_of(coloring, k);
  FamilyCounters counters;
  if (search.run(Budget::unlimited(), counters) != Visit::hit) return std::nullopt;
  return search.witness();
}

}  // namespace

TEST_CASE("the Grundy tree has one child of each lower label, and the stated label counts") {
  for (int k = 1; k <= 8; ++k) {
    const GrundyTree tree{k};
    std::vector<unsigned> child_labels(tree.size());
    std::vector<int> counts(k + 1);
    for (std::uint32_t node = 0; node < tree.size(); ++node) {
      ++counts[tree.label(node)];
      if (node > 0) child_labels[GrundyTree::parent(node)] += 1U << (tree.label(node) - 1);
    }
    for (std::uint32_t node = 0; node < tree.size(); ++node)
      REQUIRE(child_labels[node] + 1 == 1U << (tree.label(node) - 1));
    for (int z = 1; z <= k; ++z) CHECK(tree.label_count(z) == counts[z]);
  }
}

TEST_CASE("each condition of a labelled homomorphism is checked") {
  // T_3 is the path 1 - 0 - 2 - 3, with labels 1, 3, 2, 1.
  const GrundyTree tree{3};
  CHECK(is_grundy_witness(complete_graph(3), tree, {0, 1, 2, 1}));
  CHECK_FALSE(is_grundy_witness(cycle_graph(4), tree, {0, 3, 1, 2}));  // label 1 is not independent
  CHECK_FALSE(is_grundy_witness(path_graph(3), tree, {1, 0, 2, 1}));   // a vertex has two labels
  CHECK_FALSE(is_grundy_witness(path_graph(5), tree, {1, 0, 2, 4}));   // an edge is missing
  CHECK_FALSE(is_grundy_witness(path_graph(5), tree, {1, 0, 2}));
}

TEST_CASE("for a fixed colouring the program agrees with brute force, whatever i is") {
  const Tunings tunings = GENERATE(Tunings(Preset::paper), Tunings(Preset::tuned),
                                   Tunings(Preset::tuned, Tuning::dominance));
  std::array<int, 2> answers{};
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 8, 13);
    const int k = 2 + static_cast<int>(seed % 4);
    Random random(mix(seed));
    const Coloring coloring = testing::random_coloring(graph.n(), k, random);
    INFO("seed " << seed);
    const auto found = program_finds(graph, coloring, k, tunings, 1 + static_cast<int>(seed % 3));
    REQUIRE(found.has_value() ==
            testing::coloring_holds_witness(graph, coloring, k, Problem::grundy));
    ++answers.at(found ? 1 : 0);
    if (!found) continue;
    REQUIRE(is_witness(graph, *found, Problem::grundy));
    REQUIRE(is_grundy_witness(graph, {k}, homomorphism_into(graph, *found)));
  }
  CHECK(std::ranges::min(answers) > 400);
}

TEST_CASE("repair: a branch keeps what its siblings need") {
  // With the printed vector one of {0, 1} and {0, 2} survives, and only the second fits {3, 4}.
  // Some numbering makes any rule pick the wrong one.
  const Preset preset = GENERATE(Preset::paper, Preset::tuned);
  std::vector<Vertex> name{0, 1, 2, 3, 4};
  do {
    const Graph graph(5, {{name[0], name[1]},
                          {name[0], name[2]},
                          {name[0], name[3]},
                          {name[1], name[4]},
                          {name[3], name[4]}});
    Coloring coloring(5, 1);
    coloring[name[0]] = 3;
    coloring[name[3]] = 2;
    REQUIRE(program_finds(graph, coloring, 3, preset));
  } while (std::next_permutation(name.begin(), name.end()));
}

TEST_CASE("repair: families hold Grundy sets, not all independent sets with the root") {
  // The whole path is χ-independent, but its vertex of colour 2 has no neighbour of colour 1.
  CHECK_FALSE(program_finds(path_graph(3), {1, 3, 2}, 3, GENERATE(Preset::paper, Preset::tuned)));
}

TEST_CASE("a sample neither hides the only witness nor refutes") {
  // Root 0 has child 1, whose only leaf 2 sees all the root's leaves but one. The root's family of
  // label 1 is wider than the first rounds.
  const Preset preset = GENERATE(Preset::paper, Preset::tuned);
  constexpr Vertex kVertices = 700;
  Coloring coloring(kVertices, 1);
  coloring[0] = 3;
  coloring[1] = 2;
  for (const Vertex spared : {3U, 66U, 67U, 515U, 699U, kVertices}) {
    std::vector<Edge> edges{{0, 1}, {1, 2}};
    for (Vertex leaf = 3; leaf < kVertices; ++leaf) {
      edges.emplace_back(0, leaf);
      if (leaf != spared) edges.emplace_back(2, leaf);
    }
    CHECK(program_finds(Graph(kVertices, edges), coloring, 3, preset).has_value() ==
          (spared < kVertices));
  }
}

TEST_CASE("the presets agree on colourings whose families outgrow the first rounds") {
  std::array<int, 2> answers{};
  FamilyCounters counters;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    // Two dense sides, so that most sets clash, and a few edges that allow a witness.
    std::vector<Edge> edges = complete_bipartite_graph(14, 14).edges();
    random.shuffle(edges);
    edges.resize(edges.size() - 1 - seed % 24);
    const Graph graph(28, edges);
    Coloring coloring(graph.n());
    for (Vertex v = 0; v < graph.n(); ++v) coloring[v] = 1 + static_cast<int>((v + seed) % 4);
    RootSearch search(graph, 4, {{Preset::paper, Tuning::representatives}, 2, 8},
                      std::pmr::get_default_resource());
    search.classes() = testing::rows_of(coloring, 4);
    const bool found = search.run(Budget::unlimited(), counters) == Visit::hit;
    INFO("seed " << seed);
    REQUIRE(found == program_finds(graph, coloring, 4, Preset::tuned).has_value());
    if (found) REQUIRE(is_witness(graph, search.witness(), Problem::grundy));
    ++answers.at(found ? 1 : 0);
  }
  CHECK(std::ranges::min(answers) > 5);
  CHECK(counters.sampled > 100);
}

TEST_CASE("a clash between high labels refutes a root without its whole families") {
  // Four vertices of labels 6, 5, 4 and 4 stand over plenty of lower ones. The last edge joins the
  // two of label 4, which are both needed.
  Random random(1);
  std::vector<Edge> edges = gnp(100, 0.15, random).edges();
  Coloring coloring = testing::random_coloring(100, 3, random);
  coloring.insert(coloring.end(), {6, 5, 4, 4});
  for (Vertex top = 100; top < 104; ++top) {
    for (Vertex v = 0; v < 100; ++v) {
      if (random.below(2) == 0) edges.emplace_back(top, v);
    }
  }
  edges.insert(edges.end(), {{100, 101}, {100, 102}, {101, 103}});
  const Preset preset = GENERATE(Preset::paper, Preset::tuned);
  CHECK(program_finds(Graph(104, edges), coloring, 6, preset, 30, 1 << 28));
  edges.emplace_back(102, 103);
  CHECK_FALSE(program_finds(Graph(104, edges), coloring, 6, preset, 30, 1 << 24));
}

TEST_CASE("a colouring's families allocate nothing once their memory has grown") {
  Random random(1);
  const Graph graph = gnm(200, 600, random);
  RootSearch search(graph, 5, {GENERATE(Preset::paper, Preset::tuned), 3, 16},
                    std::pmr::get_default_resource());
  search.classes() = testing::rows_of(testing::random_coloring(200, 5, random), 5);
  FamilyCounters counters;
  for (int round = 0; round < 6; ++round) search.run(Budget::unlimited(), counters);
  const std::uint64_t before = testing::allocations();
  search.run(Budget::unlimited(), counters);
  const std::uint64_t after = testing::allocations();
  CHECK(after == before);
  CHECK(counters.reductions > 100);
}

TEST_CASE("families that outgrow their memory end the program") {
  const Graph graph = complete_bipartite_graph(20, 20);
  Coloring coloring(graph.n());
  for (Vertex v = 0; v < graph.n(); ++v) coloring[v] = 1 + static_cast<int>(v % 5);
  CHECK_THROWS_AS(program_finds(graph, coloring, 5, Preset::paper, 20, 12000), std::bad_alloc);
}

}  // namespace grundy
