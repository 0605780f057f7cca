// Covering perfect hash families (Sherwood, Martirosyan and Colbourn). A row gives each column a
// vector of GF(q)^t, and covers the sets of columns whose vectors are linearly independent. In a
// family, some row covers each set of t columns.
//
// The vectors come from a fixed seed, which by itself proves nothing. The table says how many
// columns its first rows cover, and tests/families/covering_hashes_test.cpp checks that on every
// set of t columns. So a run builds a family in microseconds, whatever its size.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace grundy {

struct CoveringHashes {
  std::uint32_t q = 2;         // 2, 3 or 4
  std::uint32_t strength = 1;  // t
  std::uint64_t seed = 0;
  std::vector<std::uint32_t> columns;  // [r - 1]: how many the first r rows cover; 0 or at least t

  // q^t.
  std::uint32_t vectors() const;

  // Its coordinates are the digits in base q.
  std::uint32_t vector_of(std::uint32_t row, std::uint32_t column) const;

  // Nothing where no number of rows was checked for so many columns.
  std::optional<std::uint32_t> rows_for(std::uint32_t n) const;
};

const std::vector<CoveringHashes>& covering_hashes();

}  // namespace grundy
