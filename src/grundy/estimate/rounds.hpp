// An estimate is a mean of independent rounds. A round's size and draws depend on its index alone,
// so the number of rounds fixes the estimate. Rounds grow, so that a short run has many of them
// and a long one has large ones.
#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "grundy/certificate/witness.hpp"
#include "grundy/engine/search.hpp"
#include "grundy/support/usage.hpp"

namespace grundy::estimate {

struct RoundPlan {
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> count;  // default: as many as the budget allows, up to kMostRounds
};

inline constexpr std::uint64_t kMostRounds = 10'000;

struct RoundSizes {
  double first = 1;
  double rounds_to_double = 1;
  double most = 1;

  std::uint64_t operator[](std::uint64_t round) const {
    const double size = first * std::exp2(static_cast<double>(round) / rounds_to_double);
    return static_cast<std::uint64_t>(std::round(std::min(size, most)));
  }
};

template <class Value>
struct Rounds {
  std::vector<Value> values;  // of the finished rounds, from the first, with no gap
  double cpu_seconds = 0;     // that they took
  std::optional<Value> cut;   // what the next one had when the budget ended
  double cut_cpu_seconds = 0;
  std::optional<Certificate> certificate;  // the first that a finished round met

  Rounds& operator+=(const Rounds& later) {
    values.insert(values.end(), later.values.begin(), later.values.end());
    cpu_seconds += later.cpu_seconds;
    cut = later.cut;
    cut_cpu_seconds = later.cut_cpu_seconds;
    if (!certificate) certificate = later.certificate;
    return *this;
  }
};

// `make_worker()` gives each thread a callable that runs a round on that thread alone:
//     Value worker(std::uint64_t round, const Budget&, std::optional<Certificate>& first)
//
// A slow round can be one with an unusual value, so to drop the round that the deadline cuts would
// bias the mean. Hence a round starts only if `margin` times its expected time is left.
template <class Value, class MakeWorker>
Rounds<Value> run_rounds(const RoundPlan& plan, const RoundSizes& sizes, double margin,
                         const Execution& execution, const MakeWorker& make_worker) {
  const IndexSpace space(plan.count.value_or(kMostRounds));
  const Execution shared{execution.threads, execution.budget, nullptr,
                         plan.count ? execution.progress : nullptr};
  auto found = search<Rounds<Value>>(space, shared, [&] {
    return [&, worker = make_worker(), seconds_per_unit = 0.0](
               std::uint64_t round, const Budget& budget, Rounds<Value>& tally) mutable {
      const auto size = static_cast<double>(sizes[round]);
      if (margin * seconds_per_unit * size > budget.seconds_left()) return Visit::stopped;
      const double before = thread_cpu_seconds();
      std::optional<Certificate> certificate;
      const Value value = worker(round, budget, certificate);
      const double seconds = thread_cpu_seconds() - before;
      if (budget.exhausted()) {
        tally.cut = value;
        tally.cut_cpu_seconds = seconds;
        return Visit::stopped;
      }
      seconds_per_unit = seconds / size;
      tally.values.push_back(value);
      tally.cpu_seconds += seconds;
      if (!tally.certificate) tally.certificate = std::move(certificate);
      return Visit::miss;
    };
  });
  return std::move(found.tally);
}

}  // namespace grundy::estimate
