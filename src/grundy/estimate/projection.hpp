// The time of a complete deterministic search, from probes of it. color_coding/search_sample.hpp
// says what a search must do to be projected.
#pragma once

#include <functional>

#include "grundy/color_coding/search_summary.hpp"
#include "grundy/estimate/rounds.hpp"

namespace grundy::estimate {

using RunProbes = std::function<SearchSummary(const SamplePlan&, const Execution&)>;

struct Projection {
  std::uint64_t rounds = 0;
  std::optional<Certificate> certificate;
  std::optional<double> space_log10;
  std::optional<double> union_bound_log10;
  double setup_seconds = 0;

  // Over all rounds, without the set-up. Nothing where no probe ended.
  std::optional<SearchSample> mean;
};

Projection project_search(const Graph& graph, const RunProbes& run, const RoundPlan& plan,
                          const Execution& execution);

}  // namespace grundy::estimate
