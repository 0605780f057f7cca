// What graph6 and sparse6 share: six bits a character, from '?' to '~', and the code of the size.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <iosfwd>
#include <string_view>

#include "grundy/formats/text/text_input.hpp"

namespace grundy {

constexpr bool holds_six_bits(char c) { return c >= '?' && c <= '~'; }
constexpr unsigned six_bits_of(char c) { return static_cast<unsigned>(c - '?'); }

// A portable binary has no instruction for this.
inline constexpr auto kOnesInSixBits = [] {
  std::array<std::uint8_t, 64> ones{};
  for (unsigned value = 0; value < ones.size(); ++value) ones[value] = std::popcount(value);
  return ones;
}();

// Removes the number of vertices from the front of `data`. Nothing if it is cut short.
std::optional<std::uint64_t> take_unchecked_size(std::string_view& data);

// The same, after a check of all characters and of the limit.
Vertex take_six_bit_size(const TextInput& input, std::string_view& data);

class SixBitWriter {
 public:
  explicit SixBitWriter(std::ostream& out) : out_(out) {}

  // The low `width` bits, the highest first. Up to 36.
  void put(std::uint64_t value, int width);
  void put_zeros(std::uint64_t count);
  void put_size(Vertex n);

  // The bits that would complete the last character.
  int padding() const { return (6 - held_) % 6; }

 private:
  std::ostream& out_;
  std::uint64_t bits_ = 0;
  int held_ = 0;
};

}  // namespace grundy
