#include "grundy/catalog/rows/estimate_outcome.hpp"

#include <fmt/format.h>

#include "grundy/catalog/records/rate_fields.hpp"

namespace grundy {
namespace {

using RateMethod = estimate::RateEstimate::Method;

constexpr double kRuleOutError = 1e-6;
constexpr double kFewProbes = 30;
constexpr const char* kTooShort = "there was too little time for an estimate";

// Using up its time is how an estimate ends, unless it was to run a number of rounds.
Outcome outcome_of_rounds(const Request& request, std::uint64_t rounds,
                          std::optional<Certificate> certificate, const char* method) {
  const bool cut_short = rounds < request.rounds.value_or(1) || interrupted();
  Outcome outcome{.certificate = std::move(certificate),
                  .status = cut_short ? Status::timeout : Status::ok};
  if (outcome.certificate) outcome.decided_by = method;
  outcome.details["rounds"] = rounds;
  if (rounds > 0) outcome.details["method"] = method;
  return outcome;
}

std::optional<estimate::RateInterval> counted_interval(const estimate::RateEstimate& found) {
  if (found.successes == 0) return std::nullopt;
  Json counts{{"trials", found.trials}, {"successes", found.successes}};
  add_rate_fields(counts);
  const auto log10_of = [&](const char* key) { return std::log10(counts[key].get<double>()); };
  return estimate::RateInterval{log10_of("rate"), log10_of("rate_low"), log10_of("rate_high")};
}

std::string why_no_rate(const estimate::RateEstimate& found) {
  if (found.rounds == 0) return kTooShort;
  if (found.lost_long_round)
    return "the time limit cut a round that was much slower than the others, so no rate is claimed";
  if (found.method == RateMethod::trials) {
    return fmt::format(
        "none of {} trials succeeded, so no rate is claimed; it may still be above 0",
        found.trials);
  }
  if (!found.certificate)
    return "no witness was met, so no rate is claimed; that is no proof that there is none";
  return fmt::format(
      "the rounds are too few or too uneven to trust, so no rate is claimed: they are worth {:.1f} "
      "equal ones, and {} are needed. More time may help, or `rate` if the rate is above 1e-8",
      std::floor(10 * found.effective_rounds) / 10, estimate::kLeastEffectiveRounds);
}

// The last bits of exp and log differ between processors, so a record has six decimals.
void add_interval(Json& details, const estimate::RateInterval& interval) {
  details["rate_log10"] = std::round(1e6 * interval.rate_log10) / 1e6;
  details["rate_low_log10"] = std::floor(1e6 * interval.low_log10) / 1e6;
  details["rate_high_log10"] = std::ceil(1e6 * interval.high_log10) / 1e6 + 0.0;  // never -0
}

}  // namespace

Outcome nothing_to_estimate(const char* stage) {
  return {.decided_by = stage,
          .note = "there is nothing to estimate, since `solve` answers this before any search"};
}

Outcome estimate_trials(const Graph& graph, const Request& request, const EstimatedTrials& trials,
                        double prepared_seconds, const Execution& execution) {
  // Trials are timed briefly at the start, since Ctrl-C or a sweep's limit on CPU time may end the
  // rounds. A longer timing after them sees more of the rare slow trials.
  const Budget& budget = *execution.budget;
  const auto timed_for = [&](double seconds) {
    return estimate::trial_cost(trials.run, request.seed, Budget(seconds, &budget));
  };
  auto cost = timed_for(std::min(budget.seconds_left() / 16, 0.1));
  const double reserved = request.rounds ? 0 : std::min(budget.seconds_left() / 10, 10.0);
  const Budget for_rounds(budget.seconds_left() - reserved, &budget);
  const estimate::RateEstimate found =
      estimate::estimate_rate(graph, trials.run, trials.make_law, {request.seed, request.rounds},
                              {execution.threads, &for_rounds, nullptr, execution.progress});
  if (const auto longer = reserved > 0 ? timed_for(reserved) : std::nullopt;
      longer && (!cost || longer->trials > cost->trials)) {
    cost = longer;
  }

  const bool counted = found.method != RateMethod::sampler;
  Outcome outcome =
      outcome_of_rounds(request, found.rounds, found.certificate, counted ? "trials" : "sampler");
  Json& details = outcome.details;
  if (found.method == RateMethod::sampler)
    details["effective_rounds"] = std::floor(10 * found.effective_rounds + 1e-6) / 10;
  if (found.method == RateMethod::trials) outcome.counts = {found.trials, found.successes};
  auto interval = counted ? counted_interval(found) : found.interval;
  if (found.lost_long_round) interval.reset();
  if (interval) add_interval(details, *interval);
  if (trials.bound_log10) details["bound_log10"] = *trials.bound_log10;

  if (!interval) outcome.note = why_no_rate(found);
  if (!cost) {
    if (interval) outcome.note = "a trial takes too long to be timed, so no time is projected";
    return outcome;
  }
  cost->first_seconds += prepared_seconds;
  details["trial_seconds"] = cost->seconds;
  // The first trial is paid for, and 1 / rate - 1 others come before a success on average.
  if (interval) {
    details["projected_seconds_log10"] = cost->seconds_log10(
        std::log10(-std::expm1(interval->rate_log10 * std::numbers::ln10)) - interval->rate_log10);
  }
  // N trials all miss a witness with probability at most exp(-N · bound).
  if (trials.bound_log10) {
    details["projected_rule_out_seconds_log10"] =
        cost->seconds_log10(std::log10(-std::log(kRuleOutError)) - *trials.bound_log10);
  }
  return outcome;
}

Outcome estimate_search(const Graph& graph, const Request& request, const estimate::RunProbes& run,
                        double prepared_seconds, const Execution& execution) {
  estimate::Projection found =
      estimate::project_search(graph, run, {request.seed, request.rounds}, execution);
  Outcome outcome =
      outcome_of_rounds(request, found.rounds, std::move(found.certificate), "probes");
  Json& details = outcome.details;
  if (found.space_log10) details["space_log10"] = *found.space_log10;
  if (found.union_bound_log10) details["union_bound_log10"] = *found.union_bound_log10;
  const double setup_log10 = std::log10(std::max(prepared_seconds + found.setup_seconds, 1e-9));
  if (found.mean) {
    details["projected_seconds_log10"] =
        estimate::log10_sum(setup_log10, found.mean->seconds_log10);
    details["projected_colorings_log10"] = found.mean->colorings_log10;
    if (found.mean->probes < kFewProbes) {
      outcome.note = "the projection rests on little of the search, so it is rough";
    }
  } else {
    outcome.note = kTooShort;
  }
  return outcome;
}

}  // namespace grundy
