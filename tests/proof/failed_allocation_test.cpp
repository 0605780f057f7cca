// Wherever an allocation fails, the solver keeps true bounds, and its proof holds.
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "grundy/generators/derived_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "proof/proving.hpp"
#include "testing/allocations.hpp"
#include "testing/test_graphs.hpp"

namespace grundy::testing {
namespace {

// Solves again and again, each time with a later allocation failing, until none does.
void fail_allocations(const Graph& graph, SolveParams params, int threads, bool proves) {
  const int number = solve(graph, {params.problem, Method::exact}).best.upper;
  const auto path =
      std::filesystem::temp_directory_path() / ("grundy-test-failing-" + std::to_string(getpid()));
  int failures = 0;
  for (std::int64_t spared = 0;; spared += 1 + spared / 6) {
    INFO(describe(graph) << ", allocation " << spared << ", threads " << threads);
    std::optional<ProofLog> log;
    if (proves) params.proof = &log.emplace(path, graph, params.problem);
    std::pair<int, int> told{0, graph.n()};
    const Execution execution{.threads = threads};
    const Incumbent::Observer observer = [&](int lower, int upper, const Witness& /*witness*/) {
      told = {lower, upper};
    };
    allocations_until_failure = spared;
    const SolveResult result = solve(graph, params, execution, observer);
    const bool failed = allocations_until_failure.exchange(-1) < 0;

    REQUIRE(is_witness(graph, result.best.witness, params.problem));
    REQUIRE(std::pair(result.best.witness.colors(), result.best.upper) == told);
    REQUIRE(result.best.upper >= number);
    REQUIRE((result.end == SolveResult::End::decided) == (told.first == told.second));
    if (proves) {
      const int shown = log->close().upper.value_or(-1);
      std::ostringstream text;
      text << std::ifstream(path).rdbuf();
      require_accepted(graph, {text.str(), shown});
      REQUIRE(shown <= result.best.upper);
    }
    failures += result.allocation_failed ? 1 : 0;
    if (!failed) break;
  }
  std::filesystem::remove(path);
  REQUIRE(failures > 5);
}

void fail_allocations(Method method) {
  Random random(1);
  // For the searches on bitsets, the rooted search, and a join of parts.
  const Graph dense = with_twins(gnp(15, 0.4, random), 2, random);
  const Graph sparse = gnm(40, 60, random);
  std::vector<Edge> edges = gnp(15, 0.55, random).edges();
  for (const auto& [u, v] : std::vector(edges)) edges.emplace_back(u + 15, v + 15);
  const Graph join = complement_graph(Graph(30, edges));
  const Graph small = gnp(9, 0.45, random);
  for (const Problem problem : {Problem::grundy, Problem::partial}) {
    for (const int threads : {1, 3}) {
      // Starting the threads is not what fails here.
      solve(dense, {problem, Method::exact}, {.threads = threads});
      if (method == Method::sat) {
        fail_allocations(small, {problem, method}, threads, false);
        continue;
      }
      for (const Graph* graph : {&dense, &sparse, &join}) {
        fail_allocations(*graph, {problem, method}, threads, true);
      }
    }
  }
}

TEST_CASE("the exact searches survive a failed allocation") { fail_allocations(Method::exact); }

// CaDiCaL is leaked.
TEST_CASE("the portfolio and SAT survive a failed allocation", "[unsanitized]") {
  fail_allocations(GENERATE(Method::portfolio, Method::sat));
}

}  // namespace
}  // namespace grundy::testing
