#include <map>

#include "grundy/estimate/projection.hpp"
#include "grundy/estimate/rate_estimate.hpp"
#include "grundy/families/interval_patterns.hpp"
#include "grundy/first_fit/grundy_coloring.hpp"
#include "grundy/generators/hard_instances.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "testing/catch.hpp"

namespace grundy::estimate {
namespace {

// Log-normal guesses with mean 1.
std::vector<RateGuess> log_normal_guesses(int rounds, double spread, Random& random) {
  std::vector<RateGuess> guesses;
  for (int round = 0; round < rounds; ++round) {
    const double radius = std::sqrt(-2 * std::log(1 - random.unit()));
    const double normal = radius * std::cos(2 * std::numbers::pi * random.unit());
    guesses.push_back({16, spread * normal - spread * spread / 2 - 1000, 1'000'000});
  }
  return guesses;
}

}  // namespace

TEST_CASE("intervals that are claimed stay honest under heavy tails") {
  const double truth = -1000 / std::numbers::ln10;
  for (const double spread : {0.1, 0.5, 1.0}) {
    Random random(1);
    int claimed = 0;
    int held = 0;
    for (int run = 0; run < 1000; ++run) {
      const auto interval = interval_of(log_normal_guesses(46, spread, random));
      claimed += interval ? 1 : 0;
      held += interval && interval->low_log10 <= truth && truth <= interval->high_log10 ? 1 : 0;
    }
    INFO(spread);
    CHECK(claimed > 500);
    CHECK(held >= 0.93 * claimed);
  }
}

TEST_CASE("no rate is claimed from few rounds, from none with a witness, or where one dominates") {
  std::vector<RateGuess> guesses(40, {16, -5, 8});
  CHECK(interval_of(guesses));
  CHECK(!interval_of(std::span(guesses).first(5)));
  CHECK(!interval_of({}));
  guesses[3].log_rate = 0;
  CHECK(!interval_of(guesses));
  CHECK(!interval_of(std::vector<RateGuess>(40, {16, kImpossible, 0})));
}

TEST_CASE("a round that the budget cuts is kept apart, with what it met") {
  Budget budget;
  const auto rounds = run_rounds<int>({}, {}, 0, {1, &budget}, [&] {
    return [&](std::uint64_t round, const Budget&, std::optional<Certificate>& certificate) {
      if (round == 3) {
        certificate.emplace();
        budget.cancel();
      }
      return static_cast<int>(round);
    };
  });
  CHECK(rounds.values == std::vector{0, 1, 2});
  CHECK(rounds.cut == 3);
  CHECK(!rounds.certificate);
}

TEST_CASE("the pilot's trials are not among those reported, which are the seed's first") {
  std::uint64_t next = 0;
  std::uint64_t piloted = 0;
  const RunTrials run = [&](const TrialPlan& plan, const Execution&) {
    if (plan.seed == 5) CHECK(plan.first == next);
    (plan.seed == 5 ? next : piloted) += *plan.count;
    return TrialTally{*plan.count, *plan.count / 4};
  };
  const RateEstimate found = estimate_rate(path_graph(3), run, nullptr, {5, 20}, {});
  CHECK(found.method == RateEstimate::Method::trials);
  CHECK(piloted > 0);
  CHECK(found.trials == next);
}

TEST_CASE("rare successes are counted where the sampler is uneven, and sampled where it is not") {
  const RunTrials one_in_300000 = [](const TrialPlan& plan, const Execution&) {
    return TrialTally{*plan.count, (plan.first + *plan.count) / 300'000 - plan.first / 300'000};
  };
  const auto method_on = [&](const Graph& graph, int k) {
    const StructuredGraph input(graph);
    const MakeLaw law = [&](const Budget&) {
      return a1_law(input, k, {Preset::tuned, Tuning::growth});
    };
    return estimate_rate(graph, one_in_300000, law, {1, 1}, {}).method;
  };
  Random random(1);
  CHECK(method_on(blown_up_no_instance(6, 8, 48, random), 5) == RateEstimate::Method::trials);
  CHECK(method_on(complete_graph(4), 4) == RateEstimate::Method::sampler);
}

TEST_CASE("a projection is the mean over all probes, beyond the range of a double") {
  double probes = 0;
  double sum = 0;
  const RunProbes run = [&](const SamplePlan& plan, const Execution&) {
    const auto count = static_cast<double>(plan.count);
    probes += count;
    sum += count * count;
    return SearchSummary{.sample = SearchSample{count, 500 + std::log10(count), 7}};
  };
  const SearchSample mean = project_search(path_graph(3), run, {1, 10}, {}).mean.value();
  CHECK(mean.probes == probes);
  CHECK(mean.seconds_log10 == Approx(500 + std::log10(sum / probes)).margin(1e-9));
  CHECK(mean.colorings_log10 == Approx(7));
}

TEST_CASE("probes of a universal set never make a search complete") {
  const GrundyResult result = grundy_deterministic(
      cycle_graph(4), {.k = 3, .tunings = Preset::paper, .sample = SamplePlan{1, 0, 50}}, {});
  CHECK(!result.search.complete);
  CHECK(result.search.sample.value().probes == 50);
}

TEST_CASE("drawn cuts are uniform, also where they are too many to number") {
  constexpr std::uint32_t kRange = 200;
  constexpr std::uint32_t kIntervals = 25;
  const IntervalPatterns patterns(kRange, kIntervals, 1000);
  REQUIRE(patterns.factors()[0] == IndexSpace::kReach);
  Random random(1);
  BucketValues values;
  std::map<std::uint32_t, int> cuts_by_quarter;
  for (int draw = 0; draw < 200; ++draw) {
    patterns.draw(random, values);
    for (std::uint32_t bucket = 1; bucket < kRange; ++bucket)
      cuts_by_quarter[bucket / 50] +=
          values[bucket][0].value != values[bucket - 1][0].value ? 1 : 0;
  }
  for (const auto& [quarter, cuts] : cuts_by_quarter)
    CHECK(cuts == Approx(200 * (kIntervals - 1) / 4.0).epsilon(0.12));
}

}  // namespace grundy::estimate
