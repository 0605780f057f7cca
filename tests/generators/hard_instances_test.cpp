#include "grundy/generators/hard_instances.hpp"

#include <cstddef>
#include <cstdint>
#include <set>
#include <vector>

#include "grundy/catalog/options.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/generators/witness_backtracking.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

Json answer_of(const Graph& graph, Problem problem, Json options) {
  options["problem"] = problem == Problem::grundy ? "grundy" : "partial";
  options["threads"] = 1;
  return run_request({graph}, parse_request(options));
}

// The solver takes over where brute force ends.
int true_number(const Graph& graph, Problem problem) {
  if (graph.n() <= 9) return testing::brute_force_number(graph, problem);
  const Json record = answer_of(graph, problem, {{"algorithm", "exact"}});
  REQUIRE(record["lower"] == record["upper"]);
  return record["lower"];
}

bool has_twins(const Graph& graph) {
  std::set<std::set<Vertex>> seen;
  for (Vertex v = 0; v < graph.n(); ++v) {
    std::set<Vertex> around(graph.neighbors(v).begin(), graph.neighbors(v).end());
    seen.insert(around);
    around.insert(v);
    seen.insert(around);
  }
  return seen.size() < std::size_t{2} * graph.n();
}

}  // namespace

TEST_CASE("the generators' backtracking agrees with brute force") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 1, 8);
    INFO(testing::describe(graph));
    NeighborBits bits(graph.n());
    for (Vertex v = 0; v < graph.n(); ++v) {
      for (const Vertex u : graph.neighbors(v)) bits[v] |= std::uint64_t{1} << u;
    }
    for (const Problem problem : {Problem::grundy, Problem::partial}) {
      const int number = testing::brute_force_number(graph, problem);
      for (int k = 2; k <= kMostSmallColors; ++k)
        REQUIRE(has_proper_witness(bits, problem, k) == (k <= number));
    }
  }
}

TEST_CASE("an edge-minimal instance has the number k, and needs every edge for it") {
  for (const Problem problem : {Problem::grundy, Problem::partial}) {
    for (int k = 2; k <= 6; ++k) {
      const int most = unshared_witness_size(problem, k) - k;
      for (int merges = 0; merges <= most; merges += k < 6 ? 1 : 5) {
        Random random(merges);
        const Graph graph = edge_minimal_instance(problem, k, merges, 0, random);
        INFO("k = " << k << ", " << testing::describe(graph));
        REQUIRE(static_cast<int>(graph.n()) <= k + most - merges);
        REQUIRE(true_number(graph, problem) == k);
        for (const Edge& edge : graph.edges()) {
          std::vector<Edge> others = graph.edges();
          std::erase(others, edge);
          REQUIRE(true_number(Graph(graph.n(), others), problem) < k);
        }
      }
    }
  }
  Random random(1);
  const Graph filled = edge_minimal_instance(Problem::grundy, 4, 0, 100, random);
  CHECK((filled.n() == 100 && filled.m() == 7));
}

TEST_CASE("a twin-free no-instance is one, and is left to the search") {
  struct Case {
    Problem problem;
    int k;
    Vertex size;
    Vertex parts;
  };
  for (const Case& each : {Case{Problem::grundy, 4, 6, 1}, Case{Problem::grundy, 4, 9, 1},
                           Case{Problem::grundy, 4, 12, 3}, Case{Problem::grundy, 5, 9, 1},
                           Case{Problem::grundy, 6, 10, 1}, Case{Problem::partial, 5, 8, 1},
                           Case{Problem::partial, 5, 9, 1}}) {
    for (std::uint64_t seed = 0; seed < 2; ++seed) {
      Random random(seed);
      const Graph graph =
          twin_free_no_instance(each.problem, each.k, each.size, each.parts, random);
      INFO("k = " << each.k << ", " << testing::describe(graph));
      REQUIRE(graph.n() == each.size * each.parts);
      REQUIRE_FALSE(has_twins(graph));
      REQUIRE(true_number(graph, each.problem) < each.k);
      // `hybrid` screens as `deterministic` does.
      const bool grundy = each.problem == Problem::grundy;
      Json options = {{"algorithm", grundy ? "randomized" : "hybrid"}, {"k", each.k}};
      options["trials"] = each.k == 6 ? 2'000'000 : 200'000;
      const Json record = answer_of(graph, each.problem, options);
      REQUIRE(record["answer"] == "unknown");
      REQUIRE(record.at("screened_out") < record.at("trials"));
    }
  }
}

TEST_CASE("a blown-up no-instance has ∂Γ = k - 1 at any size, and is left to the search",
          "[unsanitized]") {
  for (int k = 4; k <= 6; ++k) {
    for (const Vertex n : {12, 20, 300}) {
      Random random(n);
      const Graph graph = blown_up_no_instance(k, k + 1, n, random);
      INFO("k = " << k << ", " << testing::describe(graph));
      REQUIRE(graph.n() == n);
      REQUIRE(graph.m() <= std::size_t{n} * k * k);
      REQUIRE(true_number(graph, Problem::partial) == k - 1);
      const Json record =
          answer_of(graph, Problem::partial,
                    {{"algorithm", "hybrid"}, {"k", k}, {"trials", n < 100 ? 200'000 : 512}});
      REQUIRE(record["answer"] == "unknown");
      REQUIRE(record.at("screened_out") < record.at("trials"));
    }
  }
}

}  // namespace grundy
