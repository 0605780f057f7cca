#include "grundy/graph/graph.hpp"

#include <algorithm>
#include <exception>  // RapidCheck lacks it
#include <numeric>
#include <set>

#include <rapidcheck.h>

#include "grundy/graph/biclique.hpp"
#include "grundy/graph/color_caps.hpp"
#include "grundy/graph/degeneracy.hpp"
#include "grundy/graph/subgraph.hpp"
#include "grundy/support/random.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy {

TEST_CASE("a graph has its edges, without loops and repeats") {
  CHECK(rc::check([](const std::vector<Edge>& drawn) {
    std::vector<Edge> edges;
    std::set<Edge> expected;
    for (const Edge& edge : drawn) {
      const auto [u, v] = edges.emplace_back(edge.first % 12, edge.second % 12);
      if (u != v) expected.insert(std::minmax(u, v));
    }
    const Graph graph(12, edges);
    RC_ASSERT(graph.edges() == std::vector(expected.begin(), expected.end()));
    for (Vertex pair = 0; pair < 144; ++pair) {
      RC_ASSERT(graph.has_edge(pair / 12, pair % 12) ==
                expected.contains(std::minmax(pair / 12, pair % 12)));
    }
  }));
  CHECK_THROWS_AS(Graph(2, {{0, 2}}), std::out_of_range);
}

TEST_CASE("vertices keep their names") {
  VertexNames names;
  for (const char* name : {"Oslo", "", "7"}) names.add(name);
  const Graph graph(3, {}, names);
  CHECK(graph.name(0) + "|" + graph.name(1) + "|" + graph.name(2) == "Oslo||7");
  CHECK(Graph(3, {}, VertexNames(1)).name(2) == "3");
}

TEST_CASE("the degeneracy is the largest least degree of a subgraph, and its order shows it") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 0, 8);
    Vertex expected = 0;
    for (unsigned set = 1; set < 1U << graph.n(); ++set) {
      std::vector<Vertex> vertices;
      for (Vertex v = 0; v < graph.n(); ++v) {
        if ((set >> v & 1) != 0) vertices.push_back(v);
      }
      const Graph part = induced_subgraph(graph, vertices);
      Vertex least = part.n();
      for (Vertex v = 0; v < part.n(); ++v) least = std::min(least, part.degree(v));
      expected = std::max(expected, least);
    }
    const Degeneracy found = degeneracy(graph);
    INFO(testing::describe(graph));
    REQUIRE(found.d == expected);
    for (Vertex v = 0; v < graph.n(); ++v) {
      REQUIRE(found.order[found.position[v]] == v);
      REQUIRE(std::ranges::count_if(graph.neighbors(v), [&](Vertex u) {
                return found.position[u] > found.position[v];
              }) <= found.d);
    }
  }
}

TEST_CASE("no order gives a vertex a colour above its cap") {
  for (const Graph& graph : testing::all_graphs(6)) {
    const std::vector<int> caps = first_fit_caps(graph);
    std::vector<Vertex> order(graph.n());
    std::iota(order.begin(), order.end(), 0);
    bool holds = true;
    do {
      std::array<unsigned, 6> color_bit{};
      for (const Vertex v : order) {
        unsigned taken = 0;
        for (const Vertex u : graph.neighbors(v)) taken |= color_bit[u];
        color_bit[v] = ~taken & (taken + 1);
        holds &= std::countr_one(taken) < caps[v];
      }
    } while (std::next_permutation(order.begin(), order.end()));
    INFO(testing::describe(graph));
    REQUIRE(holds);
  }
  CHECK(first_fit_caps(Graph(4, {{0, 1}, {0, 2}, {0, 3}})) == std::vector{3, 2, 2, 2});
}

TEST_CASE("removing bicliques removes exactly their edges, however many there are") {
  const Graph graph = testing::seeded_graph(3, 40, 40);
  std::vector<Edge> edges = graph.edges();
  Random(1).shuffle(edges);
  REQUIRE(edges.size() > 70);
  std::vector<Biclique> bicliques;
  for (; bicliques.size() < 70; edges.pop_back())
    bicliques.push_back({{edges.back().second}, {edges.back().first}});
  std::ranges::sort(edges);
  CHECK(without_bicliques(graph, bicliques).edges() == edges);
}

TEST_CASE("a false biclique is refused with its missing edge") {
  const Graph path(3, {{0, 1}, {1, 2}}, VertexNames(1));
  CHECK_NOTHROW(check_biclique(path, {{1}, {0, 2}}));
  CHECK_THROWS_WITH(check_biclique(path, {{0}, {1, 2}}), ContainsSubstring("'1' and '3'"));
  CHECK_THROWS_WITH(check_biclique(path, {{1}, {1}}), ContainsSubstring("'2' and '2'"));
  CHECK_THROWS_WITH(check_biclique(path, {{1}, {}}), ContainsSubstring("empty"));
}

}  // namespace grundy
