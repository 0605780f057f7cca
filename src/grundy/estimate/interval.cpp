#include "grundy/estimate/interval.hpp"

#include <algorithm>

namespace grundy::estimate {
namespace {

double log_part(const RateGuess& guess) {
  return std::log(static_cast<double>(guess.width)) + guess.log_rate;
}

double log_total(std::span<const RateGuess> guesses) {
  double total = kImpossible;
  for (const RateGuess& guess : guesses) total = log_sum(total, log_part(guess));
  return total;
}

// The 97.5% point of Student's t, by Fisher's expansion: to within 1% from 2 degrees of freedom.
double student_point(double freedom) {
  return 1.95996 +
         (2.37227 + (2.82250 + (2.55585 + 1.58953 / freedom) / freedom) / freedom) / freedom;
}

}  // namespace

double effective_rounds(std::span<const RateGuess> guesses) {
  const double total = log_total(guesses);
  if (total == kImpossible) return 0;
  double squares = 0;
  for (const RateGuess& guess : guesses) squares += std::exp(2 * (log_part(guess) - total));
  return 1 / squares;
}

std::optional<RateInterval> interval_of(std::span<const RateGuess> guesses) {
  if (effective_rounds(guesses) < kLeastEffectiveRounds) return std::nullopt;
  double widths = 0;
  double completions = 0;
  for (const RateGuess& guess : guesses) {
    widths += static_cast<double>(guess.width);
    completions += static_cast<double>(guess.completions);
  }
  const double log_mean = log_total(guesses) - std::log(widths);

  // `part` is a round's part of the mean's relative error.
  double squares = 0;
  double fourths = 0;
  double roots = 0;
  for (const RateGuess& guess : guesses) {
    const double share = static_cast<double>(guess.width) / widths;
    const double part = share * std::expm1(guess.log_rate - log_mean) / std::sqrt(1 - share);
    squares += part * part;
    fourths += part * part * part * part;
    roots += share * std::exp((guess.log_rate - log_mean) / 2);
  }
  // Satterthwaite: where a few rounds make the variance, it has few degrees of freedom.
  const double freedom = fourths > 0 ? 2 * squares * squares / fourths : 2;
  // Even equal rounds can all have missed what fewer than 3 in all completions would show.
  const double reach = student_point(freedom) * std::sqrt(squares) + 3 / completions;
  // Rounds that differ by large factors warn of larger ones that none met. So the upper end rises
  // by how far a typical round is below the mean: σ² / 2, if their logarithms are normal.
  const double lean = std::max(0.0, -4 * std::log(roots));
  const auto shown = [](double log) { return std::min(0.0, log / std::numbers::ln10); };
  return RateInterval{shown(log_mean), shown(log_mean - reach), shown(log_mean + reach + lean)};
}

}  // namespace grundy::estimate
