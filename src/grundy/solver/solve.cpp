#include "grundy/solver/solve.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "grundy/engine/workers.hpp"
#include "grundy/solver/bounds.hpp"
#include "grundy/solver/exact/provers.hpp"
#include "grundy/solver/kernel.hpp"
#include "grundy/solver/local_search/local_search.hpp"
#include "grundy/solver/proof/trace.hpp"
#include "grundy/solver/sat/sat_prover.hpp"
#include "grundy/solver/schedule.hpp"

namespace grundy {
namespace {

// Up to here a search is mostly over before a memo or a thread could be set up.
constexpr Vertex kMostAtOnce = 14;
constexpr std::uint64_t kNodesAtOnce = 5000;

void offer_first_bounds(const Graph& graph, const SolveParams& params, Incumbent& incumbent,
                        const Budget& budget) {
  const auto offer = [&](int upper, std::string_view stage, std::string_view tree) {
    if (params.proof != nullptr) params.proof->bound(upper, tree);
    incumbent.offer_upper(upper, stage);
  };
  offer(static_cast<int>(graph.max_degree()) + 1, "max-degree", kByStair);
  incumbent.offer_witness(greedy_witness(graph, params.problem), "greedy");
  if (!budget.exhausted()) offer(stair_factor(graph, budget), "stair-factor", kByStair);
  if (!budget.exhausted() && 2 * static_cast<Vertex>(incumbent.upper()) > graph.n()) {
    Coloring coloring;
    const int upper = clique_bound(graph, &coloring);
    Trace trace(params.proof);
    if (trace.on()) trace.by_coloring(classes_of(coloring).classes);
    offer(upper, "clique", trace.tree());
  }
}

// `apart` is the kernel of SAT while a proof is written. Its refutations cannot be, so it only
// looks for witnesses then.
void add_provers(Schedule& schedule, Kernel& kernel, Kernel* apart, const SolveParams& params,
                 int threads) {
  const bool alone = params.method != Method::portfolio;
  const bool grundy = params.problem == Problem::grundy;
  const std::size_t size = kernel.vertices().size();
  const std::size_t bytes = params.memory_bytes / 6;
  const auto add = [&](const ProverFactory& make, Method method, double falling, double rising) {
    schedule.add({make, method, Aim::falling, falling});
    if (alone && !params.k) schedule.add({make, method, Aim::rising, rising});
  };
  if (params.method != Method::sat) {
    if (size <= exact::kMostBitVertices) {
      add(exact::top_down_provers(kernel, 2 * bytes), Method::exact, 1, 0.5);
      if (grundy && params.proof == nullptr)
        add(exact::peeling_provers(kernel, bytes), Method::exact, 1, 1);
    }
    if (size > (grundy ? 32 : exact::kMostBitVertices)) {
      const auto rooted =
          exact::rooted_provers(kernel, (size > exact::kMostBitVertices ? 4 : 1) * bytes);
      add(rooted.roots, Method::exact, 1, 0.5);
      if (grundy) schedule.add({rooted.shaving});
    }
  }
  if (apart != nullptr) {
    schedule.add({.make = sat::sat_provers(*apart, params.seed, 2 * bytes, threads),
                  .method = Method::sat,
                  .weight = 0.25,
                  .refutes = false});
  } else if (params.method != Method::exact) {
    const int shares = !alone ? 2 : params.k ? 6 : 3;
    add(sat::sat_provers(kernel, params.seed, shares * bytes, threads), Method::sat, 1, 1);
  }
}

// Runs the method's parts side by side until the budget ends.
void run_parts(const Graph& graph, const SolveParams& params, int threads, SolveResult& result,
               Incumbent& incumbent, const Budget& budget) {
  const Stopwatch clock;
  offer_first_bounds(graph, params, incumbent, budget);
  double bounds_seconds = result.effort.bounds_seconds = clock.seconds();
  if (budget.exhausted()) return;

  std::optional<Kernel> kernel;
  std::optional<Kernel> apart;
  Schedule schedule(graph, params, incumbent, budget);
  const auto reduce = [&] {
    const Stopwatch reducing;
    kernel.emplace(graph, params.problem, incumbent, budget, params.proof);
    if (params.method != Method::local_search && !budget.exhausted()) {
      if (params.proof != nullptr && params.method == Method::portfolio)
        apart.emplace(kernel->apart());
      add_provers(schedule, *kernel, apart ? &*apart : nullptr, params, threads);
    }
    bounds_seconds += reducing.seconds();
  };
  // The local search needs no kernel, so the other threads start at once.
  const bool searches = params.method == Method::local_search || params.method == Method::portfolio;
  if (searches) {
    schedule.add({.method = Method::local_search});
  } else {
    reduce();
  }
  run_workers(budget.exhausted() ? 1 : threads, [&](int worker) {
    if (searches && worker == 0) reduce();
    schedule.work();
  });
  result.effort = schedule.effort();
  result.effort.bounds_seconds = bounds_seconds;
  if (!budget.exhausted() && !schedule.closed_early()) result.end = SolveResult::End::too_large;
}

}  // namespace

SolveResult solve(const Graph& graph, const SolveParams& params, const Execution& execution,
                  const Incumbent::Observer& observer) {
  if (params.proof != nullptr && params.method == Method::sat) {
    throw std::invalid_argument("SAT writes no proof");
  }
  SolveResult result{.end = SolveResult::End::out_of_time};
  Budget budget(Budget::kForever, execution.budget);
  const auto decided = [&](int lower, int upper) {
    return lower >= upper || (params.k && (lower >= *params.k || upper < *params.k));
  };
  int last_lower = 0;
  const auto improved = [&](int lower, int upper, const Witness& witness) {
    result.witness_came_last = std::exchange(last_lower, lower) != lower;
    if (decided(lower, upper)) budget.cancel();
    if (observer) observer(lower, upper, witness);
  };
  Incumbent incumbent(graph.n(), std::cref(improved));

  std::uint64_t nodes = 0;
  const bool exact = params.method == Method::exact || params.method == Method::portfolio;
  if (exact && graph.n() <= kMostAtOnce && params.proof == nullptr) {
    nodes = exact::search_at_once(graph, params.problem, params.k, kNodesAtOnce, incumbent,
                                  *execution.budget);
  }
  if (!decided(incumbent.lower(), incumbent.upper())) {
    run_parts(graph, params, execution.threads, result, incumbent, budget);
  }
  result.effort.nodes += nodes;
  if (decided(incumbent.lower(), incumbent.upper())) result.end = SolveResult::End::decided;
  result.best = std::move(incumbent).release();
  return result;
}

}  // namespace grundy
