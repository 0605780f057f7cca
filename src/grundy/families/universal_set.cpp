#include "grundy/families/universal_set.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "grundy/families/interval_patterns.hpp"
#include "grundy/families/linear_forms.hpp"

namespace grundy {
namespace {

struct RangePlan {
  double size_log10 = 0;
  const CoveringHashes* hashes = nullptr;  // null for interval patterns
};

RangePlan smallest_on_range(std::uint32_t range, std::uint32_t p, std::uint32_t q) {
  p = std::min(p, range);
  RangePlan best{subset_count_log10(range - 1, p - 1) + p * std::log10(q)};
  for (const CoveringHashes& hashes : covering_hashes()) {
    const auto rows = hashes.rows_for(range);
    if (hashes.q < q || hashes.strength < p || !rows) continue;
    const double size_log10 = std::log10(static_cast<double>(*rows) * hashes.vectors());
    if (size_log10 < best.size_log10 - 1e-9) best = {size_log10, &hashes};
  }
  return best;
}

struct UniversalPlan {
  double size_log10 = 0;
  std::optional<Splitter> splitter;  // none for all vectors
  const CoveringHashes* hashes = nullptr;
};

UniversalPlan smallest_plan(std::uint32_t n, std::uint32_t p, std::uint32_t q) {
  const UniversalPlan all{n * std::log10(q)};
  if (p >= n) return all;
  const Splitter splitter = cheapest_splitter(
      n, std::uint64_t{p} * (p - 1) / 2,
      [&](std::uint32_t range) { return smallest_on_range(range, p, q).size_log10; });
  const RangePlan inner = smallest_on_range(splitter.range(), p, q);
  const double size_log10 = std::log10(static_cast<double>(splitter.size())) + inner.size_log10;
  return size_log10 < all.size_log10 - 1e-9 ? UniversalPlan{size_log10, splitter, inner.hashes}
                                            : all;
}

}  // namespace

UniversalSet::UniversalSet(std::uint32_t n, std::uint32_t p, std::uint32_t q) {
  const UniversalPlan plan = smallest_plan(n, p, q);
  size_log10_ = plan.size_log10;
  splitter_ = plan.splitter.value_or(Splitter(n));
  const std::uint32_t range = splitter_.range();
  if (plan.hashes != nullptr) {
    kind_ = "linear-forms";
    inner_ = std::make_unique<LinearForms>(*plan.hashes, range);
  } else {
    kind_ = plan.splitter ? "interval-patterns" : "all-colorings";
    inner_ = std::make_unique<IntervalPatterns>(range, plan.splitter ? std::min(p, range) : n, q);
  }
  // The function changes fastest, so that a search does not dwell on one that merges its witness.
  std::vector<std::uint64_t> factors = inner_->factors();
  factors.insert(factors.begin(), splitter_.size());
  factors_ = factors.size();
  batches_ = IndexSpace(std::move(factors));
}

void UniversalSet::fill(std::uint64_t index, Batch& batch) const {
  batch.digits_.resize(factors_);
  batches_.decode(index, batch.digits_);
  batch.function_ = splitter_[batch.digits_[0]];
  inner_->fill(std::span(batch.digits_).subspan(1), batch.values_);
}

void UniversalSet::draw(Random& random, Batch& batch) const {
  batch.function_ = splitter_[random.below(splitter_.size())];
  inner_->draw(random, batch.values_);
}

}  // namespace grundy
