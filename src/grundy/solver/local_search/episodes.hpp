// One run of one strategy, from its start until it has stalled for a while.
#pragma once

#include "grundy/solver/incumbent.hpp"
#include "grundy/solver/local_search/repair.hpp"

namespace grundy::local_search {

enum class Start {
  incumbent,  // and again from there whenever the incumbent gets ahead
  fresh,      // a new colouring of the core
};

class Episodes {
 public:
  Episodes(const Graph& graph, Problem problem, std::uint64_t seed, Incumbent& incumbent)
      : graph_(graph), problem_(problem), random_(seed), incumbent_(incumbent) {}

  Random& random() { return random_; }
  // How often it has raised the incumbent.
  int improvements() const { return improvements_; }

  // Colours the incumbent's core anew.
  Steps layers(CoreLimit limit);
  // Bisects for the most hubs that can all be served. For ∂Γ only.
  Steps hubs();
  // Ends after `patience` work without progress. For ∂Γ the limit must admit the graph.
  Steps repair(Start start, CoreLimit limit, RepairStyle style, Work patience);

 private:
  Steps begin(Start start, CoreLimit limit, Core& core, Coloring& witness);
  Coloring incumbent_coloring() const;
  void offer(Witness witness);

  const Graph& graph_;
  Problem problem_;
  Random random_;
  Incumbent& incumbent_;
  int improvements_ = 0;
  std::vector<Vertex> served_hubs_;
};

}  // namespace grundy::local_search
