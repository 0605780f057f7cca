// (n, p, q)-universal sets: vectors in [0, q)^n that show every pattern on any p positions.
//
// A member is a splitter's function, which sends the positions to a few buckets, followed by a
// member of a universal set on those: linear forms where the table of covering hashes reaches, else
// interval patterns. For fixed p and q that makes polylog(n) members. Where all q^n vectors are
// fewer, the set is those.
#pragma once

#include <memory>
#include <string_view>

#include "grundy/engine/index_space.hpp"
#include "grundy/families/range_set.hpp"
#include "grundy/families/splitter.hpp"

namespace grundy {

class UniversalSet {
 public:
  // Some members, one in each lane below lanes().
  class Batch {
   public:
    std::span<const BucketValues::Share> operator[](std::uint32_t position) const {
      return values_[function_(position)];
    }

   private:
    friend UniversalSet;
    Splitter::Function function_{};
    BucketValues values_;
    std::vector<std::uint64_t> digits_;
  };

  // p >= 1.
  UniversalSet(std::uint32_t n, std::uint32_t p, std::uint32_t q);

  // "linear-forms", "interval-patterns" or "all-colorings".
  std::string_view kind() const { return kind_; }

  double size_log10() const { return size_log10_; }
  const IndexSpace& batches() const { return batches_; }
  int lanes() const { return inner_->lanes(); }

  // Thread-safe. The batch is valid while the set lives.
  void fill(std::uint64_t index, Batch& batch) const;

  // The same for a uniformly random batch, also where there are too many to number.
  void draw(Random& random, Batch& batch) const;

 private:
  std::string_view kind_;
  Splitter splitter_;
  std::unique_ptr<const RangeSet> inner_;
  double size_log10_ = 0;
  std::size_t factors_ = 0;
  IndexSpace batches_{1};
};

}  // namespace grundy
