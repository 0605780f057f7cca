// Sets as rows of bits in one flat array, which a loop can fill again without allocating.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory_resource>
#include <span>
#include <vector>

namespace grundy {

using Bits = std::span<std::uint64_t>;
using ConstBits = std::span<const std::uint64_t>;

inline bool has_bit(ConstBits bits, std::size_t i) { return (bits[i / 64] >> i % 64 & 1) != 0; }
inline void set_bit(Bits bits, std::size_t i) { bits[i / 64] |= std::uint64_t{1} << i % 64; }
inline void clear_bit(Bits bits, std::size_t i) { bits[i / 64] &= ~(std::uint64_t{1} << i % 64); }

// The two sets of these operations have the same length.
inline bool includes_bits(ConstBits whole, ConstBits part) {
  for (std::size_t i = 0; i < whole.size(); ++i) {
    if ((part[i] & ~whole[i]) != 0) return false;
  }
  return true;
}
inline void keep_bits(Bits bits, ConstBits other) {
  for (std::size_t i = 0; i < bits.size(); ++i) bits[i] &= other[i];
}
inline void add_bits(Bits bits, ConstBits other) {
  for (std::size_t i = 0; i < bits.size(); ++i) bits[i] |= other[i];
}

inline constexpr std::size_t kNoBit = SIZE_MAX;

// The lowest set bit from `from` on, or kNoBit.
inline std::size_t next_bit(ConstBits bits, std::size_t from = 0) {
  for (; from / 64 < bits.size(); from = (from / 64 + 1) * 64) {
    const std::uint64_t rest = bits[from / 64] >> from % 64;
    if (rest != 0) return from + std::countr_zero(rest);
  }
  return kNoBit;
}

class BitRows {
 public:
  explicit BitRows(std::pmr::memory_resource* memory = std::pmr::get_default_resource())
      : words_(memory) {}
  BitRows(std::size_t rows, std::size_t bits) { reset(rows, bits); }

  // So many empty rows.
  void reset(std::size_t rows, std::size_t bits) {
    size_ = rows;
    width_ = (bits + 63) / 64;
    words_.assign(size_ * width_, 0);
  }

  std::size_t size() const { return size_; }
  Bits operator[](std::size_t row) { return {words_.data() + row * width_, width_}; }
  ConstBits operator[](std::size_t row) const { return {words_.data() + row * width_, width_}; }

  // `row` is none of its own.
  void push_back(ConstBits row) {
    words_.insert(words_.end(), row.begin(), row.end());
    ++size_;
  }

  // Adds `row` unless it lies inside another, and then drops those inside it. The rows keep their
  // order, and `moved(from, to)` is told where each older one stands. False if it was not added.
  template <class Moved>
  bool add_maximal(ConstBits row, const Moved& moved) {
    for (std::size_t other = 0; other < size_; ++other) {
      if (includes_bits((*this)[other], row)) return false;
    }
    std::size_t kept = 0;
    for (std::size_t other = 0; other < size_; ++other) {
      if (includes_bits(row, (*this)[other])) continue;
      if (kept != other) std::ranges::copy((*this)[other], (*this)[kept].begin());
      moved(other, kept++);
    }
    size_ = kept;
    words_.resize(size_ * width_);
    push_back(row);
    return true;
  }
  bool add_maximal(ConstBits row) {
    return add_maximal(row, [](std::size_t, std::size_t) {});
  }

 private:
  std::pmr::vector<std::uint64_t> words_;
  std::size_t size_ = 0;
  std::size_t width_ = 0;
};

}  // namespace grundy
