// The practical solver: proved bounds on Γ or ∂Γ that meet, given the time. See docs/solver.md.
#pragma once

#include <cstdint>
#include <optional>

#include "grundy/certificate/problem.hpp"
#include "grundy/engine/execution.hpp"
#include "grundy/graph/graph.hpp"
#include "grundy/solver/incumbent.hpp"
#include "grundy/solver/proof/proof.hpp"

namespace grundy {

enum class Method { exact, sat, local_search, portfolio };

struct SolveParams {
  Problem problem = Problem::grundy;
  Method method = Method::portfolio;
  std::optional<int> k;  // only decide "at least k?"
  std::uint64_t seed = 1;
  std::size_t memory_bytes = std::size_t{512} << 20;  // for memos and formulas together

  // If it is on, gets a proof of each upper bound before that counts. Not for Method::sat.
  Proof proof;

  // Numbers up to this need not be told apart, as for a component beside a better one.
  int floor = 0;

  bool decided_by(int lower, int upper) const {
    return lower >= upper || upper <= floor || (k && (lower >= *k || upper < *k));
  }

  // These methods also use the graph's structure. SAT does not, so that it can check them.
  bool searches_exactly() const { return method == Method::exact || method == Method::portfolio; }
};

// Seconds are summed over the threads.
struct SolveEffort {
  std::uint64_t nodes = 0;
  std::uint64_t learned_clauses = 0;
  double bounds_seconds = 0;
  double local_search_seconds = 0;
  double exact_seconds = 0;
  double sat_seconds = 0;

  SolveEffort& operator+=(const SolveEffort& other);
};

// What work on a graph gives besides its bounds.
struct SolveProgress {
  SolveEffort effort;
  bool too_large = false;  // no prover could go on, though there was time
};

struct SolveResult {
  enum class End { decided, out_of_time, too_large };

  Incumbent::Snapshot best;
  End end = End::decided;
  bool witness_came_last = false;  // else the upper bound did
  bool allocation_failed = false;  // then `effort` is lost, and the proof may show a better bound
  SolveEffort effort;
};

// What a search holds back, so that its caller can make a record of the order in any case.
inline std::size_t bytes_for_record(const Graph& graph) {
  return (std::size_t{16} << 10) + std::size_t{160} * graph.n();
}

// A failed allocation ends the search with the bounds so far. Other threads go on for a moment, so
// whatever they share must be whole at each allocation.
SolveResult solve(const Graph& graph, const SolveParams& params, const Execution& execution = {},
                  const Incumbent::Observer& observer = {});

}  // namespace grundy
