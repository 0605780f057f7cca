// The paper's three algorithms for Structural Partial Grundy Coloring (Section 3.2). Without
// bicliques they are its algorithms for d-degenerate graphs.
#pragma once

#include "grundy/color_coding/search_summary.hpp"
#include "grundy/color_coding/trial_plan.hpp"
#include "grundy/engine/execution.hpp"
#include "grundy/last_fit/candidates.hpp"
#include "grundy/last_fit/structured_graph.hpp"
#include "grundy/support/preset.hpp"

namespace grundy {

struct PartialParameters {
  int k = 1;  // 1 to kMostColors
  Tunings tunings;
  TrialPlan trials;                         // not for `deterministic`
  std::optional<std::size_t> memory_bytes;  // for planes and tables; beyond it, std::bad_alloc
  std::optional<SamplePlan> sample;         // `deterministic` runs only these probes of its search
  Piece piece;                              // `deterministic` searches only this share
};

struct PartialResult {
  SearchSummary search;
  TupleCounters counters;
  bool refuted_by_lists = false;      // tuned: the colour lists alone prove ∂Γ < k
  std::optional<double> bound_log10;  // on one trial's success, where there are trials
};

// A1: random colours, biclique sides and independent sets.
PartialResult partial_randomized(const StructuredGraph& input, const PartialParameters& parameters,
                                 const Execution& execution);

// Random colours, then all side guesses and covering-family tuples.
PartialResult partial_hybrid(const StructuredGraph& input, const PartialParameters& parameters,
                             const Execution& execution);

// The same over a family of colourings that is right for every witness. A complete search without a
// witness proves ∂Γ < k.
PartialResult partial_deterministic(const StructuredGraph& input,
                                    const PartialParameters& parameters,
                                    const Execution& execution);

}  // namespace grundy
