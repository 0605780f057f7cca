#include "grundy/catalog/records/rate_fields.hpp"

#include <algorithm>
#include <cmath>

#include <boost/math/special_functions/beta.hpp>
#include <fmt/format.h>

namespace grundy {
namespace {

// The rate at which `successes` or more in `trials` have probability `tail`.
double rate_with_tail(double successes, double trials, double tail) {
  // The beta function's continued fraction takes about sqrt(count) steps. From here on the normal
  // law agrees with it to eight digits.
  constexpr double kNormalFrom = 1e9;
  const double failures = trials - successes + 1;
  if (std::min(successes, failures) >= kNormalFrom) {
    const double rate = successes / (trials + 1);
    const double deviations = std::sqrt(2.0) * boost::math::erf_inv(2 * tail - 1);
    return rate + deviations * std::sqrt(rate * (1 - rate) / trials);
  }
  return boost::math::ibeta_inv(successes, failures, tail);
}

}  // namespace

void add_rate_fields(Json& record) {
  const auto trials = record.at("trials").get<double>();
  const auto successes = record.at("successes").get<double>();
  if (trials == 0) return;
  record["rate"] = successes / trials;
  record["rate_low"] = successes == 0 ? 0 : rate_with_tail(successes, trials, 0.025);
  record["rate_high"] = successes == trials ? 1 : rate_with_tail(successes + 1, trials, 0.975);
}

std::string failure_note(std::uint64_t trials, double bound_log10) {
  // (1 - p)^N <= exp(-pN), rounded up so that the sentence stays true.
  const double miss = std::exp(-std::pow(10.0, bound_log10) * static_cast<double>(trials));
  const std::string start = "finding no witness is no proof that there is none; ";
  if (miss > 0.99) {
    return start +
           fmt::format("the proved bound asks for 10^{:.1f} trials before a failure is evidence",
                       std::log10(3.0) - bound_log10);
  }
  return start +
         fmt::format("if there is one, so many trials all fail with probability at most {:.6f}",
                     std::max(1.0, std::ceil(miss * 1e6)) / 1e6);
}

}  // namespace grundy
