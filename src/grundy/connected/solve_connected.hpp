// The connected Grundy number Γc, as a layer on Γ's solver. See docs/connected.md.
//
// Γc <= Γ, so that solver's upper bounds hold, and most of its witnesses have a connected order.
// The searches of this folder run only while one has not.
#pragma once

#include <optional>
#include <string>

#include "grundy/connected/component_bounds.hpp"
#include "grundy/solver/solve.hpp"

namespace grundy::connected {

struct Solution {
  SolveResult result;  // without a witness
  Certificate certificate;

  // With a proof, result.best.upper is what that shows about Γ. This is a lower one for Γc, which
  // the format cannot express.
  struct Bound {
    int upper = 0;
    std::string stage;
  };
  std::optional<Bound> beyond_proof;
};

// As `solve`, but not by Method::sat. A proof must have been opened for Γ.
Solution solve_connected(const Graph& graph, const SolveParams& params,
                         const Execution& execution = {},
                         const ComponentBounds::Observer& observer = {});

}  // namespace grundy::connected
