#include "grundy/families/linear_forms.hpp"

#include <algorithm>
#include <array>

namespace grundy {
namespace {

// GF(2), GF(3), and GF(4) as the polynomials modulo x^2 + x + 1.
std::uint32_t field_sum(std::uint32_t q, std::uint32_t a, std::uint32_t b) {
  return q == 3 ? (a + b) % 3 : a ^ b;
}

std::uint32_t field_product(std::uint32_t q, std::uint32_t a, std::uint32_t b) {
  constexpr std::uint8_t kProducts[4][4] = {{0, 0, 0, 0}, {0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2}};
  return q == 3 ? a * b % 3 : kProducts[a][b];
}

using Coordinates = std::array<std::uint8_t, 32>;

Coordinates coordinates_of(std::uint32_t q, std::uint32_t vector) {
  Coordinates coordinates{};
  for (std::size_t i = 0; vector > 0; ++i, vector /= q) coordinates[i] = vector % q;
  return coordinates;
}

std::uint32_t inner_product(std::uint32_t q, const Coordinates& x,
                            std::span<const std::uint8_t> vector) {
  std::uint32_t sum = 0;
  for (std::size_t i = 0; i < vector.size(); ++i)
    sum = field_sum(q, sum, field_product(q, x[i], vector[i]));
  return sum;
}

}  // namespace

LinearForms::LinearForms(const CoveringHashes& hashes, std::uint32_t range)
    : q_(hashes.q),
      strength_(hashes.strength),
      range_(range),
      rows_(hashes.rows_for(range).value()),
      vectors_(hashes.vectors()),
      first_batch_(std::size_t{rows_} * range_ * q_, Plane{}) {
  for (std::uint32_t cell = 0; cell < rows_ * range_; ++cell) {
    const Coordinates own = coordinates_of(q_, hashes.vector_of(cell / range_, cell % range_));
    coordinates_.insert(coordinates_.end(), own.begin(), own.begin() + strength_);
    first_batch_[cell * q_] = Plane::range(0, kLanes);
  }
  // Digit by digit of the lane's number, in the base of the characteristic.
  const std::uint32_t base = q_ == 3 ? 3 : 2;
  for (; lanes_ * base <= std::min<std::uint32_t>(kLanes, vectors_);
       lanes_ *= static_cast<int>(base)) {
    const std::vector<Plane> by_digit = lanes_by_digit(lanes_, base);
    const Coordinates unit = coordinates_of(q_, lanes_);
    for (std::uint32_t cell = 0; cell < rows_ * range_; ++cell) {
      const std::uint32_t step =
          inner_product(q_, unit, {&coordinates_[cell * strength_], strength_});
      if (step == 0) continue;
      std::array<Plane, 4> next{};
      for (std::uint32_t value = 0; value < q_; ++value) {
        for (std::uint32_t digit = 0, sum = value; digit < base; ++digit) {
          next[sum] = next[sum] | (first_batch_[cell * q_ + value] & by_digit[digit]);
          sum = field_sum(q_, sum, step);
        }
      }
      std::copy_n(next.begin(), q_, &first_batch_[cell * q_]);
    }
  }
}

std::vector<std::uint64_t> LinearForms::factors() const { return {rows_, vectors_ / lanes_}; }

void LinearForms::fill(std::span<const std::uint64_t> digits, BucketValues& values) const {
  const Coordinates x = coordinates_of(q_, static_cast<std::uint32_t>(digits[1] * lanes_));
  values.clear();
  for (std::size_t cell = digits[0] * range_; cell < (digits[0] + 1) * range_; ++cell) {
    const std::uint32_t shift = inner_product(q_, x, {&coordinates_[cell * strength_], strength_});
    for (std::uint32_t value = 0; value < q_; ++value)
      values.add({field_sum(q_, value, shift), &first_batch_[cell * q_ + value]});
    values.end_bucket();
  }
}

}  // namespace grundy
