#include "grundy/estimate/projection.hpp"

#include "grundy/estimate/logs.hpp"
#include "grundy/support/random.hpp"

namespace grundy::estimate {
namespace {

// Each round pays for the search's set-up, so they grow fast.
constexpr RoundSizes kProbeCounts{.first = 1, .rounds_to_double = 2, .most = 1 << 20};

struct ProbeRound {
  std::optional<SearchSample> sample;
  std::optional<double> space_log10;
  std::optional<double> union_bound_log10;
  double setup_seconds = 0;
};

}  // namespace

Projection project_search(const Graph& graph, const RunProbes& run, const RoundPlan& plan,
                          const Execution& execution) {
  auto rounds = run_rounds<ProbeRound>(plan, kProbeCounts, 0, execution, [&] {
    return [&](std::uint64_t round, const Budget& budget, std::optional<Certificate>& certificate) {
      const double start = thread_cpu_seconds();
      std::optional<double> set_up;
      const SearchSummary search =
          run({stream_seed(plan.seed, round), 0, kProbeCounts[round]},
              {1, &budget, [&](double) { set_up = thread_cpu_seconds(); }});
      const double setup_seconds = set_up.value_or(thread_cpu_seconds()) - start;
      if (search.witness) certificate = certificate_of(graph, *search.witness);
      return ProbeRound{search.sample, search.space_log10, search.union_bound_log10, setup_seconds};
    };
  });
  Projection projection{rounds.values.size(), std::move(rounds.certificate)};
  // Here slowness is what is measured, so the round that the deadline cut counts as far as it came.
  if (rounds.cut) rounds.values.push_back(*rounds.cut);
  if (rounds.values.empty()) return projection;
  projection.space_log10 = rounds.values[0].space_log10;
  projection.union_bound_log10 = rounds.values[0].union_bound_log10;
  projection.setup_seconds = rounds.values[0].setup_seconds;

  SearchSample sum{0, kImpossible, kImpossible};
  for (const ProbeRound& round : rounds.values) {
    if (!round.sample) continue;
    const auto [probes, seconds_log10, colorings_log10] = *round.sample;
    sum = {sum.probes + probes, log10_sum(sum.seconds_log10, seconds_log10 + std::log10(probes)),
           log10_sum(sum.colorings_log10, colorings_log10 + std::log10(probes))};
  }
  if (sum.probes > 0) {
    projection.mean = {sum.probes, sum.seconds_log10 - std::log10(sum.probes),
                       sum.colorings_log10 - std::log10(sum.probes)};
  }
  return projection;
}

}  // namespace grundy::estimate
