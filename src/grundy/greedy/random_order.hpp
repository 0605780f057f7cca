// The baseline for colour coding: a trial colours a uniformly random vertex order greedily, and
// succeeds if that takes at least k colours.
#pragma once

#include <cstdint>
#include <optional>

#include "grundy/certificate/witness.hpp"
#include "grundy/color_coding/trial_plan.hpp"
#include "grundy/engine/execution.hpp"

namespace grundy {

struct RandomOrderResult {
  std::optional<Certificate> first_success;
  std::uint64_t trials = 0;  // finished, up to the success that ended the search
  std::uint64_t successes = 0;
  bool complete = false;  // all trials of the plan were finished, and none ended the search

  // Adds the trials that come next.
  RandomOrderResult& operator+=(const RandomOrderResult& later);
};

// A trial takes O(n + m), and draws from the seed and its number alone. Its chance has no bound in
// k, so a plan without a count runs until a success or the end of the budget.
RandomOrderResult random_order_trials(const Graph& graph, Problem problem, int k,
                                      const TrialPlan& plan, const Execution& execution);

}  // namespace grundy
