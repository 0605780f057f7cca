#include "grundy/census/fraction.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace grundy::census {
namespace {

using Wide = __int128_t;

// `bottom` is not negative.
std::optional<Fraction> reduced(Wide top, Wide bottom) {
  if (bottom != 1) {
    Wide divisor = top < 0 ? -top : top;
    for (Wide other = bottom; other != 0;) divisor = std::exchange(other, divisor % other);
    if (divisor == 0) return std::nullopt;
    top /= divisor;
    bottom /= divisor;
  }
  constexpr Wide kMost = std::numeric_limits<std::int64_t>::max();
  if (top > kMost || top < -kMost || bottom > kMost) return std::nullopt;
  return Fraction{static_cast<std::int64_t>(top), static_cast<std::int64_t>(bottom)};
}

}  // namespace

std::optional<Fraction> sum_of(Fraction a, Fraction b) {
  if (a.bottom == 0 && a == b) return a;
  return reduced(Wide{a.top} * b.bottom + Wide{b.top} * a.bottom, Wide{a.bottom} * b.bottom);
}

std::optional<Fraction> difference_of(Fraction a, Fraction b) { return sum_of(a, -b); }

std::optional<Fraction> product_of(Fraction a, Fraction b) {
  return reduced(Wide{a.top} * b.top, Wide{a.bottom} * b.bottom);
}

std::optional<Fraction> quotient_of(Fraction a, Fraction b) {
  if (b.top == 0) return std::nullopt;
  return product_of(a, b.top > 0 ? Fraction{b.bottom, b.top} : Fraction{-b.bottom, -b.top});
}

std::optional<Fraction> floor_quotient_of(Fraction a, Fraction b) {
  const auto exact = quotient_of(a, b);
  if (!exact || exact->bottom <= 1) return exact;
  return Fraction{exact->top / exact->bottom - (exact->top < 0 ? 1 : 0)};
}

std::optional<Fraction> remainder_of(Fraction a, Fraction b) {
  const auto times = floor_quotient_of(a, b);
  const auto taken = times ? product_of(*times, b) : std::nullopt;
  return taken ? difference_of(a, *taken) : std::nullopt;
}

std::optional<Fraction> power_of(Fraction a, Fraction b) {
  if (b.bottom != 1) return std::nullopt;
  if (b.top == 0) return Fraction{1};
  const auto base = b.top < 0 ? quotient_of({1}, a) : a;
  const std::int64_t times = std::max(b.top, -b.top);
  const auto half = base ? power_of(*base, {times / 2}) : std::nullopt;
  const auto square = half ? product_of(*half, *half) : std::nullopt;
  return square && times % 2 == 1 ? product_of(*square, *base) : square;
}

std::optional<Fraction> minimum_of(Fraction a, Fraction b) { return std::min(a, b); }
std::optional<Fraction> maximum_of(Fraction a, Fraction b) { return std::max(a, b); }

}  // namespace grundy::census
