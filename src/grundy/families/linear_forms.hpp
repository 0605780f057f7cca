// The universal set of a covering perfect hash family. A member is a row and an x in GF(q)^t, and
// gives each bucket the product of x with its vector. On buckets that the row covers those vectors
// are independent, so some x gives them any values. That makes q^t members for each row.
#pragma once

#include "grundy/families/covering_hashes.hpp"
#include "grundy/families/range_set.hpp"

namespace grundy {

class LinearForms : public RangeSet {
 public:
  // `hashes` has rows for this range.
  LinearForms(const CoveringHashes& hashes, std::uint32_t range);

  int lanes() const override { return lanes_; }
  std::vector<std::uint64_t> factors() const override;
  void fill(std::span<const std::uint64_t> digits, BucketValues& values) const override;

 private:
  std::uint32_t q_;
  std::uint32_t strength_;
  std::uint32_t range_;
  std::uint32_t rows_;
  std::uint32_t vectors_;
  // A power of the field's characteristic. So x = lane + lanes * batch is a sum in the field too,
  // and a batch only adds a constant to the products of the first one.
  int lanes_ = 1;
  std::vector<std::uint8_t> coordinates_;  // by row, bucket and coordinate
  std::vector<Plane> first_batch_;         // by row, bucket and value
};

}  // namespace grundy
