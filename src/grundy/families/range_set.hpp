// A universal set on a small range of buckets, bit-sliced: a batch has a member in each lane.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "grundy/engine/lanes.hpp"
#include "grundy/support/random.hpp"

namespace grundy {

// The values of all buckets in one batch.
class BucketValues {
 public:
  struct Share {
    std::uint32_t value;
    const Plane* lanes;
  };

  void clear() {
    shares_.clear();
    starts_.assign(1, 0);
  }
  void add(Share share) { shares_.push_back(share); }
  void end_bucket() { starts_.push_back(shares_.size()); }

  // Each lane of the batch is in one of the shares.
  std::span<const Share> operator[](std::size_t bucket) const {
    return {shares_.data() + starts_[bucket], starts_[bucket + 1] - starts_[bucket]};
  }

 private:
  std::vector<Share> shares_;
  std::vector<std::size_t> starts_;
};

class RangeSet {
 public:
  virtual ~RangeSet() = default;

  // A batch uses the lanes below this.
  virtual int lanes() const = 0;

  // There is a batch for each choice of digits below these, which stop at IndexSpace::kReach.
  virtual std::vector<std::uint64_t> factors() const = 0;

  virtual void fill(std::span<const std::uint64_t> digits, BucketValues& values) const = 0;

  // A uniformly random batch.
  virtual void draw(Random& random, BucketValues& values) const {
    fill(draw_digits(random), values);
  }

 protected:
  std::vector<std::uint64_t> draw_digits(Random& random) const {
    std::vector<std::uint64_t> digits = factors();
    for (std::uint64_t& digit : digits) digit = random.below(digit);
    return digits;
  }
};

// [value]: the lanes whose number has that value as its digit of weight `unit` and base `base`.
inline std::vector<Plane> lanes_by_digit(int unit, std::uint32_t base) {
  std::vector<Plane> planes(base, Plane{});
  for (int lane = 0, value = 0; lane < kLanes; value = (value + 1) % static_cast<int>(base)) {
    for (const int end = lane + unit; lane < end && lane < kLanes; ++lane) planes[value].set(lane);
  }
  return planes;
}

}  // namespace grundy
