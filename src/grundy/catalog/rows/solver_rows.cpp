#include "grundy/catalog/rows/solver_rows.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>

#include <fmt/format.h>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/connected/class_search.hpp"
#include "grundy/connected/solve_connected.hpp"
#include "grundy/solver/solve.hpp"

namespace grundy {
namespace {

SolveParams solve_params(const Graph& graph, const Request& request, Method method) {
  SolveParams params{request.problem, method, request.k, request.seed};
  if (request.memory_mb) {
    // Half of what the graph and the solver's arrays leave.
    const std::size_t limit = std::min<std::uint64_t>(*request.memory_mb, 1U << 24) << 20;
    const std::size_t taken =
        (std::size_t{16} << 20) + 16 * graph.m() + 128 * std::size_t{graph.n()};
    params.memory_bytes = std::max(limit - std::min(limit, taken), limit / 8) / 2;
  } else if (method == Method::sat) {
    // It has nothing else to fall back on.
    params.memory_bytes *= 4;
  }
  return params;
}

Json solve_details(const SolveResult& result) {
  Json details = Json::object();
  details.get_ref<Json::object_t&>().reserve(5);
  if (!result.best.lower_by.empty()) details["lower_by"] = result.best.lower_by;
  details["upper_by"] = result.best.upper_by;
  const SolveEffort& effort = result.effort;
  if (effort.nodes > 0) details["nodes"] = effort.nodes;
  if (effort.learned_clauses > 0) details["learned_clauses"] = effort.learned_clauses;
  for (const auto& [phase, seconds] : {std::pair{"bounds", effort.bounds_seconds},
                                       {"local-search", effort.local_search_seconds},
                                       {"exact", effort.exact_seconds},
                                       {"sat", effort.sat_seconds}}) {
    if (seconds > 0) details["phases"][phase] = seconds;
  }
  return details;
}

// Ends the proof. From here on, the upper bound is what its file shows.
void close_proof(ProofLog& proof, const SolveResult& result, Outcome& outcome) {
  const ProofLog::Summary summary = proof.close();
  if (summary.upper) outcome.details["proof_bytes"] = summary.bytes;
  if (!summary.error.empty()) {
    outcome.status = Status::error;
    outcome.details["error"] = summary.error;
  } else if (summary.upper != outcome.upper && !result.allocation_failed) {
    throw std::logic_error("the proof shows another bound");
  }
  if (std::exchange(outcome.upper, summary.upper) == summary.upper) return;
  outcome.details.erase("upper_by");
  outcome.decided_by.clear();
}

// Sets the outcome's certificate, and any note.
SolveResult run_searches(const Graph& graph, const SolveParams& params, const Execution& execution,
                         const Listener& listener, Outcome& outcome) {
  if (!has_connected_orders(params.problem)) {
    SolveResult result =
        solve(graph, params, execution, [&](int lower, int upper, const Witness& witness) {
          listener.improved(lower, upper, [&] { return certificate_of(graph, witness); });
        });
    outcome.certificate = certificate_of(graph, result.best.witness);
    return result;
  }
  connected::Solution solution = connected::solve_connected(
      graph, params, execution, [&](int lower, int upper, const std::vector<Vertex>& order) {
        listener.improved(lower, upper, [&] { return Certificate{lower, order}; });
      });
  outcome.certificate = std::move(solution.certificate);
  if (const auto& bound = solution.beyond_proof) {
    outcome.note = fmt::format(
        "a proof can only bound Γ; Γc ≤ {} holds by the stage '{}', but is not in the proof",
        bound->upper, bound->stage);
  }
  return std::move(solution.result);
}

Outcome run_solver(Method method, const Graph& graph, const Request& request,
                   const Execution& execution, const Listener& listener) {
  SolveParams params = solve_params(graph, request, method);
  std::optional<ProofLog> proof;
  if (request.proof) {
    params.proof = &proof.emplace(listener.proof_path, graph, on_all_orders(request.problem),
                                  listener.proof_file);
  }
  Outcome outcome;
  const SolveResult result = run_searches(graph, params, execution, listener, outcome);
  const int lower = outcome.certificate ? outcome.certificate->colors : 0;
  outcome.upper = result.best.upper;
  outcome.details = solve_details(result);
  switch (result.end) {
    case SolveResult::End::decided: {
      if (!params.decided_by(lower, result.best.upper)) break;  // only beyond the proof
      const bool by_witness = request.k ? lower >= *request.k : result.witness_came_last;
      outcome.decided_by = by_witness ? result.best.lower_by : result.best.upper_by;
      break;
    }
    case SolveResult::End::out_of_time:
      outcome.status = Status::timeout;
      break;
    case SolveResult::End::too_large:
      outcome.status = Status::out_of_memory;
      if (result.allocation_failed) {
        outcome.note =
            "the system refused more memory; with a lower memory_mb the search needs less";
      } else if (method == Method::sat) {
        outcome.note = "the formula does not fit in memory_mb, or in what the system allows";
      } else if (has_connected_orders(request.problem)) {
        outcome.note = fmt::format(
            "the exact search for connected orders takes components of up to {} vertices",
            connected::kMostSearchedVertices);
      } else {
        outcome.note = "the witnesses are too large for the exact search";
      }
      break;
  }
  if (proof) close_proof(*proof, result, outcome);
  return outcome;
}

}  // namespace

Outcome run_auto(const Instance& instance, const Request& request, const Execution& execution,
                 const Listener& listener) {
  return run_solver(Method::portfolio, instance.graph, request, execution, listener);
}

Outcome run_exact(const Instance& instance, const Request& request, const Execution& execution,
                  const Listener& listener) {
  return run_solver(Method::exact, instance.graph, request, execution, listener);
}

Outcome run_sat(const Instance& instance, const Request& request, const Execution& execution,
                const Listener& listener) {
  return run_solver(Method::sat, instance.graph, request, execution, listener);
}

Outcome run_local_search(const Instance& instance, const Request& request,
                         const Execution& execution, const Listener& listener) {
  return run_solver(Method::local_search, instance.graph, request, execution, listener);
}

}  // namespace grundy
