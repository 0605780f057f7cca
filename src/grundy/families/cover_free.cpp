#include "grundy/families/cover_free.hpp"

#include <cmath>

namespace grundy {

CoverFreeFamily::CoverFreeFamily(std::uint32_t n, std::uint32_t a, std::uint64_t b)
    : n_(n),
      a_(a),
      splitter_(cheapest_splitter(
          n, a * b, [a](std::uint32_t range) { return small_subset_count_log10(range, a); })),
      unions_(small_subset_count(splitter_.range(), a)),
      order_of_unions_(unions_) {}

double CoverFreeFamily::size_log10() const {
  return std::log10(static_cast<double>(splitter_.size())) +
         small_subset_count_log10(splitter_.range(), a_);
}

void CoverFreeFamily::append_union(std::uint64_t index, std::vector<std::uint32_t>& buckets) const {
  index = order_of_unions_(index);
  std::uint32_t size = 0;
  for (; index >= subset_count(splitter_.range(), size); ++size)
    index -= subset_count(splitter_.range(), size);
  append_subset(splitter_.range(), size, index, buckets);
}

}  // namespace grundy
