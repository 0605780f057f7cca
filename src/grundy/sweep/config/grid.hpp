// An object of a config as a grid. A list or a range is an axis; the keys named in "zip" advance
// together; the grid is the product of the axes.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/sweep/config/config_node.hpp"

namespace grundy {

// The most points that all entries of "runs" may have together, and likewise of "instances".
inline constexpr std::uint64_t kMostGridPoints = 100'000;

class Grid {
 public:
  // The members named in `fixed` are no axes, and no part of the points. Refuses a grid of more
  // than `room` points without expanding it.
  Grid(const ConfigNode& entry, const KeyList& fixed, std::uint64_t room);

  std::uint64_t size() const { return size_; }

  // An object with one value for each key. The last key changes fastest.
  Json point(std::uint64_t index) const;

  // Whether the key has more than one value.
  bool varies(std::string_view key) const;

  // An object with the values of this key, then with those of the keys zipped with it.
  Json zip_of(std::string_view key) const;

 private:
  struct Axis {
    std::string key;
    std::vector<Json> values;
    std::size_t leader = 0;    // the first axis of its zip, or itself
    std::uint64_t stride = 1;  // set for leaders
  };

  void zip(const ConfigNode& keys);

  std::vector<Axis> axes_;
  std::uint64_t size_ = 1;
};

}  // namespace grundy
