// Exact arithmetic for conditions: fractions of 64-bit numbers, and the two infinities.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>

namespace grundy::census {

// In lowest terms, with the sign on top. Infinity is 1/0.
struct Fraction {
  std::int64_t top = 0;
  std::int64_t bottom = 1;

  bool operator==(const Fraction&) const = default;
  std::strong_ordering operator<=>(const Fraction& other) const {
    if (bottom == other.bottom) return top <=> other.top;
    return __int128_t{top} * other.bottom <=> __int128_t{other.top} * bottom;
  }
  Fraction operator-() const { return {-top, bottom}; }
};

inline constexpr Fraction kInfinity{1, 0};

// Each gives nothing where there is no value, as for 1 / 0 and inf - inf, or it does not fit.
using Operation = std::optional<Fraction>(Fraction, Fraction);
Operation sum_of;
Operation difference_of;
Operation product_of;
Operation quotient_of;
Operation floor_quotient_of;
Operation remainder_of;  // it has the divisor's sign
Operation power_of;      // for a whole exponent
Operation minimum_of;
Operation maximum_of;

}  // namespace grundy::census
