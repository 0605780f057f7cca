#include <cmath>

#include <fmt/format.h>

#include "grundy/catalog/records/bicliques_json.hpp"
#include "grundy/catalog/rows/estimate_outcome.hpp"
#include "grundy/catalog/rows/paper_rows.hpp"
#include "grundy/catalog/rows/search_outcome.hpp"
#include "grundy/last_fit/degree_reduction.hpp"
#include "grundy/last_fit/partial_grundy.hpp"
#include "grundy/last_fit/small_witness.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

constexpr std::size_t kManyBicliques = 30;

// For a reduction that gave no bicliques: it answered, or ran out of time.
Outcome reduction_outcome(const Graph& graph, const Reduction& reduction, double seconds) {
  Outcome outcome{.status = reduction.complete ? Status::ok : Status::timeout};
  if (reduction.witness) {
    outcome.certificate = certificate_of(graph, *reduction.witness);
    outcome.decided_by = "reduction";
    outcome.details["reduction_step"] = reduction.by_first_fit ? "first-fit" : "algorithm-1";
  }
  outcome.details["phases"]["reduction"] = seconds;
  return outcome;
}

void add_structure(Json& details, const StructuredGraph& input) {
  details["ell"] = input.bicliques().size();
  details["d"] = input.degeneracy().d;
  details["rest_max_degree"] = input.rest().max_degree();
}

std::optional<PaperTrials> trials_of(decltype(partial_hybrid)& algorithm,
                                     const StructuredGraph& input,
                                     const PartialParameters& parameters) {
  const int k = parameters.k;
  const Tunings& tunings = parameters.tunings;
  if (&algorithm == &partial_deterministic) return std::nullopt;
  if (&algorithm == &partial_hybrid) {
    return PaperTrials{
        [&, k](const Budget&) { return estimate::hybrid_law(input.graph(), k, tunings); },
        hybrid_bound_log10(k, tunings)};
  }
  return PaperTrials{[&, k](const Budget&) { return estimate::a1_law(input, k, tunings); },
                     a1_bound_log10(k, input.degeneracy().d, input.bicliques().size(), tunings),
                     false};
}

Outcome run_structural(decltype(partial_hybrid)& algorithm, const Instance& instance,
                       const Request& request, const Execution& execution,
                       const Listener& listener) {
  const int k = request.k.value_or(0);
  Json phases;
  Stopwatch clock;
  std::vector<Biclique> bicliques;
  if (request.structure == Structure::given) {
    if (!instance.bicliques)
      throw InputError("structure 'given' needs bicliques, from a file or from the generator");
    bicliques = *instance.bicliques;
    // A false one would make a "no" false.
    for (const Biclique& biclique : bicliques) check_biclique(instance.graph, biclique);
  } else if (request.structure == Structure::reduce) {
    Reduction reduction = reduce_degree(instance.graph, k, *execution.budget);
    if (reduction.witness || !reduction.complete) {
      Outcome outcome = reduction_outcome(instance.graph, reduction, clock.lap());
      if (&algorithm != &partial_deterministic) outcome.counts.emplace();
      if (outcome.certificate && request.task != Task::solve) {
        outcome.note =
            outcome.counts
                ? "the degree reduction answered by itself, so no trial ran and there is no rate"
                : "the degree reduction answered by itself, so there is no search to project";
      }
      return outcome;
    }
    bicliques = std::move(reduction.bicliques);
    phases["reduction"] = clock.lap();
  }
  const StructuredGraph input(instance.graph, std::move(bicliques));
  phases["structure"] = clock.lap();
  if (const std::size_t ell = input.bicliques().size();
      ell > kManyBicliques && &algorithm != &partial_randomized) {
    listener.warn(fmt::format(
        "each class of each colouring has up to 2^{} side guesses, so this may take long", ell));
  }
  const PartialParameters parameters{.k = k,
                                     .tunings = {request.preset, request.without},
                                     .trials = trial_plan_of(request),
                                     .memory_bytes = memory_bytes_of(request),
                                     .piece = {request.piece, request.pieces}};
  if (request.task == Task::estimate) {
    Outcome outcome =
        estimate_paper(algorithm, input, parameters, trials_of(algorithm, input, parameters),
                       instance.graph, request, seconds_of(phases), execution);
    add_structure(outcome.details, input);
    return outcome;
  }
  const PartialResult result = algorithm(input, parameters, execution);
  add_search_phases(phases, result.search, clock.lap());

  Outcome outcome = search_outcome(instance.graph, request, result.search, result.bound_log10,
                                   result.refuted_by_lists);
  Json& details = outcome.details;
  add_structure(details, input);
  if (&algorithm != &partial_randomized) {
    details["screened_out"] = result.search.screened_out;
    details["side_guesses"] = result.counters.side_guesses;
    details["tuples"] = result.counters.tuples;
    if (result.counters.tuples > 0)
      details["tuples_covered_log10"] =
          static_cast<double>(std::log10(result.counters.tuples_covered));
  }
  details["phases"] = std::move(phases);
  return outcome;
}

}  // namespace

Outcome run_degree_reduction(const Instance& instance, const Request& request,
                             const Execution& execution, const Listener& /*listener*/) {
  Stopwatch clock;
  Reduction reduction = reduce_degree(instance.graph, request.k.value_or(0), *execution.budget);
  if (reduction.witness || !reduction.complete)
    return reduction_outcome(instance.graph, reduction, clock.lap());
  Outcome outcome = reduction_outcome(instance.graph, {}, clock.lap());
  const StructuredGraph input(instance.graph, std::move(reduction.bicliques));
  outcome.details["phases"]["structure"] = clock.lap();
  add_structure(outcome.details, input);
  outcome.details["bicliques"] = bicliques_to_json(instance.graph, input.bicliques());
  return outcome;
}

Outcome run_partial_randomized(const Instance& instance, const Request& request,
                               const Execution& execution, const Listener& listener) {
  return run_structural(partial_randomized, instance, request, execution, listener);
}

Outcome run_partial_hybrid(const Instance& instance, const Request& request,
                           const Execution& execution, const Listener& listener) {
  return run_structural(partial_hybrid, instance, request, execution, listener);
}

Outcome run_partial_deterministic(const Instance& instance, const Request& request,
                                  const Execution& execution, const Listener& listener) {
  return run_structural(partial_deterministic, instance, request, execution, listener);
}

}  // namespace grundy
