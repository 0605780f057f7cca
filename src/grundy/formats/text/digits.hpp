// Decimal digits, eight at a time: most of a large file is these.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

namespace grundy {

inline constexpr std::size_t kMostDigits = 19;  // any so many fit in 64 bits

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

struct Digits {
  std::uint64_t value = 0;  // wraps past kMostDigits
  std::size_t length = 0;
};

[[gnu::always_inline]] inline Digits leading_digits(std::string_view text) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  static constexpr std::uint64_t kPowers[] = {1,       10,        100,        1000,       10'000,
                                              100'000, 1'000'000, 10'000'000, 100'000'000};
  Digits digits;
  while (std::endian::native == std::endian::little && text.size() - digits.length >= 8) {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, text.data() + digits.length, 8);
    bytes ^= kOnes * '0';
    const std::uint64_t above_nine = (bytes | (bytes + kOnes * (0x80 - 10))) & kOnes * 0x80;
    const int count = std::countr_zero(above_nine) / 8;
    if (count == 0) return digits;
    // Joins neighbours: digits to pairs, pairs to fours, fours to the whole.
    bytes <<= 64 - 8 * count;
    bytes = (bytes * 10 + (bytes >> 8)) & 0x00FF00FF00FF00FF;
    bytes = (bytes * 100 + (bytes >> 16)) & 0x0000FFFF0000FFFF;
    bytes = (bytes * 10'000 + (bytes >> 32)) & 0xFFFFFFFF;
    digits = {digits.value * kPowers[count] + bytes, digits.length + count};
    if (count < 8) return digits;
  }
  for (; digits.length < text.size() && is_digit(text[digits.length]); ++digits.length) {
    digits.value = digits.value * 10 + static_cast<unsigned>(text[digits.length] - '0');
  }
  return digits;
}

// The value of a word of 1 to kMostDigits digits.
inline std::optional<std::uint64_t> digits_value(std::string_view word) {
  if (word.empty() || word.size() > kMostDigits || !is_digit(word[0])) return std::nullopt;
  const Digits digits = leading_digits(word);
  return digits.length == word.size() ? std::optional(digits.value) : std::nullopt;
}

}  // namespace grundy
