#include "testing/covering_hashes.hpp"

#include <algorithm>

#include "testing/catch.hpp"
#include "testing/subsets.hpp"

namespace grundy {
namespace {

// By the definition: only the zero combination of these vectors is zero.
bool independent(const CoveringHashes& hashes, std::uint32_t row,
                 const std::vector<std::uint32_t>& columns) {
  const std::uint32_t q = hashes.q;
  const auto times = [q](std::uint32_t a, std::uint32_t b) {
    // In GF(4), 1, 2 and 3 are the powers of a generator.
    return q < 4 || a * b == 0 ? a * b % q : (a + b - 2) % 3 + 1;
  };
  for (std::uint32_t factors = 1; factors < hashes.vectors(); ++factors) {
    bool zero = true;
    for (std::uint32_t unit = 1; unit < hashes.vectors(); unit *= q) {
      std::uint32_t sum = 0;
      std::uint32_t rest = factors;
      for (const std::uint32_t column : columns) {
        const std::uint32_t term = times(rest % q, hashes.vector_of(row, column) / unit % q);
        sum = q == 3 ? (sum + term) % 3 : sum ^ term;
        rest /= q;
      }
      zero &= sum == 0;
    }
    if (zero) return false;
  }
  return true;
}

}  // namespace

// Every "no" of a deterministic algorithm that uses linear forms rests on this test.
TEST_CASE("the tabled rows cover every set of their columns", "[unsanitized]") {
  for (const CoveringHashes& hashes : covering_hashes()) {
    INFO("q " << hashes.q << ", strength " << hashes.strength);
#ifdef NDEBUG
    const std::uint32_t most = hashes.columns.back();
#else
    const std::uint32_t most = 16;  // the optimised build checks the other 300 million sets
#endif
    std::vector<std::uint32_t> claimed = hashes.columns;
    for (std::uint32_t& columns : claimed) columns = std::min(columns, most);
    CHECK(testing::columns_covered(hashes, claimed.size(), most) == claimed);
  }
}

TEST_CASE("the check of coverage agrees with the definition") {
  constexpr std::uint32_t kRows = 9;
  constexpr std::uint32_t kColumns = 8;
  for (std::uint32_t seed = 0; seed < 18; ++seed) {
    const CoveringHashes hashes{2 + seed % 3, 2 + seed / 3 % 3, seed};
    std::vector<std::uint32_t> expected(kRows, kColumns);
    testing::for_each_subset(kColumns, hashes.strength, [&](const std::vector<std::uint32_t>& set) {
      if (set.size() < hashes.strength) return;
      for (std::uint32_t row = 0; row < kRows && !independent(hashes, row, set); ++row)
        expected[row] = std::min(expected[row], set.back() < hashes.strength ? 0 : set.back());
    });
    INFO("seed " << seed);
    CHECK(testing::columns_covered(hashes, kRows, kColumns) == expected);
  }
}

}  // namespace grundy
