// The task `estimate`, for every row that has it. An estimate proves nothing but a witness that it
// meets, so these outcomes never have an upper bound.
#pragma once

#include "grundy/catalog/algorithm.hpp"
#include "grundy/color_coding/search_summary.hpp"
#include "grundy/estimate/projection.hpp"
#include "grundy/estimate/rate_estimate.hpp"

namespace grundy {

struct EstimatedTrials {
  estimate::RunTrials run;
  estimate::MakeLaw make_law;
  std::optional<double> bound_log10;
};

// `prepared_seconds` is what the row has spent so far, as a run of `solve` would too.
Outcome estimate_trials(const Graph& graph, const Request& request, const EstimatedTrials& trials,
                        double prepared_seconds, const Execution& execution);
Outcome estimate_search(const Graph& graph, const Request& request, const estimate::RunProbes& run,
                        double prepared_seconds, const Execution& execution);

// Where that stage would refute the question before any search. Even so the answer is "unknown".
Outcome nothing_to_estimate(const char* stage);

// How to estimate the trials of one of the paper's algorithms.
struct PaperTrials {
  estimate::MakeLaw make_law;
  double bound_log10 = 0;
  bool searches = true;  // it searches the colourings that pass its screen one by one
};

// For the paper's algorithms, as `algorithm(input, parameters, execution)`. Without `trials`, the
// algorithm is deterministic.
template <class Algorithm, class Input, class Parameters>
Outcome estimate_paper(Algorithm& algorithm, const Input& input, Parameters parameters,
                       const std::optional<PaperTrials>& trials, const Graph& graph,
                       const Request& request, double prepared_seconds,
                       const Execution& execution) {
  Budget until_search(Budget::kForever, execution.budget);
  const Execution setup_only{1, &until_search, [&](double) { until_search.cancel(); }};
  if (algorithm(input, parameters, setup_only).refuted_by_lists)
    return nothing_to_estimate("color-lists");

  // Each thread runs searches of its own.
  if (parameters.memory_bytes) *parameters.memory_bytes /= execution.threads;
  const auto run_probes = [&](const SamplePlan& plan, const Execution& own) {
    Parameters probing = parameters;
    probing.sample = plan;
    return algorithm(input, probing, own).search;
  };
  if (!trials) return estimate_search(graph, request, run_probes, prepared_seconds, execution);

  const auto run_trials = [&](const TrialPlan& plan, const Execution& own) {
    Parameters drawing = parameters;
    drawing.trials = plan;
    const SearchSummary search = algorithm(input, drawing, own).search;
    estimate::TrialTally tally{search.colorings, search.successes};
    if (trials->searches) tally.searched = search.colorings - search.screened_out;
    if (search.witness) tally.certificate = certificate_of(graph, *search.witness);
    return tally;
  };
  return estimate_trials(graph, request, {run_trials, trials->make_law, trials->bound_log10},
                         prepared_seconds, execution);
}

}  // namespace grundy
