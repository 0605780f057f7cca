// The universal set that needs no table. A member cuts the range into p intervals, and gives each
// interval a value. Any p buckets lie in different intervals of some cut, so these
// C(range - 1, p - 1) q^p members show every pattern on them. With an interval for each bucket they
// are simply all vectors.
#pragma once

#include "grundy/families/range_set.hpp"
#include "grundy/families/subsets.hpp"

namespace grundy {

class IntervalPatterns : public RangeSet {
 public:
  // There are at most `range` intervals, and at least one unless the range is empty.
  IntervalPatterns(std::uint32_t range, std::uint32_t intervals, std::uint32_t q);

  int lanes() const override { return lanes_; }
  std::vector<std::uint64_t> factors() const override;

  // A batch has one cut. Its lanes hold every pattern of the first few intervals.
  void fill(std::span<const std::uint64_t> digits, BucketValues& values) const override;
  void draw(Random& random, BucketValues& values) const override;

 private:
  // `last_buckets` has the end of each interval, or is empty where each is one bucket.
  void fill_cut(const std::vector<std::uint32_t>& last_buckets,
                std::span<const std::uint64_t> digits, BucketValues& values) const;

  std::uint32_t range_;
  std::uint32_t intervals_;
  std::uint32_t q_;
  std::uint64_t cuts_;
  Scatter order_of_cuts_;
  std::vector<std::vector<Plane>> lanes_of_value_;  // for each of the first few intervals
  int lanes_ = 1;
  Plane all_lanes_ = Plane::range(0, kLanes);
};

}  // namespace grundy
