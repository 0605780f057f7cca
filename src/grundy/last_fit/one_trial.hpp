// One trial of algorithm A1 (Section 3.2), step by step as in the paper. The bit-sliced version
// must agree with it lane by lane, and it builds the witness of a lane that succeeded.
#pragma once

#include <optional>
#include <vector>

#include "grundy/certificate/witness.hpp"
#include "grundy/last_fit/structured_graph.hpp"
#include "grundy/support/preset.hpp"

namespace grundy {

// All that is random in a trial.
struct TrialDraws {
  Coloring color;                             // φ; 0 for a vertex that is in no class
  std::vector<std::vector<bool>> drops_left;  // [j - 1][i]: whether P_{j,i} is L_i, else R_i
  std::vector<bool> marked;                   // each with probability 1 / (d + 1)
};

// (Y_1, ..., Y_k), if that is a k-partial Grundy witness.
std::optional<Witness> one_trial(const StructuredGraph& input, int k, const Tunings& tunings,
                                 const TrialDraws& draws);

}  // namespace grundy
