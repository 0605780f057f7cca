// Subsets by number, so that families need not store them. Counts stop at IndexSpace::kReach.
#pragma once

#include <cstdint>
#include <vector>

namespace grundy {

std::uint64_t capped_product(std::uint64_t a, std::uint64_t b);
std::uint64_t capped_sum(std::uint64_t a, std::uint64_t b);

// C(n, size)
std::uint64_t subset_count(std::uint32_t n, std::uint32_t size);
double subset_count_log10(std::uint32_t n, std::uint32_t size);

// The subsets of [0, n) with at most `most` members.
std::uint64_t small_subset_count(std::uint32_t n, std::uint32_t most);
double small_subset_count_log10(std::uint32_t n, std::uint32_t most);

// Appends the subset of [0, n) with this size and index, in increasing order.
void append_subset(std::uint32_t n, std::uint32_t size, std::uint64_t index,
                   std::vector<std::uint32_t>& out);

// A bijection of [0, size) that sends neighbours far apart. A search that meets a family's
// members in this order does not spend its start on members that are nearly alike.
class Scatter {
 public:
  Scatter() = default;
  explicit Scatter(std::uint64_t size);

  std::uint64_t operator()(std::uint64_t index) const {
    if (size_ >> 16 == 0) {
      return static_cast<std::uint32_t>((index + 1) * stride_) % static_cast<std::uint32_t>(size_);
    }
    return static_cast<std::uint64_t>((static_cast<__uint128_t>(index) + 1) * stride_ % size_);
  }

 private:
  std::uint64_t size_ = 1;
  std::uint64_t stride_ = 0;  // coprime to the size, and near its golden section
};

}  // namespace grundy
