#include "grundy/families/interval_patterns.hpp"

#include "grundy/support/random.hpp"

namespace grundy {

IntervalPatterns::IntervalPatterns(std::uint32_t range, std::uint32_t intervals, std::uint32_t q)
    : range_(range),
      intervals_(intervals),
      q_(q),
      cuts_(range == 0 ? 1 : subset_count(range - 1, intervals - 1)),
      order_of_cuts_(cuts_) {
  for (; lanes_of_value_.size() < intervals && lanes_ * q <= kLanes; lanes_ *= static_cast<int>(q))
    lanes_of_value_.push_back(lanes_by_digit(lanes_, q));
}

std::vector<std::uint64_t> IntervalPatterns::factors() const {
  std::vector<std::uint64_t> factors{cuts_};
  factors.insert(factors.end(), intervals_ - lanes_of_value_.size(), q_);
  return factors;
}

void IntervalPatterns::fill(std::span<const std::uint64_t> digits, BucketValues& values) const {
  std::vector<std::uint32_t> last_buckets;
  if (intervals_ < range_) {
    append_subset(range_ - 1, intervals_ - 1, order_of_cuts_(digits[0]), last_buckets);
    last_buckets.push_back(range_ - 1);
  }
  fill_cut(last_buckets, digits, values);
}

void IntervalPatterns::draw(Random& random, BucketValues& values) const {
  // The cuts can be too many to number, so this one is drawn bucket by bucket.
  std::vector<std::uint32_t> last_buckets;
  for (std::uint32_t bucket = 0; bucket < range_; ++bucket) {
    const std::uint32_t later = range_ - 1 - bucket;
    if (later == 0 || random.below(later) < intervals_ - 1 - last_buckets.size())
      last_buckets.push_back(bucket);
  }
  fill_cut(last_buckets, draw_digits(random), values);
}

void IntervalPatterns::fill_cut(const std::vector<std::uint32_t>& last_buckets,
                                std::span<const std::uint64_t> digits, BucketValues& values) const {
  values.clear();
  const std::size_t sliced = lanes_of_value_.size();
  std::uint64_t history = mix(digits[0]);
  for (std::uint32_t interval = 0, bucket = 0; interval < intervals_; ++interval) {
    std::uint32_t value = 0;
    if (interval >= sliced) {
      // Each digit is rotated by a hash of those before it. That visits every pattern once still,
      // and the first ones are not nearly constant.
      value = (digits[1 + interval - sliced] + history / 2) % q_;
      history = mix(history + value);
    }
    for (; bucket <= (last_buckets.empty() ? interval : last_buckets[interval]); ++bucket) {
      if (interval >= sliced) values.add({value, &all_lanes_});
      for (std::uint32_t own = 0; interval < sliced && own < q_; ++own)
        values.add({own, &lanes_of_value_[interval][own]});
      values.end_bucket();
    }
  }
}

}  // namespace grundy
