// The anytime lower bound on Γ and ∂Γ. docs/local-search.md describes its strategies.
#pragma once

#include <cstdint>
#include <memory>

#include "grundy/certificate/problem.hpp"
#include "grundy/certificate/witness.hpp"
#include "grundy/engine/budget.hpp"
#include "grundy/graph/graph.hpp"
#include "grundy/solver/incumbent.hpp"

namespace grundy {

namespace local_search {
class Tracks;
}

// A first lower bound, in near-linear time and without randomness.
Witness greedy_witness(const Graph& graph, Problem problem);

class LocalSearch {
 public:
  // Takes constant time. `graph` must outlive the search. Searches that run side by side take the
  // streams 0, 1, ...
  LocalSearch(const Graph& graph, Problem problem, std::uint64_t seed, int stream);
  LocalSearch(LocalSearch&&) noexcept;
  LocalSearch& operator=(LocalSearch&&) noexcept;
  ~LocalSearch();

  // Offers better witnesses until the budget ends or the incumbent is settled. The next call, with
  // the same incumbent, carries on from there.
  void run(Incumbent& incumbent, const Budget& budget);

 private:
  const Graph* graph_;
  Problem problem_;
  std::uint64_t seed_;
  int stream_;
  std::unique_ptr<local_search::Tracks> tracks_;
};

}  // namespace grundy
