#include "grundy/first_fit/grundy_coloring.hpp"

#include <cmath>

#include "grundy/first_fit/biclique_freeness.hpp"
#include "grundy/first_fit/tree_lists.hpp"
#include "grundy/generators/biclique_free.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/planted.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/minimal_graphs.hpp"
#include "testing/subsets.hpp"

namespace grundy {
namespace {

// Calls `visit` with every k-Grundy witness that starts with `image`.
template <class Visit>
void for_each_witness(const Graph& graph, const GrundyTree& tree, Homomorphism& image,
                      const Visit& visit) {
  if (image.size() == tree.size()) {
    if (is_grundy_witness(graph, tree, image)) visit(image);
    return;
  }
  const auto node = static_cast<std::uint32_t>(image.size());
  for (const Vertex v : graph.neighbors(image[GrundyTree::parent(node)])) {
    bool free = true;
    for (std::uint32_t other = 0; other < node; ++other)
      free &= image[other] != v || tree.label(other) == tree.label(node);
    if (!free) continue;
    image.push_back(v);
    for_each_witness(graph, tree, image, visit);
    image.pop_back();
  }
}

bool brute_force_biclique(const Graph& graph, BicliqueSides sides) {
  bool found = false;
  testing::for_each_subset(graph.n(), sides.j, [&](const std::vector<Vertex>& left) {
    int common = 0;
    for (Vertex w = 0; w < graph.n(); ++w)
      common += std::ranges::all_of(left, [&](Vertex v) { return graph.has_edge(v, w); }) ? 1 : 0;
    found |= std::ssize(left) == sides.j && common >= sides.i;
  });
  return found;
}

}  // namespace

TEST_CASE("the colour lists allow every witness") {
  int witnesses = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const GrundyTree tree{2 + static_cast<int>(seed % 4)};
    const Graph graph = tree.k == 5 ? planted_grundy_witness(18, 5, 2, random)
                                    : gnm(10, 7 + random.below(8), random);
    const std::vector<ColorList> lists = grundy_color_lists(graph, tree.k).value();
    bool allowed = true;
    for (Vertex root = 0; root < graph.n(); ++root) {
      Homomorphism start{root};
      for_each_witness(graph, tree, start, [&](const Homomorphism& image) {
        ++witnesses;
        for (std::uint32_t node = 0; node < tree.size(); ++node)
          allowed &= (lists[image[node]] >> (tree.label(node) - 1) & 1) != 0;
      });
    }
    INFO("seed " << seed);
    REQUIRE(allowed);
  }
  CHECK(witnesses > 1000);
  // On the tree itself they leave a choice only to the two that can be the root.
  CHECK(std::ranges::count_if(grundy_color_lists(binomial_tree(7), 7).value(),
                              [](ColorList list) { return std::popcount(list) != 1; }) == 2);
}

TEST_CASE("the deterministic algorithms for Γ decide every small graph") {
  const auto algorithm = GENERATE(&grundy_deterministic, &grundy_one_pass);
  const Preset preset = GENERATE(Preset::paper, Preset::tuned);
  for (const Graph& graph : testing::all_graphs(6)) {
    const int number = testing::brute_force_number(graph, Problem::grundy);
    for (int k = number; k <= std::min(number + 1, 5); ++k) {
      const GrundyResult found = algorithm(graph, {k, preset}, {});
      INFO(testing::describe(graph) << ", k " << k);
      REQUIRE(found.search.witness.has_value() == (k <= number));
      REQUIRE((found.search.complete || found.refuted_by_lists) == (k > number));
      REQUIRE((k > number || is_grundy_witness(graph, {k}, found.homomorphism)));
    }
  }
}

TEST_CASE("it finds a lone witness among many vertices, and proves its absence") {
  const Graph no = complete_bipartite_graph(2, 18);
  const GrundyResult refuted = grundy_deterministic(no, {3, Preset::paper}, {2});
  CHECK(refuted.search.complete);
  CHECK(refuted.search.space_log10 < 5);
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    CHECK(grundy_deterministic(planted_grundy_witness(150, 3, 1, random), {3, Preset::paper}, {2})
              .search.witness);
  }
}

TEST_CASE("one pass gives the Grundy number, with any tuning off and on any threads") {
  const Tunings tunings = GENERATE(
      Tunings(Preset::paper), Tunings(Preset::tuned), Tunings(Preset::tuned, Tuning::lists),
      Tunings(Preset::tuned, Tuning::dominance), Tunings(Preset::tuned, Tuning::representatives));
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 7, 9);
    const int number = testing::brute_force_number(graph, Problem::grundy);
    // Without dominance, a dense graph's families explode above k = 5.
    for (int k = number; k <= std::min(number + 1, tunings.has(Tuning::dominance) ? 6 : 5); ++k) {
      INFO(testing::describe(graph) << ", k " << k);
      const GrundyParameters parameters{k, tunings, 1 + static_cast<int>(seed % 3)};
      const GrundyResult found = grundy_one_pass(graph, parameters, {});
      REQUIRE(found.search.witness.has_value() == (k == number));
      REQUIRE((found.search.complete || found.refuted_by_lists) == (k > number));
      const GrundyResult again = grundy_one_pass(graph, parameters, {3});
      REQUIRE(again.homomorphism == found.homomorphism);
      REQUIRE(again.families.sets_before == found.families.sets_before);
    }
  }
}

TEST_CASE("edge-minimal Grundy witnesses are found among 200 vertices") {
  const auto algorithm = GENERATE(&grundy_deterministic, &grundy_one_pass);
  const Preset preset = GENERATE(Preset::paper, Preset::tuned);
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Random random(seed);
    const int k = seed < 4 ? 3 : 4;
    // Its Grundy number is 2, and the lists allow it every label.
    const Graph padding = complete_bipartite_graph(k - 1, k - 1);
    const Graph graph = testing::padded_graph(
        testing::edge_minimal_graph(Problem::grundy, k, random), padding, 200, random);
    INFO("seed " << seed);
    CHECK(is_grundy_witness(graph, {k}, algorithm(graph, {k, preset}, {2}).homomorphism));
  }
}

TEST_CASE("one pass finds larger Grundy trees among 200 vertices") {
  const Preset preset = GENERATE(Preset::paper, Preset::tuned);
  for (const int k : {5, 6}) {
    Random random(k);
    const Graph graph = testing::padded_graph(binomial_tree(k),
                                              complete_bipartite_graph(k - 1, k - 1), 200, random);
    CHECK(is_grundy_witness(graph, {k}, grundy_one_pass(graph, {k, preset}, {2}).homomorphism));
  }
}

TEST_CASE("under any memory limit a search answers rightly or runs out") {
  const auto algorithm = GENERATE(&grundy_deterministic, &grundy_one_pass);
  const Graph graph = complete_bipartite_graph(3, 6);
  std::array<int, 2> outcomes{};
  for (std::size_t bytes = 4000; bytes < 3'000'000; bytes += bytes / 3) {
    try {
      const GrundyResult found = algorithm(graph, {4, Preset::paper, 1, true, {}, bytes}, {4});
      REQUIRE(found.search.complete);
      ++outcomes[1];
    } catch (const std::bad_alloc&) {
      ++outcomes[0];
    }
  }
  CHECK(std::ranges::min(outcomes) > 2);
}

TEST_CASE("one pass refutes on many vertices, and finds a tree in a host of degree 4") {
  const Preset preset = GENERATE(Preset::paper, Preset::tuned);
  const GrundyResult refuted =
      grundy_one_pass(complete_bipartite_graph(4, 150), {5, preset, 5}, {2});
  CHECK(refuted.search.complete);
  CHECK_FALSE(refuted.refuted_by_lists);
  Random random(1);
  CHECK(
      grundy_one_pass(planted_grundy_witness(200, 6, 4, random), {6, preset}, {2}).search.witness);
}

TEST_CASE("lists that were cut short prove nothing") {
  const Budget ended(0);
  const auto algorithm = GENERATE(&grundy_randomized, &grundy_deterministic, &grundy_one_pass);
  const GrundyResult found = algorithm(path_graph(5000), {3}, {1, &ended});
  CHECK_FALSE((found.refuted_by_lists || found.search.complete));
}

TEST_CASE("neither the screen nor the threads change a trial") {
  const Preset preset = GENERATE(Preset::paper, Preset::tuned);
  const Graph graph = polarity_graph(3);
  const auto run = [&](bool screen, int threads) {
    return grundy_randomized(graph, {4, preset, 2, screen, {3, 100, 3000, false}}, {threads});
  };
  const GrundyResult plain = run(false, 1);
  const GrundyResult screened = run(true, 1);
  CHECK(plain.search.screened_out == 0);
  CHECK(screened.search.screened_out > 1000);
  CHECK(screened.search.successes == plain.search.successes);
  CHECK(std::log10(static_cast<double>(plain.search.successes) / 3000) > plain.bound_log10.value());
  for (const int threads : {2, 8}) {
    const GrundyResult again = run(true, threads);
    CHECK(again.search.successes == screened.search.successes);
    CHECK(again.families.sets_before == screened.families.sets_before);
    CHECK(again.homomorphism == screened.homomorphism);
  }
}

TEST_CASE("bicliques are found exactly where they are, and derived sides hold") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 0, 9);
    const int j = 1 + static_cast<int>(seed % 3);
    const BicliqueSides sides{j + static_cast<int>(seed / 3 % 3), j};
    const BicliqueSearch search = find_biclique(graph, sides);
    INFO("seed " << seed);
    REQUIRE(search.found.has_value() == brute_force_biclique(graph, sides));
    if (search.found) REQUIRE_NOTHROW(check_biclique(graph, *search.found));
    REQUIRE_FALSE(brute_force_biclique(graph, derive_sides(graph)));
  }
  CHECK(derive_sides(incidence_graph(7)).i == 2);
  CHECK(derive_sides(complete_bipartite_graph(2, 50)).i == 3);
}

}  // namespace grundy
