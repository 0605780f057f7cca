#include "grundy/families/subsets.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "grundy/engine/index_space.hpp"

namespace grundy {
namespace {

std::uint64_t capped(__uint128_t count) {
  return static_cast<std::uint64_t>(std::min<__uint128_t>(count, IndexSpace::kReach));
}

// Pascal's triangle, as far as it needs no cap.
constexpr std::uint32_t kTabled = 64;
constexpr auto kPascal = [] {
  std::array<std::array<std::uint64_t, kTabled>, kTabled> table{};
  for (std::uint32_t n = 0; n < kTabled; ++n) {
    table[n][0] = 1;
    for (std::uint32_t size = 1; size <= n; ++size)
      table[n][size] = table[n - 1][size - 1] + table[n - 1][size];
  }
  return table;
}();

}  // namespace

std::uint64_t capped_product(std::uint64_t a, std::uint64_t b) {
  return capped(static_cast<__uint128_t>(a) * b);
}
std::uint64_t capped_sum(std::uint64_t a, std::uint64_t b) {
  return capped(static_cast<__uint128_t>(a) + b);
}

std::uint64_t subset_count(std::uint32_t n, std::uint32_t size) {
  if (size > n) return 0;
  if (n < kTabled) return kPascal[n][size];
  std::uint64_t count = 1;
  for (std::uint32_t i = 0; i < std::min(size, n - size) && count < IndexSpace::kReach; ++i) {
    count = capped(static_cast<__uint128_t>(count) * (n - i) / (i + 1));
  }
  return count;
}

double subset_count_log10(std::uint32_t n, std::uint32_t size) {
  double sum = 0;
  for (std::uint32_t i = 0; i < std::min(size, n - size); ++i)
    sum += std::log10((n - i) / (i + 1.0));
  return sum;
}

std::uint64_t small_subset_count(std::uint32_t n, std::uint32_t most) {
  std::uint64_t count = 0;
  for (std::uint32_t size = 0; size <= std::min(n, most) && count < IndexSpace::kReach; ++size)
    count = capped_sum(count, subset_count(n, size));
  return count;
}

double small_subset_count_log10(std::uint32_t n, std::uint32_t most) {
  if (const std::uint64_t count = small_subset_count(n, most); count < IndexSpace::kReach)
    return std::log10(static_cast<double>(count));
  if (most >= n) return n * std::log10(2.0);
  if (2 * std::uint64_t{most} > n) {
    const double all = n * std::log10(2.0);
    return all + std::log10(1 - std::pow(10.0, small_subset_count_log10(n, n - most - 1) - all));
  }
  // The sum up to each size, over its last term.
  double ratio = 1;
  for (std::uint32_t size = 1; size <= most; ++size) ratio = 1 + ratio * size / (n - size + 1.0);
  return subset_count_log10(n, most) + std::log10(ratio);
}

void append_subset(std::uint32_t n, std::uint32_t size, std::uint64_t index,
                   std::vector<std::uint32_t>& out) {
  // The combinatorial number system: the largest member is the last x with C(x, size) <= index.
  const std::size_t start = out.size();
  out.resize(start + size);
  for (; size > 0; --size) {
    std::uint32_t low = size - 1;
    while (n - low > 1) {
      const std::uint32_t middle = low + (n - low) / 2;
      (subset_count(middle, size) <= index ? low : n) = middle;
    }
    out[start + size - 1] = n = low;
    index -= subset_count(low, size);
  }
}

Scatter::Scatter(std::uint64_t size)
    : size_(size),
      stride_(
          static_cast<std::uint64_t>(static_cast<__uint128_t>(size) * 0x9e3779b97f4a7c15 >> 64)) {
  while (std::gcd(stride_, size) != 1) ++stride_;
}

}  // namespace grundy
