#include "testing/covering_hashes.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace grundy::testing {
namespace {

// A vector has four bits for each coordinate.
using Packed = std::uint64_t;
constexpr Packed kOnes = 0x1111111111111111;

template <int kQ>
Packed plus(Packed a, Packed b) {
  if (kQ != 3) return a ^ b;
  const Packed sum = a + b;
  return sum - 3 * ((sum + kOnes) >> 2 & kOnes);
}

// Subtracts multiples of one vector from others, so that they lose one coordinate.
template <int kQ>
class Pivot {
 public:
  // `vector` is not zero.
  explicit Pivot(Packed vector) : shift_(std::countr_zero(vector) / 4 * 4) {
    // In GF(4), times x takes a + bx to b + (a + b)x.
    const Packed high = vector >> 1 & kOnes;
    const Packed second =
        kQ == 4 ? high | ((vector & kOnes) ^ high) << 1 : plus<kQ>(vector, vector);
    for (const Packed multiple : {vector, second, plus<kQ>(vector, second)}) {
      const Packed leading = multiple >> shift_ & 3;
      cancels_[kQ == 3 ? (3 - leading) % 3 : leading] = multiple;
    }
  }

  Packed reduce(Packed other) const { return plus<kQ>(other, cancels_[other >> shift_ & 3]); }

 private:
  int shift_;
  std::array<Packed, 4> cancels_{};  // by the coordinate that it cancels
};

// Picks the columns of a set from the highest down. A level has the rows in which the picked ones
// are independent, with the lower columns' vectors modulo their span.
template <int kQ>
class CoverageCheck {
 public:
  CoverageCheck(const CoveringHashes& hashes, std::uint32_t rows, std::uint32_t most)
      : rows_(rows), most_(most), levels_(hashes.strength) {
    for (Level& level : levels_) level.vectors.resize(std::size_t{rows} * most);
    for (std::uint32_t row = 0; row < rows; ++row) {
      levels_[0].rows.push_back(row);
      for (std::uint32_t column = 0; column < most; ++column) {
        int shift = 0;
        for (std::uint32_t rest = hashes.vector_of(row, column); rest > 0; rest /= kQ, shift += 4)
          levels_[0].vectors[row * most + column] |= Packed{rest % kQ} << shift;
      }
    }
  }

  // How many rows the sets with this highest column need; more than there are, if one is missed.
  std::uint32_t rows_needed(std::uint32_t column) {
    needed_ = 0;
    pick(0, column);
    return needed_;
  }

 private:
  struct Level {
    std::vector<std::uint32_t> rows;
    std::vector<Packed> vectors;  // by place in `rows`, and column
  };

  void pick(std::size_t depth, std::uint32_t column) {
    const std::size_t still_to_pick = levels_.size() - depth - 1;
    if (still_to_pick == 1) return pick_last(levels_[depth], column);
    const Level& level = levels_[depth];
    Level& next = levels_[depth + 1];
    next.rows.clear();
    for (std::size_t place = 0; place < level.rows.size(); ++place) {
      const Packed* from = &level.vectors[place * most_];
      if (from[column] == 0) continue;
      const Pivot<kQ> pivot(from[column]);
      Packed* to = &next.vectors[next.rows.size() * most_];
      for (std::uint32_t lower = 0; lower < column; ++lower) to[lower] = pivot.reduce(from[lower]);
      next.rows.push_back(level.rows[place]);
    }
    for (std::uint32_t lower = still_to_pick - 1; lower < column; ++lower) pick(depth + 1, lower);
  }

  // All last columns at once, each until a row covers it.
  void pick_last(const Level& level, std::uint32_t column) {
    std::array<std::uint32_t, 256> open;
    std::uint32_t count = column;
    for (std::uint32_t lower = 0; lower < column; ++lower) open[lower] = lower;
    for (std::size_t place = 0; place < level.rows.size() && count > 0; ++place) {
      const Packed* from = &level.vectors[place * most_];
      if (from[column] == 0) continue;
      const Pivot<kQ> pivot(from[column]);
      std::uint32_t left = 0;
      for (std::uint32_t i = 0; i < count; ++i) {
        open[left] = open[i];
        left += pivot.reduce(from[open[i]]) == 0 ? 1 : 0;
      }
      count = left;
      needed_ = std::max(needed_, level.rows[place] + 1);
    }
    if (count > 0) needed_ = rows_ + 1;
  }

  std::uint32_t rows_;
  std::uint32_t most_;
  std::vector<Level> levels_;
  std::uint32_t needed_ = 0;
};

template <int kQ>
std::vector<std::uint32_t> covered_over(const CoveringHashes& hashes, std::uint32_t rows,
                                        std::uint32_t most) {
  CoverageCheck<kQ> check(hashes, rows, most);
  std::vector<std::uint32_t> columns(rows);
  std::uint32_t needed = 1;
  for (std::uint32_t highest = hashes.strength - 1; highest < most && needed <= rows; ++highest) {
    needed = std::max(needed, check.rows_needed(highest));
    for (std::uint32_t enough = needed; enough <= rows; ++enough) columns[enough - 1] = highest + 1;
  }
  return columns;
}

}  // namespace

std::vector<std::uint32_t> columns_covered(const CoveringHashes& hashes, std::uint32_t rows,
                                           std::uint32_t most) {
  return (hashes.q == 2   ? covered_over<2>
          : hashes.q == 3 ? covered_over<3>
                          : covered_over<4>)(hashes, rows, most);
}

}  // namespace grundy::testing
