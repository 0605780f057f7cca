#include "grundy/families/covering_hashes.hpp"

#include <algorithm>

#include "grundy/support/random.hpp"

namespace grundy {

std::uint32_t CoveringHashes::vectors() const {
  std::uint32_t count = 1;
  for (std::uint32_t i = 0; i < strength; ++i) count *= q;
  return count;
}

std::uint32_t CoveringHashes::vector_of(std::uint32_t row, std::uint32_t column) const {
  const std::uint64_t drawn = stream_seed(seed, std::uint64_t{row} << 32 | column);
  return 1 + static_cast<std::uint32_t>(drawn % (vectors() - 1));
}

std::optional<std::uint32_t> CoveringHashes::rows_for(std::uint32_t n) const {
  const auto enough = std::ranges::lower_bound(columns, std::max(n, strength));
  if (enough == columns.end()) return std::nullopt;
  return static_cast<std::uint32_t>(enough - columns.begin()) + 1;
}

// A family for each (q, t) of the paper's preset up to k = 4 whose q^t a search can finish. Each
// reaches a splitter's range for t positions. The seeds are the best of a few, and the test prints
// the columns of a new one.
const std::vector<CoveringHashes>& covering_hashes() {
  static const std::vector<CoveringHashes> table{
      {2, 2, 220, {2, 4, 4, 8, 35, 82, 101}},
      {2, 4, 2318, {4,  4,  4,  7,  8,  8,  10, 12, 12, 14, 14, 14, 14, 17, 20, 20, 20,
                    27, 33, 33, 44, 44, 50, 54, 60, 60, 60, 60, 68, 89, 89, 89, 101}},
      {3, 4, 1840, {0, 4, 9, 9, 11, 13, 16, 17, 26, 31, 33, 40, 52, 61, 78, 78, 78, 100, 101}},
      {4, 8, 765, {8, 8, 9, 9, 12, 12, 12, 13, 17, 23, 23, 29, 29, 36, 37}},
      {3, 9, 396, {9,  10, 11, 12, 12, 12, 13, 14, 14, 14, 14,
                   14, 15, 19, 24, 24, 28, 28, 28, 28, 28, 37}},
  };
  return table;
}

}  // namespace grundy
