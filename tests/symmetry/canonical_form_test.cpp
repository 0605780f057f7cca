#include "grundy/symmetry/canonical_form.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <numeric>
#include <set>
#include <vector>

#include "grundy/engine/workers.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/graph/subgraph.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

bool find_form(Canonizer& canonizer, const Graph& graph, int first_kind, CanonicalForm& form) {
  canonizer.start(static_cast<int>(graph.n()), first_kind);
  for (Vertex v = 0; v < graph.n(); ++v) {
    for (const Vertex u : graph.neighbors(v)) canonizer.add_neighbor(int(v), int(u));
  }
  return canonizer.find(form);
}

std::vector<Edge> edges_in_order(const Graph& graph, const std::vector<int>& order) {
  return induced_subgraph(graph, std::vector<Vertex>(order.begin(), order.end())).edges();
}

TEST_CASE("there is one key for each graph with two kinds of vertices, up to isomorphism") {
  Canonizer canonizer(5);
  std::map<std::vector<std::uint64_t>, std::vector<Edge>> graph_of_key;
  for (int first_kind = 0; first_kind <= 5; ++first_kind) {
    for (unsigned bits = 0; bits < 1024; ++bits) {
      std::vector<Edge> edges;
      for (Vertex v = 0, pair = 0; v < 5; ++v) {
        for (Vertex u = 0; u < v; ++u) {
          if ((bits >> pair++ & 1) != 0) edges.emplace_back(u, v);
        }
      }
      const Graph graph(5, edges);
      CanonicalForm form;
      REQUIRE(find_form(canonizer, graph, first_kind, form));
      for (int i = 0; i < 5; ++i) REQUIRE((form.order[i] < first_kind) == (i < first_kind));
      const std::vector<Edge> canonical = edges_in_order(graph, form.order);
      REQUIRE(graph_of_key.emplace(form.key, canonical).first->second == canonical);
    }
  }
  // A loop can mark the first kind, and 544 graphs of five vertices may have loops (OEIS A000666).
  REQUIRE(graph_of_key.size() == 544);
}

TEST_CASE("a key holds every pair and no numbering, on either side of a word's width") {
  for (const Vertex n : {12, 63, 64, 65, 130, 256}) {
    Random random(n);
    Canonizer canonizer(256);
    const Graph graph = gnp(n, 0.5, random);
    std::vector<Vertex> order(n);
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    CanonicalForm form;
    CanonicalForm shuffled;
    REQUIRE(find_form(canonizer, graph, 0, form));
    REQUIRE(find_form(canonizer, induced_subgraph(graph, order), 0, shuffled));
    REQUIRE(form.key == shuffled.key);
    std::size_t bits = 0;
    for (std::size_t i = 1; i < form.key.size(); ++i) bits += __builtin_popcountll(form.key[i]);
    REQUIRE(bits == graph.m());
  }
}

TEST_CASE("threads find forms side by side, also after a search that was too long") {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < 255; ++v) edges.emplace_back(v, v / 5 * 5 + (v + 1) % 5);
  const Graph pentagons(255, edges);
  const Graph kneser = kneser_graph(7, 3);
  std::vector<std::set<std::vector<std::uint64_t>>> keys(4);
  std::vector<int> as_expected(4);
  run_workers(4, [&](int worker) {
    Canonizer canonizer(255);
    CanonicalForm form;
    for (int round = 0; round < 2; ++round) {
      as_expected[worker] += find_form(canonizer, kneser, 1, form) && canonizer.met_automorphism();
      keys[worker].insert(form.key);
      if (round == 0) as_expected[worker] += !find_form(canonizer, pentagons, 0, form);
    }
  });
  REQUIRE(as_expected == std::vector(4, 3));
  REQUIRE(keys[0].size() == 1);
  REQUIRE(std::ranges::count(keys, keys[0]) == 4);
}

}  // namespace
}  // namespace grundy
