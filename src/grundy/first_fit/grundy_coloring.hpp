// The paper's algorithm for Grundy Coloring on K_{i,j}-free graphs (Section 4): colour coding,
// then the bottom-up program on each colouring. It is right on every graph.
#pragma once

#include "grundy/color_coding/search_summary.hpp"
#include "grundy/color_coding/trial_plan.hpp"
#include "grundy/engine/execution.hpp"
#include "grundy/families/representative.hpp"
#include "grundy/first_fit/grundy_tree.hpp"

namespace grundy {

inline constexpr int kLargestTreeK = Labelled::kMostLabels;

struct GrundyParameters {
  int k = 1;  // 1 to kLargestTreeK
  Tunings tunings;
  int i = 2;           // the larger side of the excluded biclique
  bool screen = true;  // the bit-sliced relaxed test, which changes no colouring's answer
  TrialPlan trials;    // for `randomized`
  std::optional<std::size_t> memory_bytes;  // for planes and families; beyond it, std::bad_alloc
  std::optional<SamplePlan> sample;         // `deterministic` runs only these probes of its search
  Piece piece;                              // `deterministic` searches only this share
};

struct GrundyResult {
  SearchSummary search;
  Homomorphism homomorphism;  // where there is a witness, whose classes are its image
  FamilyCounters families;
  std::optional<double> family_bound_log10;  // the paper's size constraint, α^(2^k + 1)
  bool refuted_by_lists = false;             // tuned: the colour lists alone prove Γ < k
  std::optional<double> bound_log10;         // on one trial's success, where there are trials
};

// In a random trial, a vertex draws a label of its list in proportion to these.
std::vector<std::uint64_t> label_weights(int k, const Tunings& tunings);

// log10 of the proved chance that one trial succeeds on a yes-instance.
double grundy_bound_log10(int k, const Tunings& tunings);

GrundyResult grundy_randomized(const Graph& graph, const GrundyParameters& parameters,
                               const Execution& execution);

// Over a family of colourings that is right for every witness. A complete search without a witness
// proves Γ < k.
GrundyResult grundy_deterministic(const Graph& graph, const GrundyParameters& parameters,
                                  const Execution& execution);

// With no colourings at all; see one_pass.hpp. Of `search` it sets only the witness and `complete`,
// which proves Γ < k.
GrundyResult grundy_one_pass(const Graph& graph, const GrundyParameters& parameters,
                             const Execution& execution);

}  // namespace grundy
