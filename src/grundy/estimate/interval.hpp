// From unbiased guesses with heavy tails to a rate and its 95% interval.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "grundy/estimate/logs.hpp"

namespace grundy::estimate {

// One round's guess. It counts in proportion to its width.
struct RateGuess {
  std::uint64_t width = 0;
  double log_rate = kImpossible;
  std::uint64_t completions = 0;
};

struct RateInterval {
  double rate_log10 = 0;
  double low_log10 = 0;
  double high_log10 = 0;
};

// (Σ x)² / Σ x² over the rounds' parts x of the mean: how many equal rounds they are worth.
double effective_rounds(std::span<const RateGuess> guesses);

// Below this, a few rounds carry the mean, and its spread says little about its error.
inline constexpr double kLeastEffectiveRounds = 12;

// Nothing where the effective rounds are too few.
std::optional<RateInterval> interval_of(std::span<const RateGuess> guesses);

}  // namespace grundy::estimate
