// Rates and times go far beyond the range of a double, so they travel as logarithms. A name that
// starts with `log` is a natural one, and a name that ends in `log10` is what a record shows.
#pragma once

#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

namespace grundy::estimate {

inline constexpr double kImpossible = -std::numeric_limits<double>::infinity();

// The logarithm of a sum, from those of its terms.
inline double log_sum(double a, double b) {
  if (a < b) std::swap(a, b);
  return b == kImpossible ? a : a + std::log1p(std::exp(b - a));
}

inline double log10_sum(double a, double b) {
  return log_sum(a * std::numbers::ln10, b * std::numbers::ln10) / std::numbers::ln10;
}

}  // namespace grundy::estimate
