#include "grundy/solver/solve.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "composed_graphs.hpp"
#include "grundy/generators/derived_graphs.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/test_graphs.hpp"

namespace grundy {
namespace {

// The number, which the solver must settle with a true witness.
int settled_number(const Graph& graph, const SolveParams& params, int threads = 1) {
  const SolveResult result = solve(graph, params, {.threads = threads});
  REQUIRE(result.end == SolveResult::End::decided);
  REQUIRE(is_witness(graph, result.best.witness, params.problem));
  REQUIRE(result.best.witness.colors() == result.best.upper);
  return result.best.upper;
}

TEST_CASE("each complete method finds both numbers of all small graphs") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (Vertex n = 0; n <= 6; ++n) {
    for (const Graph& graph : testing::all_graphs(n)) {
      INFO(testing::describe(graph));
      const int number = testing::brute_force_number(graph, problem);
      for (const Method method : {Method::exact, Method::sat, Method::portfolio}) {
        REQUIRE(settled_number(graph, {problem, method}) == number);
      }
    }
  }
}

TEST_CASE("exact agrees with sat on any number of threads and with any memo") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const Graph graph = gnp(15 + seed, seed < 2 ? 0.3 : 0.18, random);
    INFO(testing::describe(graph));
    const int number = settled_number(graph, {problem, Method::sat}, 1 + seed % 2);
    for (const int threads : {1, 2, 8}) {
      REQUIRE(settled_number(graph, {problem, Method::exact}, threads) == number);
      REQUIRE(settled_number(graph, {problem, Method::portfolio}, threads) == number);
      REQUIRE(settled_number(graph, {problem, Method::exact, {}, 1, 1 << 17}, threads) == number);
    }
  }
}

TEST_CASE("with k, the bounds end on the right side of k") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const Method method = GENERATE(Method::exact, Method::sat, Method::portfolio);
  for (const Vertex n : {0, 1, 8, 18}) {
    Random random(n);
    const Graph graph = gnp(n, 0.25, random);
    const int number = settled_number(graph, {problem, Method::exact});
    for (int k = 0; k <= number + 2; ++k) {
      INFO(testing::describe(graph) << " k = " << k);
      const SolveResult result = solve(graph, {problem, method, k});
      REQUIRE(result.end == SolveResult::End::decided);
      REQUIRE(is_witness(graph, result.best.witness, problem));
      REQUIRE(result.best.upper >= number);
      REQUIRE((k <= number ? result.best.witness.colors() >= k : result.best.upper < k));
    }
  }
}

TEST_CASE("the structure rules agree with sat, which has none of them") {
  std::set<std::string> stages;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    Random random(seed);
    const Problem problem = seed % 4 == 0 ? Problem::partial : Problem::grundy;
    // Sparse pieces with twins, so that the kernel has structure that the graph lacks.
    const auto piece = [&](Vertex n) {
      return seed % 3 == 0 ? testing::random_forest(n, random) : gnm(n, n + n / 4, random);
    };
    const Graph first = piece(9);
    const Graph second = piece(problem == Problem::grundy ? 16 : 4);
    Graph graph = testing::with_twins(testing::side_by_side(first, second, false), 3, random);
    if (seed % 5 == 0) graph = testing::side_by_side(graph, Graph(2, {}), true);
    INFO(testing::describe(graph));
    const SolveResult checked = solve(graph, {problem, Method::sat});
    const int number = checked.best.upper;
    const Method method = seed % 2 == 0 ? Method::exact : Method::portfolio;
    const int threads = 1 + static_cast<int>(seed % 7 % 3);
    REQUIRE(settled_number(graph, {problem, method}, threads) == number);
    REQUIRE(solve(graph, {problem, method, number}).best.witness.colors() == number);
    const SolveResult refuted = solve(graph, {problem, method, number + 1}, {.threads = threads});
    REQUIRE(refuted.best.upper == number);
    stages.insert(refuted.best.upper_by);
    stages.insert("sat: " + checked.best.upper_by);
  }
  for (const std::string rule : {"join", "components", "forest", "twins"}) {
    INFO(rule);
    REQUIRE(stages.contains(rule));
    REQUIRE_FALSE(stages.contains("sat: " + rule));
  }
}

TEST_CASE("graphs whose numbers are known on paper are settled, each by its rule") {
  const Method method = GENERATE(Method::exact, Method::portfolio);
  const auto require = [&](const Graph& graph, Problem problem, int number, const char* rule) {
    Random random(1);
    const Graph shuffled = testing::renumbered(graph, random);
    const SolveResult result = solve(shuffled, {problem, method}, {.threads = 2});
    REQUIRE(is_witness(shuffled, result.best.witness, problem));
    REQUIRE(std::pair(result.best.witness.colors(), result.best.upper) ==
            std::pair(number, number));
    REQUIRE(result.best.upper_by == rule);
  };
  Graph cycles = cycle_graph(5);
  for (int i = 1; i < 8; ++i) cycles = testing::side_by_side(cycles, cycle_graph(5), true);
  for (const Problem problem : {Problem::grundy, Problem::partial}) {
    require(cycles, problem, 24, "join");
    require(complete_multipartite_graph(20, 20), problem, 20, "join");
    require(complement_graph(path_graph(300)), problem, 200, "matching");
    require(complement_graph(cycle_graph(61)), problem, 40, "matching");
  }
  const Graph petersen = generalized_petersen_graph(5, 2);
  std::vector<Edge> blown_up;
  for (const auto& [u, v] : petersen.edges()) {
    for (Vertex i = 0; i < 64; ++i) blown_up.emplace_back(8 * u + i / 8, 8 * v + i % 8);
  }
  require({80, blown_up}, Problem::partial, 7, "twins");
}

TEST_CASE("a decomposition as deep as the graph is large needs no stack") {
  // A threshold graph, whose even vertices see all before them, around a cycle.
  constexpr Vertex kVertices = 1205;
  std::vector<Edge> edges = cycle_graph(5).edges();
  for (Vertex v = 6; v < kVertices; v += 2) {
    for (Vertex u = 0; u < v; ++u) edges.emplace_back(u, v);
  }
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  REQUIRE(settled_number({kVertices, edges}, {problem, Method::exact}) == 603);
}

TEST_CASE("parts that run out of time keep true bounds") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const bool joined = GENERATE(false, true);
  Random random(5);
  const Graph part = gnp(70, 0.5, random);
  const Graph graph = testing::side_by_side(part, part, joined);
  int best_lower = 0;
  for (const double seconds : {0.05, 0.003, 0.0}) {
    const Budget budget(seconds);
    const SolveResult result = solve(graph, {problem}, {.threads = 2, .budget = &budget});
    best_lower = std::max(best_lower, result.best.witness.colors());
    REQUIRE(result.end == SolveResult::End::out_of_time);
    REQUIRE(is_witness(graph, result.best.witness, problem));
    REQUIRE(result.best.upper > best_lower);
  }
}

TEST_CASE("a cancelled run keeps true bounds and claims no more") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const Method method =
      GENERATE(Method::exact, Method::sat, Method::local_search, Method::portfolio);
  Random random(5);
  const Graph graph = gnp(90, 0.5, random);
  int best_lower = 0;
  for (const double seconds : {0.02, 0.002, 0.0}) {
    const Budget budget(seconds);
    const SolveResult result = solve(graph, {problem, method}, {.threads = 2, .budget = &budget});
    best_lower = std::max(best_lower, result.best.witness.colors());
    REQUIRE(result.end == SolveResult::End::out_of_time);
    REQUIRE(is_witness(graph, result.best.witness, problem));
    REQUIRE(result.best.upper > best_lower);
  }
}

TEST_CASE("a method runs under its own name") {
  Random random(2);
  const Graph graph = gnp(20, 0.25, random);
  const SolveEffort exact = solve(graph, {Problem::grundy, Method::exact}).effort;
  REQUIRE(exact.nodes > 0);
  REQUIRE(exact.sat_seconds + exact.local_search_seconds == 0);
  const SolveEffort sat = solve(graph, {Problem::grundy, Method::sat}).effort;
  REQUIRE(sat.learned_clauses > 0);
  REQUIRE(sat.exact_seconds + sat.local_search_seconds == 0);
  const Budget budget(0.01);
  const SolveEffort search =
      solve(graph, {Problem::grundy, Method::local_search}, {.budget = &budget}).effort;
  REQUIRE(search.exact_seconds + search.sat_seconds == 0);
}

TEST_CASE("sat gives up on a formula that does not fit") {
  Random random(1);
  const Graph graph = gnp(60, 0.5, random);
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const SolveResult result = solve(graph, {problem, Method::sat, {}, 1, 1 << 16});
  REQUIRE(result.end == SolveResult::End::too_large);
  REQUIRE(result.best.witness.colors() < result.best.upper);
}

TEST_CASE("the observer sees the bounds close in") {
  Random random(3);
  const Graph graph = gnp(22, 0.4, random);
  std::vector<int> gaps;
  solve(graph, {}, {.threads = 2}, [&](int lower, int upper, const Witness& witness) {
    gaps.push_back(witness.colors() == lower ? upper - lower : -1);
  });
  REQUIRE(std::ranges::adjacent_find(gaps, std::less_equal{}) == gaps.end());
  REQUIRE(gaps.back() == 0);
}

}  // namespace
}  // namespace grundy
