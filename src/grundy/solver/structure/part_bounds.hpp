// The bounds of a decomposition's parts, and what they give for the whole graph. Thread-safe.
#pragma once

#include <cstddef>
#include <mutex>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "grundy/solver/incumbent.hpp"
#include "grundy/solver/solve.hpp"
#include "grundy/solver/structure/decomposition.hpp"

namespace grundy {

class PartBounds {
 public:
  // What the whole graph needs to know of a part: see SolveParams.
  struct Need {
    int floor = 0;
    std::optional<int> k;
  };

  // Offers `whole` its bounds from now on. The decomposed vertices have the graph's number, if
  // that is above whole's lower bound and params.floor.
  PartBounds(const Graph& graph, const Decomposition& tree, const SolveParams& params,
             Incumbent& whole);

  // The parts that still matter, by falling upper bound.
  std::vector<std::size_t> open_parts() const;

  // Nothing once the part does not matter.
  std::optional<Need> need(std::size_t part) const;

  // Witnesses are in the vertices of the part's subgraph.
  Incumbent::Snapshot known(std::size_t part) const;
  void improve(std::size_t part, const Incumbent::Snapshot& best);

 private:
  struct Range {
    int lower = 1;
    int upper = 1;
  };

  // A node's number matters from `least` up, and at `enough` it answers the user's k.
  struct Window {
    int least = 0;
    int enough = 0;
  };

  Window root_window() const;
  Window narrowed(Window of_parent, std::size_t node) const;
  Incumbent::Snapshot stored(std::size_t part) const;
  void combine(std::size_t node);
  void offer_to_whole();
  void offer_witness();
  std::string_view upper_stage() const;

  const Decomposition& tree_;
  const SolveParams& params_;
  Incumbent& whole_;
  int floor_;
  mutable std::mutex mutex_;
  std::vector<Range> ranges_;
  std::unordered_map<std::size_t, Incumbent::Snapshot> solved_;  // the parts that were searched
};

}  // namespace grundy
