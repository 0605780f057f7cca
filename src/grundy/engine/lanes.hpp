// Bit-slicing: 512 trials run side by side, each in one bit of every plane.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

namespace grundy {

inline constexpr int kLanes = 512;
inline constexpr int kPlaneWords = kLanes / 64;

// One bit for each lane. Uninitialised unless written Plane{}.
struct alignas(64) Plane {
  std::array<std::uint64_t, kPlaneWords> words;

  // The lanes from `first` up to, but without, `last`.
  static Plane range(int first, int last);

  bool test(int lane) const { return (words[lane / 64] >> lane % 64 & 1) != 0; }
  void set(int lane) { words[lane / 64] |= std::uint64_t{1} << lane % 64; }

  int count() const;

  // The lowest set lane from `from` on, or kLanes.
  int next(int from = 0) const;

  friend Plane operator&(const Plane& a, const Plane& b) {
    Plane result;
    for (int i = 0; i < kPlaneWords; ++i) result.words[i] = a.words[i] & b.words[i];
    return result;
  }
  friend Plane operator|(const Plane& a, const Plane& b) {
    Plane result;
    for (int i = 0; i < kPlaneWords; ++i) result.words[i] = a.words[i] | b.words[i];
    return result;
  }
  Plane without(const Plane& other) const {
    Plane result;
    for (int i = 0; i < kPlaneWords; ++i) result.words[i] = words[i] & ~other.words[i];
    return result;
  }
  friend bool operator==(const Plane&, const Plane&) = default;
};

// The vector instructions that the bit-sliced code uses on this processor, such as "AVX2".
std::string_view instruction_set();

}  // namespace grundy
