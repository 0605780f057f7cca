#include "grundy/families/covering_family.hpp"

#include <algorithm>

namespace grundy {
namespace {

constexpr Vertex kFree = ~Vertex{0};

}  // namespace

void CoveringFamily::assign(Vertex n, std::span<const Edge> later, int s) {
  n_ = n;
  blockers_.clear();
  later_.clear();
  blocker_number_.assign(n, kFree);
  std::uint64_t d = 0;
  std::uint64_t degree = 0;
  for (const auto& [v, u] : later) {
    if (blocker_number_[u] == kFree) {
      blocker_number_[u] = static_cast<Vertex>(blockers_.size());
      blockers_.push_back(u);
    }
    degree = !later_.empty() && later_.back().first == v ? degree + 1 : 1;
    d = std::max(d, degree);
    later_.emplace_back(v, blocker_number_[u]);
  }
  marks_ = CoverFreeFamily(static_cast<std::uint32_t>(blockers_.size()), s, d * s);
}

void CoveringFamily::member(std::uint64_t index, Scratch& scratch, Bits out) const {
  std::ranges::fill(out, ~std::uint64_t{0});
  if (n_ % 64 != 0) out.back() >>= 64 - n_ % 64;
  if (blockers_.empty()) return;

  const Splitter& splitter = marks_.splitter();
  const Splitter::Function bucket_of = splitter[index % splitter.size()];
  scratch.buckets.clear();
  marks_.append_union(index / splitter.size(), scratch.buckets);

  scratch.marked.resize(blockers_.size());
  for (Vertex number = 0; number < blockers_.size(); ++number) {
    scratch.marked[number] = std::ranges::binary_search(scratch.buckets, bucket_of(number)) ? 1 : 0;
    if (scratch.marked[number] == 0) clear_bit(out, blockers_[number]);
  }
  for (const auto& [v, number] : later_) {
    if (scratch.marked[number] != 0) clear_bit(out, v);
  }
}

}  // namespace grundy
