#include "grundy/solver/solve.hpp"

#include <algorithm>
#include <atomic>
#include <functional>
#include <new>
#include <numeric>
#include <optional>
#include <span>
#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/engine/memory.hpp"
#include "grundy/engine/workers.hpp"
#include "grundy/solver/bounds.hpp"
#include "grundy/solver/exact/provers.hpp"
#include "grundy/solver/kernel.hpp"
#include "grundy/solver/lineup.hpp"
#include "grundy/solver/local_search/local_search.hpp"
#include "grundy/solver/proof/trace.hpp"
#include "grundy/solver/schedule.hpp"
#include "grundy/solver/structure/forest.hpp"
#include "grundy/solver/structure/parts.hpp"

namespace grundy {
namespace {

// Up to here a search is mostly over before a memo or a thread could be set up.
constexpr Vertex kMostAtOnce = 14;
constexpr std::uint64_t kNodesAtOnce = 5000;

// Beyond this, one more pass over a sparse graph is felt, and the rooted search keeps to one
// component anyway. What the reductions leave of it may still be cut.
constexpr std::size_t kMostSparseToCut = 250'000;

// A part's kernel may fall apart again. Each such level holds a copy of its part.
constexpr int kDeepestParts = 8;

// Improves the bounds on a graph or on one of its parts. The incumbent's observer ends the budget
// once they decide the question.
class Attempt {
 public:
  Attempt(const Graph& graph, const SolveParams& params, const Execution& execution,
          Incumbent& incumbent, int depth)
      : graph_(graph),
        params_(params),
        execution_(execution),
        budget_(*execution.budget),
        incumbent_(incumbent),
        depth_(depth) {}

  // The search of a tiny graph ends only with `at_once`, so that a "no" gets a witness too.
  SolveProgress run(const Budget& at_once) {
    if (params_.searches_exactly() && graph_.n() <= kMostAtOnce && !params_.proof.on()) {
      progress_.effort.nodes = exact::search_at_once(graph_, params_.problem, params_.k,
                                                     kNodesAtOnce, incumbent_, at_once);
    }
    if (params_.decided_by(incumbent_.lower(), incumbent_.upper())) return progress_;
    const Stopwatch clock;
    offer_first_bounds();
    if (params_.searches_exactly() && (graph_.m() < graph_.n() || may_cut(graph_.n()))) {
      std::vector<Vertex> all(graph_.n());
      std::iota(all.begin(), all.end(), 0);
      look_for_structure(all, graph_.m() < graph_.n());
    }
    progress_.effort.bounds_seconds += clock.seconds();
    if (!parts_ && !budget_.exhausted()) search();
    if (parts_ && !budget_.exhausted()) solve_parts();
    return progress_;
  }

 private:
  void offer(int upper, std::string_view stage, Reason reason) {
    params_.proof.bound(upper, reason);
    incumbent_.offer_upper(upper, stage);
  }

  void offer_first_bounds() {
    offer(static_cast<int>(graph_.max_degree()) + 1, "max-degree", kByStair);
    incumbent_.offer_witness(greedy_witness(graph_, params_.problem), "greedy");
    if (!budget_.exhausted()) offer(stair_factor(graph_, budget_), "stair-factor", kByStair);
    if (!budget_.exhausted() && 2 * static_cast<Vertex>(incumbent_.upper()) > graph_.n()) {
      Coloring coloring;
      const int upper = clique_bound(graph_, &coloring);
      Trace trace(params_.proof);
      if (trace.on()) trace.by_coloring(classes_of(coloring).classes);
      offer(upper, "clique", trace.reason());
    }
  }

  // A join has a vertex that sees half of all.
  bool may_cut(std::size_t size) const {
    return depth_ < kDeepestParts && size > 1 &&
           (size <= kMostSparseToCut || 2 * std::size_t{graph_.max_degree()} >= size);
  }

  // In the graph or its kernel, which has the number if that is above the lower bound and floor.
  void look_for_structure(std::span<const Vertex> vertices, bool may_be_forest) {
    if (may_be_forest && has_one_root(params_.problem) && !budget_.exhausted()) {
      if (auto witness = forest_witness(graph_, vertices)) {
        incumbent_.offer_witness(std::move(*witness), "forest");
        offer(std::max(incumbent_.lower(), params_.floor), "forest", kByArcs);
      }
    }
    if (!may_cut(vertices.size()) || budget_.exhausted()) return;
    parts_ = decompose_into_parts(graph_, vertices, params_.problem, budget_);
    if (!is_worth_solving_in_parts(graph_, *parts_, params_)) parts_.reset();
  }

  // Runs the method's searches side by side, unless the kernel falls into parts.
  void search() {
    Budget while_whole(Budget::kForever, &budget_);
    std::optional<Kernel> kernel;
    std::optional<Kernel> apart;
    Schedule schedule(graph_, params_, incumbent_, while_whole);
    const auto reduce = [&] {
      const Stopwatch clock;
      kernel.emplace(graph_, params_.problem, incumbent_, budget_, params_.proof, params_.floor);
      // For ∂Γ the reductions only thin out twins, which leaves nothing new to find.
      if (params_.searches_exactly() && all_dominate(params_.problem) &&
          kernel->vertices().size() < graph_.n()) {
        look_for_structure(kernel->vertices(), true);
      }
      if (parts_) while_whole.cancel();
      if (params_.method != Method::local_search && !while_whole.exhausted()) {
        line_up_provers(schedule, *kernel, apart, params_, execution_.threads, incumbent_);
      }
      progress_.effort.bounds_seconds += clock.seconds();
    };
    // The local search needs no kernel, so the other threads start at once.
    const bool searches =
        params_.method == Method::local_search || params_.method == Method::portfolio;
    if (searches) {
      schedule.add({.method = Method::local_search});
    } else {
      reduce();
    }
    std::atomic<bool> to_reduce = searches;
    run_workers(while_whole.exhausted() ? 1 : execution_.threads, [&](int /*worker*/) {
      try {
        if (to_reduce.exchange(false)) reduce();
        schedule.work();
      } catch (...) {
        while_whole.cancel();
        throw;
      }
    });
    progress_.effort += schedule.effort();
    progress_.too_large = !while_whole.exhausted() && !schedule.closed_early();
  }

  void solve_parts() {
    const auto solve_part = [&](const Graph& part, const SolveParams& params,
                                const Execution& execution, Incumbent& incumbent) {
      return Attempt(part, params, execution, incumbent, depth_ + 1).run(*execution.budget);
    };
    const SolveProgress progress =
        solve_in_parts(graph_, *parts_, params_, execution_, incumbent_, solve_part);
    progress_.effort += progress.effort;
    progress_.too_large = progress.too_large;
  }

  const Graph& graph_;
  const SolveParams& params_;
  const Execution& execution_;
  const Budget& budget_;
  Incumbent& incumbent_;
  int depth_;
  std::optional<Decomposition> parts_;
  SolveProgress progress_;
};

}  // namespace

SolveEffort& SolveEffort::operator+=(const SolveEffort& other) {
  nodes += other.nodes;
  learned_clauses += other.learned_clauses;
  bounds_seconds += other.bounds_seconds;
  local_search_seconds += other.local_search_seconds;
  exact_seconds += other.exact_seconds;
  sat_seconds += other.sat_seconds;
  return *this;
}

SolveResult solve(const Graph& graph, const SolveParams& params, const Execution& execution,
                  const Incumbent::Observer& observer) {
  if (params.proof.on() && params.method == Method::sat) {
    throw std::invalid_argument("SAT writes no proof");
  }
  SolveResult result;
  Budget budget(Budget::kForever, execution.budget);
  int last_lower = 0;
  const auto improved = [&](int lower, int upper, const Witness& witness) {
    result.witness_came_last = std::exchange(last_lower, lower) != lower;
    if (params.decided_by(lower, upper)) budget.cancel();
    if (observer) observer(lower, upper, witness);
  };
  Incumbent incumbent(graph.n(), std::cref(improved));
  const Execution until_decided{.threads = execution.threads, .budget = &budget};
  SolveProgress progress;
  try {
    const SpareMemory spare(bytes_for_record(graph));
    progress = Attempt(graph, params, until_decided, incumbent, 0).run(*execution.budget);
  } catch (const std::bad_alloc&) {
    result.allocation_failed = progress.too_large = true;
  }
  result.effort = progress.effort;
  if (!params.decided_by(incumbent.lower(), incumbent.upper())) {
    result.end = progress.too_large ? SolveResult::End::too_large : SolveResult::End::out_of_time;
  }
  result.best = std::move(incumbent).release();
  return result;
}

}  // namespace grundy
