// Section 4 without colour coding: the bottom-up program, run once over all pairs of a vertex and a
// label. This is our simplification, not the paper's algorithm; docs/algorithms.md has the proof.
//
// Colour coding only keeps a vertex from taking two labels, and that cannot happen anyway. If v had
// labels y < z, the child of label y of its z-node would be a neighbour with label y.
#pragma once

#include <optional>

#include "grundy/engine/execution.hpp"
#include "grundy/first_fit/bottom_up.hpp"

namespace grundy {

struct OnePassResult {
  std::optional<Witness> witness;
  bool refuted = false;  // no witness obeys the classes
  FamilyCounters counters;
};

// The classes may overlap. The vertices of one label are spread over the workers.
OnePassResult one_pass(const ColoredGraph& colored, const RepresentativeRule& rule,
                       std::pmr::memory_resource* memory, const Execution& execution);

}  // namespace grundy
