// The success rate of one random trial, and what a trial costs.
#pragma once

#include <functional>

#include "grundy/color_coding/trial_plan.hpp"
#include "grundy/estimate/interval.hpp"
#include "grundy/estimate/rounds.hpp"
#include "grundy/estimate/trial_law.hpp"

namespace grundy::estimate {

struct TrialTally {
  std::uint64_t trials = 0;
  std::uint64_t successes = 0;
  std::uint64_t searched = 0;  // those that no bit-sliced pass settled, and which may be slow
  std::optional<Certificate> certificate;
};

// Runs the real trials of a plan. It calls Execution::announce, if at all, when its set-up ends.
using RunTrials = std::function<TrialTally(const TrialPlan&, const Execution&)>;

// Nothing where the budget ends. Empty for trials that the sampler cannot follow.
using MakeLaw = std::function<std::optional<TrialLaw>(const Budget&)>;

struct RateEstimate {
  enum class Method : std::uint8_t { none, trials, sampler };  // none: the budget ended before

  Method method = Method::none;
  std::uint64_t rounds = 0;
  std::optional<Certificate> certificate;

  // The deadline cut a round that had taken much of the time, so the others may be no fair sample.
  bool lost_long_round = false;

  // Plain trials: the first so many of the seed, as `rate` runs them.
  std::uint64_t trials = 0;
  std::uint64_t successes = 0;

  // The sampler.
  double effective_rounds = 0;
  std::optional<RateInterval> interval;
};

// A pilot, with draws of its own, chooses plain trials if they succeed often enough. It looks
// for longer after a success, or where the sampler would do badly.
RateEstimate estimate_rate(const Graph& graph, const RunTrials& run, const MakeLaw& make_law,
                           const RoundPlan& plan, const Execution& execution);

// CPU time on one thread.
struct TrialCost {
  double first_seconds = 0;  // a run of one trial, with its set-up and the rest of its batch
  double seconds = 0;        // the mean of each further one
  std::uint64_t trials = 0;  // that this mean is over

  double seconds_log10(double trials_log10) const {
    return log10_sum(std::log10(first_seconds), std::log10(seconds) + trials_log10);
  }
};

// Times real trials until the budget ends. Nothing where too few ended.
std::optional<TrialCost> trial_cost(const RunTrials& run, std::uint64_t seed, const Budget& budget);

}  // namespace grundy::estimate
