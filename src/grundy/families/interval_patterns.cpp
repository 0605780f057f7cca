#include "grundy/families/interval_patterns.hpp"

#include <utility>

#include "grundy/support/random.hpp"

namespace grundy {

IntervalPatterns::IntervalPatterns(std::uint32_t range, std::vector<std::uint32_t> choices)
    : range_(range),
      choices_(std::move(choices)),
      cuts_(range == 0 ? 1
                       : subset_count(range - 1, static_cast<std::uint32_t>(choices_.size()) - 1)),
      order_of_cuts_(cuts_) {
  for (const std::uint32_t count : choices_) {
    if (lanes_ * count > kLanes) break;
    lanes_of_value_.push_back(lanes_by_digit(lanes_, count));
    lanes_ *= static_cast<int>(count);
  }
}

std::vector<std::uint64_t> IntervalPatterns::factors() const {
  std::vector<std::uint64_t> factors{cuts_};
  factors.insert(factors.end(), choices_.begin() + std::ssize(lanes_of_value_), choices_.end());
  return factors;
}

void IntervalPatterns::fill(std::span<const std::uint64_t> digits, BucketValues& values) const {
  const auto intervals = static_cast<std::uint32_t>(choices_.size());
  std::vector<std::uint32_t> last_buckets;
  if (intervals < range_) {
    append_subset(range_ - 1, intervals - 1, order_of_cuts_(digits[0]), last_buckets);
    last_buckets.push_back(range_ - 1);
  }
  fill_cut(last_buckets, digits, values);
}

void IntervalPatterns::draw(Random& random, BucketValues& values) const {
  // The cuts can be too many to number, so this one is drawn bucket by bucket.
  std::vector<std::uint32_t> last_buckets;
  for (std::uint32_t bucket = 0; bucket < range_; ++bucket) {
    const std::uint32_t later = range_ - 1 - bucket;
    if (later == 0 || random.below(later) < choices_.size() - 1 - last_buckets.size())
      last_buckets.push_back(bucket);
  }
  fill_cut(last_buckets, draw_digits(random), values);
}

void IntervalPatterns::fill_cut(const std::vector<std::uint32_t>& last_buckets,
                                std::span<const std::uint64_t> digits, BucketValues& values) const {
  const auto intervals = static_cast<std::uint32_t>(choices_.size());
  values.clear();
  const std::size_t sliced = lanes_of_value_.size();
  std::uint64_t history = mix(digits[0]);
  for (std::uint32_t interval = 0, bucket = 0; interval < intervals; ++interval) {
    std::uint32_t value = 0;
    if (interval >= sliced) {
      // Each digit is rotated by a hash of those before it. That visits every pattern once still,
      // and the first ones are not nearly constant.
      value = (digits[1 + interval - sliced] + history / 2) % choices_[interval];
      history = mix(history + value);
    }
    for (; bucket <= (last_buckets.empty() ? interval : last_buckets[interval]); ++bucket) {
      if (interval >= sliced) values.add({value, &all_lanes_});
      for (std::uint32_t own = 0; interval < sliced && own < choices_[interval]; ++own)
        values.add({own, &lanes_of_value_[interval][own]});
      values.end_bucket();
    }
  }
}

}  // namespace grundy
