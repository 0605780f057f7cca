#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "grundy/first_fit/biclique_freeness.hpp"
#include "grundy/generators/generator_table.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/graph/degeneracy.hpp"
#include "grundy/last_fit/degree_reduction.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

Graph make(std::string_view family, const GeneratorArguments& arguments, std::uint64_t seed = 1) {
  return generate(find_generator(family), arguments, seed).graph;
}

bool has_biclique(const Graph& graph, int i, int j) {
  return find_biclique(graph, {i, j}).found.has_value();
}

bool has_triangle(const Graph& graph) {
  for (const auto& [u, v] : graph.edges()) {
    for (const Vertex w : graph.neighbors(u)) {
      if (graph.has_edge(v, w)) return true;
    }
  }
  return false;
}

}  // namespace

TEST_CASE("each family has its known size") {
  const std::vector<std::tuple<std::string, GeneratorArguments, Vertex, std::size_t>> cases{
      {"path", {{"n", 5}}, 5, 4},
      {"path", {{"n", 0}}, 0, 0},
      {"cycle", {{"n", 5}}, 5, 5},
      {"grid", {{"rows", 3}, {"columns", 4}}, 12, 17},
      {"complete", {{"n", 6}}, 6, 15},
      {"complete-bipartite", {{"a", 2}, {"b", 5}}, 7, 10},
      {"crown", {{"n", 4}}, 8, 12},
      {"hypercube", {{"d", 4}}, 16, 32},
      {"queen", {{"rows", 8}, {"columns", 8}}, 64, 728},
      {"mycielski", {{"k", 5}}, 23, 71},
      {"binomial-tree", {{"k", 5}}, 16, 15},
      {"incidence", {{"q", 3}}, 26, 52},
      {"polarity", {{"q", 5}}, 31, 90},
      {"gnm", {{"n", 30}, {"m", 400}}, 30, 400},
      {"gnm", {{"n", 300}, {"m", 400}}, 300, 400},
      {"gnp", {{"n", 9}, {"p", 1}}, 9, 36},
      {"gnp", {{"n", 9}, {"p", 1e-30}}, 9, 0},
      {"degenerate", {{"n", 50}, {"d", 3}}, 50, 144},
      {"tree", {{"n", 50}}, 50, 49}};
  for (const auto& [family, arguments, n, m] : cases) {
    INFO(family);
    const Graph graph = make(family, arguments);
    CHECK(graph.n() == n);
    CHECK(graph.m() == m);
  }
  CHECK(testing::brute_force_number(make("crown", {{"n", 4}}), Problem::grundy) == 4);
  CHECK(testing::brute_force_number(make("binomial-tree", {{"k", 4}}), Problem::grundy) == 4);
  CHECK(degeneracy(make("degenerate", {{"n", 50}, {"d", 3}})).d == 3);
}

TEST_CASE("small random graphs have their stated distribution") {
  const auto check = [](const char* family, const GeneratorArguments& arguments,
                        std::size_t outcomes, const auto& chance) {
    constexpr double kRounds = 6000;
    std::map<std::vector<Edge>, double> seen;
    for (std::uint64_t seed = 0; seed < kRounds; ++seed)
      ++seen[make(family, arguments, seed).edges()];
    REQUIRE(seen.size() == outcomes);
    for (const auto& [edges, count] : seen) {
      const double expected = kRounds * chance(static_cast<double>(edges.size()));
      CHECK(std::abs(count - expected) < 5 * std::sqrt(expected));
    }
  };
  check("gnp", {{"n", 3}, {"p", 0.2}}, 8,
        [](double m) { return std::pow(0.2, m) * std::pow(0.8, 3 - m); });
  check("gnm", {{"n", 5}, {"m", 2}}, 45, [](double) { return 1 / 45.0; });
  check("gnm", {{"n", 4}, {"m", 3}}, 20, [](double) { return 1 / 20.0; });
  check("tree", {{"n", 4}}, 16, [](double) { return 1 / 16.0; });
}

TEST_CASE("regular graphs are regular at every density") {
  for (Vertex n = 1; n <= 14; ++n) {
    for (Vertex d = 0; d < n; d += 1 + n % 2) {
      const Graph graph = make("regular", {{"n", n}, {"d", d}}, n + d);
      REQUIRE(graph.max_degree() == d);
      REQUIRE(2 * graph.m() == n * d);
    }
  }
}

TEST_CASE("an interval graph joins just the intervals that meet") {
  for (const double length : {0.0, 0.05, 1.0, 30.0}) {
    Random random(7);
    const auto intervals = random_intervals(60, length, random);
    std::vector<Edge> meeting;
    for (Vertex u = 0; u < 60; ++u) {
      const auto [start, end] = intervals[u];
      REQUIRE(
          (start < kIntervalUnit && static_cast<double>(end - start) <= length * kIntervalUnit));
      for (Vertex v = u + 1; v < 60; ++v) {
        if (std::max(start, intervals[v].first) <= std::min(end, intervals[v].second))
          meeting.emplace_back(u, v);
      }
    }
    CHECK(make("interval", {{"n", 60}, {"length", length}}, 7).edges() == meeting);
  }
}

TEST_CASE("the random cographs on 4 vertices are all graphs but the 12 paths") {
  std::set<std::vector<Edge>> seen;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    const Graph graph = make("cograph", {{"n", 4}}, seed);
    REQUIRE_FALSE((graph.m() == 3 && graph.max_degree() == 2 && !has_triangle(graph)));
    seen.insert(graph.edges());
  }
  CHECK(seen.size() == 64 - 12);
}

TEST_CASE("biclique-free families are so") {
  for (const double q : {2, 3, 7}) {
    CHECK_FALSE(has_biclique(make("incidence", {{"q", q}}), 2, 2));
    CHECK_FALSE(has_biclique(make("polarity", {{"q", q}}), 2, 2));
  }
  const Graph girth = make("high-girth", {{"n", 200}, {"degree", 4}});
  CHECK(girth.m() > 390);
  CHECK_FALSE((has_triangle(girth) || has_biclique(girth, 2, 2)));
  for (const auto& [i, j] : {std::pair{2, 2}, {3, 2}, {4, 3}}) {
    const Graph graph = make("biclique-free", {{"n", 25}, {"degree", 24}, {"i", j}, {"j", i}});
    CHECK_FALSE(has_biclique(graph, i, j));
    CHECK(has_biclique(graph, i - 1, j - 1));
  }
}

TEST_CASE("planted instances hold what was planted, out of the reduction's reach") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    INFO("seed " << seed);
    if (seed < 4) {
      CHECK(testing::brute_force_number(make("planted-partial", {{"n", 11}, {"k", 4}}, seed),
                                        Problem::partial) == 4);
      CHECK(testing::brute_force_number(
                make("planted-grundy", {{"n", 10}, {"k", 4}, {"degree", 3}}, seed),
                Problem::grundy) == 4);
    }
    for (int k = 4; k <= 7; ++k) {
      const Graph graph = make("planted-partial", {{"n", 60}, {"k", k}, {"degree", k - 2}}, seed);
      REQUIRE_FALSE(reduce_degree(graph, k).witness);
      REQUIRE_FALSE(
          has_biclique(make("planted-grundy", {{"n", 80}, {"k", k}, {"degree", 3}}, seed), 2, 2));
    }
    const Instance planted = generate(find_generator("planted-bicliques"),
                                      {{"n", 30}, {"d", 2}, {"ell", 3}, {"side", 8}}, seed);
    for (const Biclique& biclique : planted.bicliques.value())
      REQUIRE_NOTHROW(check_biclique(planted.graph, biclique));
    REQUIRE(degeneracy(without_bicliques(planted.graph, planted.bicliques.value())).d <= 2);
  }
}

TEST_CASE("a witness planted beside a biclique gives exactly k colours") {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    const Graph graph = make("planted-beside-biclique", {{"n", 13}, {"k", 4}, {"side", 3}}, seed);
    CHECK(degeneracy(graph).d == 3);
    CHECK(testing::brute_force_number(graph, Problem::partial) == 4);
  }
}

TEST_CASE("bad arguments are named") {
  CHECK_THROWS_WITH(make("gpn", {}), ContainsSubstring("did you mean 'gnp'"));
  CHECK_THROWS_WITH(make("gnp", {{"n", 3}}),
                    ContainsSubstring("'p' (edge probability) is missing"));
  CHECK_THROWS_WITH(make("path", {{"n", 2.5}}), ContainsSubstring("whole number"));
  CHECK_THROWS_WITH(make("grid", {{"row", 2}}), ContainsSubstring("did you mean 'rows'"));
  CHECK_THROWS_WITH(make("grid", {{"rows", 1e6}, {"columns", 1e6}}), ContainsSubstring("too many"));
  CHECK_THROWS_WITH(make("regular", {{"n", 5}, {"d", 3}}), ContainsSubstring("even"));
  CHECK_THROWS_WITH(make("polarity", {{"q", 6}}), ContainsSubstring("prime"));
}

}  // namespace grundy
