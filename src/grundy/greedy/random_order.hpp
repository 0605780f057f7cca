// The baseline for colour coding: a trial colours a uniformly random vertex order greedily, and
// succeeds if that takes at least k colours.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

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

struct ColorCounts {
  std::vector<std::uint64_t> orders;  // by their number of colours, up to the most that one had
  std::uint64_t worst_trial = 0;      // the first with so many

  ColorCounts& operator+=(const ColorCounts& later);
};

// First-fit on the orders of the first trials, or of as many as the budget allows.
ColorCounts count_random_orders(const Graph& graph, std::uint64_t seed, std::uint64_t trials,
                                const Execution& execution);

std::vector<Vertex> random_order(Vertex n, std::uint64_t seed, std::uint64_t trial);

}  // namespace grundy
