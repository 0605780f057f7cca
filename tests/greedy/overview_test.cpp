#include <algorithm>
#include <bit>
#include <numeric>
#include <set>

#include "grundy/certificate/replay.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/graph/subgraph.hpp"
#include "grundy/greedy/critical_witness.hpp"
#include "grundy/greedy/heuristics.hpp"
#include "grundy/greedy/large_clique.hpp"
#include "grundy/greedy/random_order.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

// How much the heuristic wants v next, after those that have a colour. For smallest-last, which
// works backwards, these are the vertices that come later.
std::pair<int, int> urge_by_definition(std::string_view name, const Graph& graph, Vertex v,
                                       const Coloring& color, const std::vector<int>& place) {
  std::set<int> colors;
  int uncolored = 0;
  int earliest = static_cast<int>(graph.n());
  int latest = -1;
  for (const Vertex u : graph.neighbors(v)) {
    uncolored += color[u] == 0;
    if (color[u] == 0) continue;
    colors.insert(color[u]);
    earliest = std::min(earliest, place[u]);
    latest = std::max(latest, place[u]);
  }
  const int lowest_first = -static_cast<int>(v);
  if (name == "input") return {lowest_first, 0};
  if (name == "largest-first") return {graph.degree(v), lowest_first};
  if (name == "smallest-last") return {-uncolored, 0};
  if (name == "dsatur") return {colors.size(), uncolored};
  if (name == "breadth-first") return {-earliest, lowest_first};
  REQUIRE(name == "depth-first");
  return {latest, lowest_first};
}

TEST_CASE("each heuristic takes the vertex that its definition names") {
  Random random(1);
  std::vector<Graph> graphs{gnp(75, 0.995, random)};  // more colours than a word has bits
  for (std::uint64_t seed = 0; seed < 40; ++seed)
    graphs.push_back(testing::seeded_graph(seed, 0, 16));
  for (const Heuristic& heuristic : heuristic_table()) {
    for (const Graph& graph : graphs) {
      if (graph.n() > 16 && heuristic.name != "dsatur") continue;
      INFO(heuristic.name << " on " << testing::describe(graph));
      std::vector<Vertex> order = heuristic.order(graph, Budget());
      replay(graph, order, Problem::grundy);
      if (heuristic.name == "smallest-last") std::ranges::reverse(order);
      std::vector<int> place(graph.n());
      for (Vertex at = 0; at < graph.n(); ++at) {
        const Coloring color = color_by_first_fit(graph, std::span(order).first(at));
        const auto urge = [&](Vertex v) {
          return urge_by_definition(heuristic.name, graph, v, color, place);
        };
        REQUIRE(*std::ranges::max_element(order.begin() + at, order.end(), {}, urge) == order[at]);
        place[order[at]] = static_cast<int>(at);
      }
    }
  }
}

TEST_CASE("the clique is a largest one, and a clique whenever the search ends") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 0, 12);
    std::vector<bool> cliques(1U << graph.n(), true);
    int largest = 0;
    for (unsigned set = 1; set < cliques.size(); ++set) {
      unsigned around = 0;
      for (const Vertex u : graph.neighbors(std::countr_zero(set))) around |= 1U << u;
      const unsigned others = set & (set - 1);
      cliques[set] = cliques[others] && (others & ~around) == 0;
      if (cliques[set]) largest = std::max(largest, std::popcount(set));
    }
    const auto [found, proved] = large_clique(graph, graph.n(), Budget());
    REQUIRE((proved && is_clique(graph, found) && std::ssize(found) == largest));
  }
  CHECK(large_clique(complete_graph(150), 150, Budget()).vertices.size() == 150);
  Random random(1);
  const Graph dense = gnp(200, 0.9, random);
  const LargeClique early = large_clique(dense, 200, Budget(0));
  CHECK((!early.largest && early.vertices.size() > 20 && is_clique(dense, early.vertices)));
}

TEST_CASE("the counts of random orders are those of the trials, on any threads") {
  const Graph graph = testing::seeded_graph(5, 25, 25);
  std::vector<std::uint64_t> expected;
  for (std::uint64_t trial = 0; trial < 500; ++trial) {
    const std::size_t colors = replay(graph, random_order(graph.n(), 7, trial), Problem::grundy);
    expected.resize(std::max(expected.size(), colors + 1));
    ++expected[colors];
  }
  const int most = static_cast<int>(expected.size()) - 1;
  const auto first = random_order_trials(graph, Problem::grundy, most, {.seed = 7}, {});
  for (const int threads : {1, 3}) {
    const ColorCounts counts = count_random_orders(graph, 7, 500, {.threads = threads});
    CHECK((counts.orders == expected && counts.worst_trial + 1 == first.trials));
  }
}

TEST_CASE("no vertex of a critical witness can go") {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 0, 9);
    INFO(testing::describe(graph));
    const std::vector<Vertex> order = seed % 2 ? random_order(graph.n(), seed, 0)
                                               : order_of(graph, solve(graph, {}).best.witness);
    const auto [witness, critical] = critical_witness(graph, order, {}, {});
    REQUIRE((critical && is_witness(graph, witness, Problem::grundy)));
    REQUIRE(witness.colors() >= replay(graph, order, Problem::grundy));
    for (const Vertex v : members_of(witness)) {
      std::vector<Vertex> others = members_of(witness);
      std::erase(others, v);
      REQUIRE(testing::brute_force_number(induced_subgraph(graph, others), Problem::grundy) <
              witness.colors());
    }
    const Budget ended(0);
    const CriticalWitness late = critical_witness(graph, order, {}, {.budget = &ended});
    REQUIRE(
        (late.critical == (graph.n() == 0) && is_witness(graph, late.witness, Problem::grundy)));
  }
}

}  // namespace
}  // namespace grundy
