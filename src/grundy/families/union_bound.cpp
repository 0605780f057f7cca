#include "grundy/families/union_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace grundy {
namespace {

// ln of n (n - 1) ... (n - count + 1).
double falling_ln(std::uint64_t n, std::uint64_t count) {
  double sum = 0;
  for (std::uint64_t taken = 0; taken < count; ++taken)
    sum += std::log(static_cast<double>(n - taken));
  return sum;
}

// All q^n colourings are a complete family too.
double family_log10(double demands_ln, double chance_log10, std::uint64_t n, double q) {
  return std::min(std::log10(std::max(demands_ln, 1.0)) - chance_log10,
                  static_cast<double>(n) * std::log10(q));
}

}  // namespace

double universal_union_bound_log10(std::uint64_t n, std::uint64_t p, int q) {
  p = std::min(p, n);
  const auto places = static_cast<double>(p);
  return family_log10(falling_ln(n, p) - falling_ln(p, p) + places * std::log(q),
                      -places * std::log10(q), n, q);
}

double class_union_bound_log10(std::uint64_t n, std::span<const std::uint64_t> sizes) {
  const std::uint64_t total = std::reduce(sizes.begin(), sizes.end());
  // On fewer vertices than the classes have, a family for more vertices serves.
  double demands_ln = falling_ln(std::max(n, total), total);
  double chance_log10 = 0;
  for (const std::uint64_t size : sizes) {
    const auto members = static_cast<double>(size);
    demands_ln -= falling_ln(size, size);
    chance_log10 += members * std::log10(members / static_cast<double>(total));
  }
  return family_log10(demands_ln, chance_log10, n, static_cast<double>(sizes.size()));
}

}  // namespace grundy
