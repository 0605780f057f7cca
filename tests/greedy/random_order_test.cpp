#include "grundy/greedy/random_order.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/certificate/replay.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

double share_of_orders(const Graph& graph, Problem problem, int k) {
  std::vector<Vertex> order(graph.n());
  std::iota(order.begin(), order.end(), 0);
  double orders = 0;
  double reaching = 0;
  do {
    ++orders;
    reaching += replay(graph, order, problem) >= k ? 1 : 0;
  } while (std::ranges::next_permutation(order).found);
  return reaching / orders;
}

}  // namespace

TEST_CASE("random orders succeed as often as all orders do") {
  constexpr std::uint64_t kTrials = 20'000;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 4, 7);
    for (const ProblemRow& row : problem_table()) {
      if (has_connected_orders(row.problem)) continue;
      const int number = testing::brute_force_number(graph, row.problem);
      for (const int k : {number, number + 1}) {
        INFO(row.name << ", k = " << k << ", " << testing::describe(graph));
        const double p = share_of_orders(graph, row.problem, k);
        const auto found =
            random_order_trials(graph, row.problem, k, {seed, 0, kTrials, false}, {});
        REQUIRE((found.complete && found.trials == kTrials));
        REQUIRE(std::abs(found.successes - p * kTrials) <= 5 * std::sqrt(kTrials * p * (1 - p)));
        if (found.successes > 0)
          REQUIRE(replay(graph, found.first_success->order, row.problem) >= k);
      }
    }
  }
}

TEST_CASE("a random order depends on the seed and the trial's number alone") {
  const Graph graph = binomial_tree(5);
  const auto run = [&](const TrialPlan& plan, int threads) {
    return random_order_trials(graph, Problem::grundy, 5, plan, {threads});
  };
  const auto whole = run({7, 0, 100'000, false}, 1);
  REQUIRE(whole.successes > 0);
  CHECK(run({7, 0, 33'333, false}, 3).successes + run({7, 33'333, 66'667, false}, 2).successes ==
        whole.successes);
  const auto first = run({7, 0, std::nullopt, true}, 4);
  CHECK(first.first_success->order == whole.first_success->order);
  CHECK(first.successes == 1);
  CHECK(run({7, 0, first.trials - 1, false}, 1).successes == 0);
  CHECK(run({7, first.trials - 1, 1, false}, 1).successes == 1);
}

}  // namespace grundy
