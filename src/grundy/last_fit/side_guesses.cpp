#include "grundy/last_fit/side_guesses.hpp"

#include <algorithm>
#include <utility>

#include "grundy/families/subsets.hpp"
#include "grundy/support/random.hpp"

namespace grundy {
namespace {

void remove_side(std::span<const std::uint64_t> side, Bits kept) {
  for (const std::uint64_t entry : side) clear_bit(kept, static_cast<Vertex>(entry));
}

bool meets_side(std::span<const std::uint64_t> side, ConstBits kept) {
  return std::ranges::any_of(
      side, [&](std::uint64_t entry) { return has_bit(kept, static_cast<Vertex>(entry)); });
}

}  // namespace

void SideGuesses::assign(const StructuredGraph& input, std::span<const Vertex> vertices,
                         std::size_t most, Pace& pace) {
  places_ = vertices.size();
  remainders_.reset(1, places_);
  entries_.clear();
  open_.clear();
  for (Vertex place = 0; place < places_; ++place) {
    set_bit(remainders_[0], place);
    for (const std::uint32_t side : input.sides_of(vertices[place]))
      entries_.push_back(Entry{side} << 32 | place);
  }
  std::ranges::sort(entries_);
  for (auto left = entries_.cbegin(); left != entries_.cend();) {
    const Entry side = *left >> 32 & ~Entry{1};
    const auto right = std::lower_bound(left, entries_.cend(), (side + 1) << 32);
    const auto end = std::lower_bound(right, entries_.cend(), (side + 2) << 32);
    if (pace.stops_after(remainders_.size() * (remainders_.size() * remainders_[0].size() +
                                               static_cast<std::size_t>(end - left))))
      break;
    if (left != right && right != end) split_by({Side(left, right), Side(right, end)}, most);
    left = end;
  }
  size_ = remainders_.size();
  for (std::size_t i = 0; i < open_.size(); ++i) size_ = capped_product(size_, 2);
}

void SideGuesses::split_by(const Sides& sides, std::size_t most) {
  // Where one side is gone already, guessing that side loses nothing.
  const auto splits = [&](ConstBits remainder) {
    return meets_side(sides[0], remainder) && meets_side(sides[1], remainder);
  };
  std::size_t split = 0;
  for (std::size_t r = 0; r < remainders_.size(); ++r) split += splits(remainders_[r]) ? 1 : 0;
  if (split == 0) return;
  if (remainders_.size() + split > most) return open_.push_back(sides);

  next_.reset(0, places_);
  one_.reset(1, places_);
  for (std::size_t r = 0; r < remainders_.size(); ++r) {
    if (!splits(remainders_[r])) {
      next_.add_maximal(remainders_[r]);
      continue;
    }
    for (const Side side : sides) {
      std::ranges::copy(remainders_[r], one_[0].begin());
      remove_side(side, one_[0]);
      next_.add_maximal(one_[0]);
    }
  }
  std::swap(remainders_, next_);
}

void SideGuesses::remove_sides(std::uint64_t guess, std::uint64_t shuffle, Bits kept) const {
  if (size_ == 1) return;
  keep_bits(kept, remainders_[guess % remainders_.size()]);
  guess /= remainders_.size();
  // Each bit is flipped by a hash of those before it. That visits every guess once still, and the
  // first ones differ in all bicliques.
  for (const Sides& sides : open_) {
    shuffle = mix(shuffle);
    remove_side(sides[(guess ^ shuffle) % 2], kept);
    shuffle += guess % 2;
    guess /= 2;
  }
}

}  // namespace grundy
