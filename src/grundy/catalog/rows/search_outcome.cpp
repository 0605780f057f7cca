#include "grundy/catalog/rows/search_outcome.hpp"

#include <fmt/format.h>

#include "grundy/catalog/records/deterministic_stage.hpp"
#include "grundy/catalog/records/rate_fields.hpp"
#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/certificate/support.hpp"

namespace grundy {
namespace {

constexpr const char* kTrials = "trials";

}  // namespace

TrialPlan trial_plan_of(const Request& request) {
  return {request.seed, request.first_trial, request.trials, request.task == Task::solve};
}

std::optional<std::size_t> memory_bytes_of(const Request& request) {
  if (!request.memory_mb) return std::nullopt;
  return *request.memory_mb << 20;
}

double seconds_of(const Json& phases) {
  double seconds = 0;
  for (const Json& phase : phases) seconds += phase.get<double>();
  return seconds;
}

void add_search_phases(Json& phases, const SearchSummary& search, double seconds) {
  if (search.family_seconds) phases["family"] = *search.family_seconds;
  phases["search"] = seconds - search.family_seconds.value_or(0);
}

Outcome search_claims(const Graph& graph, const Request& request, const SearchSummary& search,
                      const std::string& stage, bool refuted_by_lists) {
  Outcome outcome;
  if (refuted_by_lists) {
    outcome.upper = request.k.value_or(0) - 1;
    outcome.decided_by = "color-lists";
  } else if (search.witness) {
    // The image of a Grundy tree is small already.
    const Witness witness =
        all_dominate(request.problem) ? *search.witness : shrink(graph, *search.witness);
    outcome.certificate = certificate_of(graph, witness);
    outcome.decided_by = stage;
    for (const auto& color_class : witness.classes)
      outcome.details["witness"].push_back(names_of(graph, color_class));
  } else if (search.complete && stage != kTrials) {
    outcome.upper = request.k.value_or(0) - 1;
    outcome.decided_by = stage;
  }
  const bool answered = request.task == Task::solve && !outcome.decided_by.empty();
  if (!search.complete && !answered && !search.exhausted_order) outcome.status = Status::timeout;
  return outcome;
}

Outcome search_outcome(const Graph& graph, const Request& request, const SearchSummary& search,
                       std::optional<double> bound_log10, bool refuted_by_lists) {
  const char* stage = bound_log10 ? kTrials : deterministic_stage(search.colorings);
  Outcome outcome = search_claims(graph, request, search, stage, refuted_by_lists);
  Json& details = outcome.details;
  if (bound_log10) {
    outcome.counts = {search.colorings, search.successes};
    details["bound_log10"] = *bound_log10;
    if (outcome.decided_by.empty()) outcome.note = failure_note(search.colorings, *bound_log10);
  }
  if (refuted_by_lists && request.task == Task::solve) return outcome;
  // A piece's space is an even share of the whole, so that the pieces' add up.
  const auto pieces = static_cast<double>(request.pieces);
  if (search.space_log10) details["space_log10"] = *search.space_log10 - std::log10(pieces);
  // A piece of a pruned search has no even share, so how far it came is known only at its end.
  if (search.exhausted_order) {
    details["covered"] = 1.0;
  } else if (request.pieces == 1 || !search.settled) {
    details["covered"] = std::min(1.0, search.covered() * pieces);
  }
  details["colorings"] = search.colorings;
  if (search.pruned_log10) details["pruned_log10"] = *search.pruned_log10;
  if (!search.coloring_family.empty()) details["coloring_family"] = search.coloring_family;
  if (search.exhausted_order) {
    details["exhausted"] = true;
    details["search_order"] = fmt::format("{:016x}", *search.exhausted_order);
    outcome.note = fmt::format(
        "this piece holds no witness; the answer is no if all {} pieces are exhausted with the "
        "same search_order",
        request.pieces);
  }
  details["instruction_set"] = instruction_set();
  if (search.workers) details["plane_workers"] = *search.workers;
  return outcome;
}

}  // namespace grundy
