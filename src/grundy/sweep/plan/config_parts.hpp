// The steps of load_config.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/sweep/common/config_node.hpp"
#include "grundy/sweep/plan/config.hpp"

namespace grundy {

// The keys of a config's top and of its parts, for the check and for the schema.
inline const KeyList kTopKeys = {"$schema", "name",    "seed",   "instances",
                                 "runs",    "repeats", "limits", "slurm"};
inline const KeyList kSbatchKeys = {"partition", "account", "qos", "constraint", "time"};

// A k relative to each graph's true number: "number", "number+1", "number-2".
inline constexpr const char* kRelativeKPattern = "^number( *[+-] *[0-9]{1,3})?$";

std::vector<Source> read_sources(const ConfigNode& instances, const Config& config);
std::vector<RunSpec> read_specs(const ConfigNode& runs, const Config& config, const Say& warn);

// The most points that all entries of "runs" may have together, and likewise of "instances".
inline constexpr std::uint64_t kMostGridPoints = 100'000;

// An object of a config as a grid. A list or a range is an axis; the keys named in "zip" advance
// together; the grid is the product of the axes.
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
