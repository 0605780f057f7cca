#include <algorithm>
#include <numeric>

#include "grundy/certificate/replay.hpp"
#include "grundy/connected/class_search.hpp"
#include "grundy/connected/follower.hpp"
#include "grundy/connected/solve_connected.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/test_graphs.hpp"

namespace grundy::connected {
namespace {

bool is_connected(const Graph& graph) { return ComponentBounds(graph, {}).components() == 1; }

int number_of(const Graph& graph) { return testing::brute_force_number(graph, Problem::connected); }

// All of up to 7 vertices, and larger ones of the kinds on which Γc is often below Γ.
const std::vector<std::pair<Graph, int>>& judged_graphs() {
  static const auto judged = [] {
    std::vector<std::pair<Graph, int>> graphs;
    const auto add = [&](const Graph& graph) { graphs.emplace_back(graph, number_of(graph)); };
    for (Vertex n = 0; n <= 7; ++n) std::ranges::for_each(testing::all_graphs(n), add);
    Random random(1);
    for (int round = 0; round < 20; ++round) {
      add(gnp(10, 0.3, random));
      add(testing::overlapping_cliques(9, 5, random));
      add(testing::with_twins(gnp(6, 0.45, random), 3, random));
    }
    return graphs;
  }();
  return judged;
}

// The two graphs side by side, with their vertices mixed.
Graph mixed_union(const Graph& one, const Graph& other, Random& random) {
  std::vector<Vertex> place(one.n() + other.n());
  std::iota(place.begin(), place.end(), 0);
  random.shuffle(place);
  std::vector<Edge> edges;
  for (const auto& [u, v] : one.edges()) edges.emplace_back(place[u], place[v]);
  for (const auto& [u, v] : other.edges())
    edges.emplace_back(place[one.n() + u], place[one.n() + v]);
  return {one.n() + other.n(), edges};
}

Solution checked_solution(const Graph& graph, const SolveParams& params, int number,
                          int threads = 1) {
  bool bounds_hold = true;
  Solution found = solve_connected(
      graph, params, {.threads = threads}, [&](int lower, int upper, const auto& order) {
        bounds_hold &= replay(graph, order, Problem::connected) == lower && number <= upper;
      });
  REQUIRE((bounds_hold && found.result.end == SolveResult::End::decided));
  REQUIRE(replay(graph, found.certificate.order, Problem::connected) == found.certificate.colors);
  REQUIRE((number <= found.result.best.upper && !found.result.best.upper_by.empty()));
  return found;
}

void check_settles(const Graph& graph, Method method, int number, int threads = 1) {
  const Solution found = checked_solution(graph, {.method = method}, number, threads);
  REQUIRE((found.certificate.colors == number && found.result.best.upper == number));
}

TEST_CASE("the solver finds the best of all connected orders") {
  int below_grundy = 0;
  for (const auto& [graph, number] : judged_graphs()) {
    INFO(testing::describe(graph));
    check_settles(graph, Method::exact, number);
    check_settles(graph, Method::portfolio, number, graph.n() > 7 ? 3 : 1);
    CHECK(checked_solution(graph, {.method = Method::local_search, .k = number}, number)
              .certificate.colors == number);
    CHECK(checked_solution(graph, {.k = number + 1}, number).result.best.upper == number);
    below_grundy += number > 2 && number < solve(graph, {}).best.upper;
  }
  CHECK(below_grundy > 20);
}

TEST_CASE("the exact search decides every k by itself") {
  for (const auto& [graph, number] : judged_graphs()) {
    if (!is_connected(graph)) continue;
    INFO(testing::describe(graph));
    for (int k = std::max(2, number - 1); k <= number + 1; ++k) {
      const ClassAnswer answer = search_classes(graph, k, 1 << 16, Budget::unlimited());
      REQUIRE(answer.verdict == (k <= number ? Verdict::yes : Verdict::no));
      if (k > number) continue;
      Random random(k);
      const auto found = Follower(graph).follow(answer.wanted, answer.start, random, Budget());
      REQUIRE((found && replay(graph, found->order, Problem::connected) >= k));
    }
  }
}

TEST_CASE("the exact search works beyond one word, and proves nothing once it is stopped") {
  const Graph cycle = cycle_graph(71);
  CHECK(search_classes(cycle, 3, 1 << 16, Budget()).verdict == Verdict::yes);
  CHECK(search_classes(complete_bipartite_graph(40, 40), 3, 1 << 16, Budget()).verdict ==
        Verdict::no);
  CHECK(search_classes(cycle, 4, 1 << 16, Budget(0)).verdict == Verdict::open);
}

TEST_CASE("the number is the largest of the components', whichever has the largest Γ") {
  Random random(2);
  const auto& judged = judged_graphs();
  for (int round = 0; round < 150; ++round) {
    const auto& [one, first] = judged[random.below(judged.size())];
    const auto& [other, second] = judged[judged.size() - 1 - random.below(60)];
    const Graph graph = mixed_union(mixed_union(one, other, random), binomial_tree(7), random);
    INFO(testing::describe(graph));
    check_settles(graph, Method::portfolio, std::max({first, second, 2}), 1 + round % 2);
  }
}

TEST_CASE("any wish gives a connected order, and a connected order's colouring is found again") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 1, 30);
    if (!is_connected(graph)) continue;
    INFO("seed " << seed);
    Random random(seed);
    Follower follower(graph);
    Coloring wanted(graph.n());
    for (int& color : wanted) color = static_cast<int>(random.below(seed % 9 + 1));
    const auto found = follower.follow(wanted, random_start(wanted, random), random, Budget());
    REQUIRE((found && replay(graph, found->order, Problem::connected) == found->colors));
    REQUIRE(color_by_first_fit(graph, found->order) == found->color);
    REQUIRE(follower.follow(found->color, found->order[0], random, Budget())->color ==
            found->color);
  }
}

TEST_CASE("a gap beyond the exact search stays open") {
  // A long path hangs on a triangle, and from it a tree that has Γ = 5.
  std::vector<Edge> edges = binomial_tree(5).edges();
  for (Vertex v = 15; v < 299; ++v) edges.emplace_back(v, v + 1);
  edges.emplace_back(297, 299);
  const Graph graph(300, edges);
  const Solution found = solve_connected(graph, {.method = Method::exact});
  CHECK(found.result.end == SolveResult::End::too_large);
  CHECK((found.certificate.colors == 3 && found.result.best.upper == 5));

  const Budget ended(0);
  const Solution late = solve_connected(graph, {}, {.budget = &ended});
  CHECK(late.result.end == SolveResult::End::out_of_time);
  CHECK(replay(graph, late.certificate.order, Problem::connected) == 3);
}

}  // namespace
}  // namespace grundy::connected
