#include "grundy/families/splitter.hpp"

#include <algorithm>
#include <cmath>

#include "grundy/families/subsets.hpp"

namespace grundy {
namespace {

bool is_prime(std::uint64_t number) {
  for (std::uint64_t divisor = 2; divisor * divisor <= number; ++divisor) {
    if (number % divisor == 0) return false;
  }
  return number >= 2;
}

bool digits_suffice(std::uint64_t base, std::uint32_t digits, std::uint32_t n) {
  std::uint64_t count = 1;
  while (digits-- > 0) count = capped_product(count, base);
  return count >= n;
}

// Calls `visit` with the identity, and with each stage that makes n smaller.
template <class Visit>
void for_each_stage(std::uint32_t n, std::uint64_t pairs, const Visit& visit) {
  visit(Splitter::Stage{n});
  for (std::uint32_t digits = 2; digits <= 32 && pairs < n; ++digits) {
    const std::uint64_t functions = (digits - 1) * pairs + 1;
    // Rounding may leave the root a little low, which the loop mends.
    const auto root = static_cast<std::uint64_t>(std::pow(n, 1.0 / digits));
    std::uint64_t range = std::max(functions, root);
    while (!digits_suffice(range, digits, n) || !is_prime(range)) ++range;
    if (range < n) {
      visit(Splitter::Stage{static_cast<std::uint32_t>(range),
                            static_cast<std::uint32_t>(functions), digits});
    }
    if (digits_suffice(functions, digits, n)) break;
  }
}

}  // namespace

Splitter::FirstValues::FirstValues(const Function& function)
    : first_(function.stages[0]), point_(function.points[0]) {
  for (std::uint32_t digit = 1; digit < first_.digits; ++digit)
    step_ = static_cast<std::uint32_t>(std::uint64_t{step_} * point_ % first_.range);
}

Splitter cheapest_splitter(std::uint32_t n, std::uint64_t pairs,
                           const std::function<double(std::uint32_t)>& cost_log10) {
  Splitter best(n);
  if (pairs >= n) return best;
  double least = cost_log10(n);
  for_each_stage(n, pairs, [&](Splitter::Stage first) {
    if (first.digits == 1) return;
    for_each_stage(first.range, pairs, [&](Splitter::Stage second) {
      const Splitter splitter(first, second);
      const double cost =
          std::log10(static_cast<double>(splitter.size())) + cost_log10(splitter.range());
      // The margin keeps a tie from turning on a logarithm's last bit.
      if (cost >= least - 1e-9) return;
      least = cost;
      best = splitter;
    });
  });
  return best;
}

}  // namespace grundy
