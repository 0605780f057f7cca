#pragma once

#include <cstdint>

#include "grundy/engine/index_space.hpp"

namespace grundy {

// One of `count` shares of a search, which together are all of it. Indices are dealt in turn.
struct Piece {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  bool is_whole() const { return count == 1; }

  // How many of the indices below `size` are its own. A share of more indices than can be numbered
  // is never complete either.
  std::uint64_t share_of(std::uint64_t size) const {
    return size >= IndexSpace::kReach ? IndexSpace::kReach : (size + count - 1 - index) / count;
  }

  // Its own indices, in increasing order.
  std::uint64_t operator[](std::uint64_t place) const { return index + place * count; }

  // The piece `steps` further on, in a circle.
  Piece turned(std::uint64_t steps) const { return {(index + steps % count) % count, count}; }
};

}  // namespace grundy
