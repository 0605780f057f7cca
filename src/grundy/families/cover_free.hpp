// (a, b)-cover-free families on [0, n): for any disjoint sets A and B of at most a and b elements,
// some member holds A and avoids B.
//
// Some function of a splitter separates the a * b pairs between A and B. The buckets of A then hold
// nothing of B. So a member is a function and a union of at most a of its buckets. For fixed a and
// b that makes polylog(n) members. Where the sets of at most a elements are fewer, the family is
// those.
#pragma once

#include <vector>

#include "grundy/families/splitter.hpp"
#include "grundy/families/subsets.hpp"

namespace grundy {

class CoverFreeFamily {
 public:
  CoverFreeFamily() = default;
  CoverFreeFamily(std::uint32_t n, std::uint32_t a, std::uint64_t b);

  std::uint32_t a() const { return a_; }
  const Splitter& splitter() const { return splitter_; }

  // Whether each element has its own bucket, so that A itself is a member.
  bool has_all_sets() const { return splitter_.range() == n_; }

  // The unions for one function, and the members. Both stop at IndexSpace::kReach.
  std::uint64_t unions() const { return unions_; }
  std::uint64_t size() const { return capped_product(splitter_.size(), unions_); }
  double size_log10() const;

  // Appends a union's buckets, in increasing order. Consecutive unions are not alike.
  void append_union(std::uint64_t index, std::vector<std::uint32_t>& buckets) const;

 private:
  std::uint32_t n_ = 0;
  std::uint32_t a_ = 0;
  Splitter splitter_;
  std::uint64_t unions_ = 1;
  Scatter order_of_unions_;
};

}  // namespace grundy
