#include "grundy/families/cover_free.hpp"

#include <algorithm>
#include <cmath>

#include "grundy/graph/bit_rows.hpp"
#include "testing/catch.hpp"
#include "testing/subsets.hpp"

namespace grundy {
namespace {

// Row x has the members that hold x.
BitRows members_with(const CoverFreeFamily& family, std::uint32_t n) {
  BitRows rows(n, family.size());
  const Splitter& splitter = family.splitter();
  for (std::uint64_t member = 0; member < family.size(); ++member) {
    std::vector<std::uint32_t> buckets;
    family.append_union(member / splitter.size(), buckets);
    const Splitter::Function bucket_of = splitter[member % splitter.size()];
    for (std::uint32_t x = 0; x < n; ++x) {
      if (std::ranges::count(buckets, bucket_of(x)) > 0) set_bit(rows[x], member);
    }
  }
  return rows;
}

// Whether some b elements outside A meet all of `members`. One of them must meet the first.
bool can_be_covered(const BitRows& rows, const std::vector<std::uint32_t>& a, ConstBits members,
                    std::uint32_t b) {
  const std::size_t first = next_bit(members);
  if (first == kNoBit) return true;
  std::vector<std::uint64_t> left(members.size());
  for (std::uint32_t x = 0; x < rows.size() && b > 0; ++x) {
    if (!has_bit(rows[x], first) || std::ranges::count(a, x) > 0) continue;
    for (std::size_t i = 0; i < left.size(); ++i) left[i] = members[i] & ~rows[x][i];
    if (can_be_covered(rows, a, left, b - 1)) return true;
  }
  return false;
}

int uncovered_sets(const CoverFreeFamily& family, std::uint32_t n, std::uint32_t b) {
  const BitRows rows = members_with(family, n);
  BitRows all(1, family.size());
  for (std::uint64_t member = 0; member < family.size(); ++member) set_bit(all[0], member);
  int missed = 0;
  testing::for_each_subset(n, family.a(), [&](const std::vector<std::uint32_t>& a) {
    BitRows holding = all;
    for (const std::uint32_t x : a) keep_bits(holding[0], rows[x]);
    missed += can_be_covered(rows, a, holding[0], b) ? 1 : 0;
  });
  return missed;
}

}  // namespace

TEST_CASE("a cover-free family holds every A and avoids every B") {
  // Without a splitter, with one stage, and with two.
  std::array<int, 3> with_stages{};
  for (const auto& [n, a, b] : {std::tuple{0U, 2U, 2U},
                                {3U, 4U, 4U},
                                {7U, 4U, 4U},
                                {12U, 3U, 8U},
                                {49U, 1U, 4U},
                                {130U, 1U, 2U},
                                {300U, 1U, 1U},
                                {25U, 2U, 2U},
                                {60U, 2U, 2U},
                                {60U, 2U, 1U},
                                {30U, 3U, 2U},
                                {30U, 3U, 1U},
                                {18U, 4U, 1U}}) {
    INFO("n " << n << ", a " << a << ", b " << b);
    const CoverFreeFamily family(n, a, b);
    CHECK(uncovered_sets(family, n, b) == 0);
    CHECK(family.size_log10() == Approx(std::log10(family.size())));
    const int stages = static_cast<int>(
        std::ranges::count_if(family.splitter()[0].stages,
                              [](const Splitter::Stage& stage) { return stage.digits > 1; }));
    CHECK(family.has_all_sets() == (stages == 0));
    ++with_stages[stages];
  }
  CHECK(std::ranges::min(with_stages) > 0);
  // The check can fail: this family has no member to spare.
  CHECK(uncovered_sets(CoverFreeFamily(49, 1, 4), 49, 5) > 0);
}

TEST_CASE("a cover-free family is no larger on fewer elements, and grows slowly") {
  for (const auto& [a, b] : {std::pair{1U, 15U}, {2U, 11U}, {4U, 4U}, {8U, 16U}}) {
    double last = 0;
    for (std::uint32_t n = 0; n < 100'000'000; n += 1 + n / 64) {
      const double size = CoverFreeFamily(n, a, b).size_log10();
      REQUIRE(size >= last - 1e-9);
      last = size;
    }
    CHECK(last < CoverFreeFamily(1000, a, b).size_log10() + 3.5);
  }
}

TEST_CASE("small subsets are counted beyond 64 bits") {
  CHECK(small_subset_count(10, 3) == 176);
  CHECK(small_subset_count_log10(201, 100) == Approx(200 * std::log10(2.0)));
  CHECK(small_subset_count_log10(201, 101) > small_subset_count_log10(201, 100));
  CHECK(small_subset_count_log10(100, 99) == Approx(100 * std::log10(2.0)));
}

}  // namespace grundy
