#include "grundy/estimate/rate_estimate.hpp"

#include <algorithm>

#include "grundy/estimate/witness_sampler.hpp"

namespace grundy::estimate {
namespace {

// Streams of the seed that no batch of trials has.
constexpr std::uint64_t kPilotStream = UINT64_MAX;
constexpr std::uint64_t kTimingStream = UINT64_MAX - 1;
constexpr std::uint64_t kSamplerStream = UINT64_MAX - 2;
constexpr std::uint64_t kSamplerPilotStream = UINT64_MAX - 3;

// With this growth the rounds are worth up to 46 equal ones, and the last takes 4% of the time.
constexpr RoundSizes kRoundSizes{.first = 16, .rounds_to_double = 16, .most = 1 << 15};
constexpr double kMargin = 2;

constexpr std::uint64_t kEnoughSuccesses = 8;

// Adds trials to `all` until enough succeed. With an effort of 1 that takes some milliseconds,
// unless single trials are slow.
void pilot_trials(const Graph& graph, const RunTrials& run, std::uint64_t seed,
                  std::uint64_t effort, const Execution& execution, TrialTally& all) {
  const std::uint64_t most_searched = effort * 1024;
  const std::uint64_t quick =
      std::clamp<std::uint64_t>((1 << 27) / (graph.n() + graph.m() + 1), 512, 1 << 18);
  const std::uint64_t most = std::min<std::uint64_t>(effort * quick, 1 << 22);
  while (all.successes < kEnoughSuccesses && all.searched < most_searched && all.trials < most &&
         !execution.budget->exhausted()) {
    const std::uint64_t count = std::max<std::uint64_t>(all.trials, 16);
    TrialTally more = run({stream_seed(seed, kPilotStream), all.trials, count, false},
                          {execution.threads, execution.budget});
    all.trials += more.trials;
    all.successes += more.successes;
    all.searched += more.searched;
    if (!all.certificate) all.certificate = std::move(more.certificate);
  }
}

// Whether a few narrow guesses are uneven, and not far below what plain trials could count.
bool sampler_struggles(const TrialLaw& law, const Outlook& outlook, std::uint64_t seed,
                       const Budget& budget) {
  constexpr int kGuesses = 16;
  constexpr double kLogHopeless = -16 * std::numbers::ln10;
  WitnessSampler sampler(law, outlook);
  std::optional<Certificate> witness;
  std::vector<RateGuess> guesses;
  for (int i = 0; i < kGuesses; ++i) {
    const std::uint64_t key = stream_seed(stream_seed(seed, kSamplerPilotStream), i);
    guesses.push_back(sampler.guess(kRoundSizes[0], key, budget, witness));
  }
  const double log_best = std::ranges::max(guesses, {}, &RateGuess::log_rate).log_rate;
  return witness && (log_best == kImpossible || log_best > kLogHopeless) &&
         effective_rounds(guesses) < kGuesses / 2.0;
}

template <class Value>
RateEstimate estimate_of(RateEstimate::Method method, Rounds<Value>& rounds) {
  return {.method = method,
          .rounds = rounds.values.size(),
          .certificate = std::move(rounds.certificate),
          .lost_long_round = rounds.cut_cpu_seconds > rounds.cpu_seconds / 3};
}

// A round has `unit` trials for each of its size.
RateEstimate by_trials(const RunTrials& run, std::uint64_t unit, const RoundPlan& plan,
                       const Execution& execution) {
  auto rounds = run_rounds<TrialTally>(plan, kRoundSizes, kMargin, execution, [&] {
    return [&, passed = std::uint64_t{0}, first = std::uint64_t{0}](
               std::uint64_t round, const Budget& budget,
               std::optional<Certificate>& certificate) mutable {
      for (; passed < round; ++passed) first += unit * kRoundSizes[passed];
      TrialTally tally = run({plan.seed, first, unit * kRoundSizes[round], false}, {1, &budget});
      certificate = std::exchange(tally.certificate, std::nullopt);
      return tally;
    };
  });
  RateEstimate estimate = estimate_of(RateEstimate::Method::trials, rounds);
  for (const TrialTally& tally : rounds.values) {
    estimate.trials += tally.trials;
    estimate.successes += tally.successes;
  }
  return estimate;
}

RateEstimate by_sampler(const TrialLaw& law, const Outlook& outlook, const RoundPlan& plan,
                        const Execution& execution) {
  // A filter remembers its width for each level: at most 32 MB.
  RoundSizes sizes = kRoundSizes;
  sizes.most = std::min(sizes.most, 0x1p22 / static_cast<double>(demands_of(law).size()));
  auto rounds = run_rounds<RateGuess>(plan, sizes, kMargin, execution, [&] {
    return [&, sampler = std::make_unique<WitnessSampler>(law, outlook)](
               std::uint64_t round, const Budget& budget, std::optional<Certificate>& certificate) {
      const std::uint64_t key = stream_seed(stream_seed(plan.seed, kSamplerStream), round);
      return sampler->guess(sizes[round], key, budget, certificate);
    };
  });
  RateEstimate estimate = estimate_of(RateEstimate::Method::sampler, rounds);
  estimate.effective_rounds = effective_rounds(rounds.values);
  estimate.interval = interval_of(rounds.values);
  return estimate;
}

}  // namespace

RateEstimate estimate_rate(const Graph& graph, const RunTrials& run, const MakeLaw& make_law,
                           const RoundPlan& plan, const Execution& execution) {
  const Budget& budget = *execution.budget;
  TrialTally seen;
  pilot_trials(graph, run, plan.seed, 1, execution, seen);
  const std::optional<TrialLaw> law =
      make_law && seen.successes < kEnoughSuccesses ? make_law(budget) : std::nullopt;
  std::optional<Outlook> outlook;
  if (law) outlook.emplace(*law, budget);
  // Trials win from about one success in 60,000, and from fewer where the sampler struggles.
  if (law && !budget.exhausted() && sampler_struggles(*law, *outlook, plan.seed, budget)) {
    pilot_trials(graph, run, plan.seed, 32, execution, seen);
  } else if (law && seen.successes > 0) {
    pilot_trials(graph, run, plan.seed, 2, execution, seen);
  }
  if (budget.exhausted()) return {};

  // The first round of plain trials is to see about two successes.
  const std::uint64_t unit = 1 + seen.trials / (8 * std::max<std::uint64_t>(seen.successes, 1));
  RateEstimate estimate = law && seen.successes < kEnoughSuccesses
                              ? by_sampler(*law, *outlook, plan, execution)
                              : by_trials(run, unit, plan, execution);
  if (!estimate.certificate) estimate.certificate = std::move(seen.certificate);
  return estimate;
}

std::optional<TrialCost> trial_cost(const RunTrials& run, std::uint64_t seed,
                                    const Budget& budget) {
  constexpr double kLeastSeconds = 1e-9;  // the clock's step
  seed = stream_seed(seed, kTimingStream);
  double start = thread_cpu_seconds();
  run({seed, 0, 1, false}, {1, &budget});
  const double first_seconds = thread_cpu_seconds() - start;
  start = thread_cpu_seconds();
  const TrialTally tally = run({seed, kLanes, IndexSpace::kReach / 8, false},
                               {1, &budget, [&](double) { start = thread_cpu_seconds(); }});
  if (tally.trials == 0) return std::nullopt;
  const double seconds = std::max(thread_cpu_seconds() - start, kLeastSeconds);
  return TrialCost{std::max(first_seconds, kLeastSeconds),
                   seconds / static_cast<double>(tally.trials), tally.trials};
}

}  // namespace grundy::estimate
