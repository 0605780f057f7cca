// The records of one sweep, each traced to the run spec and the instance that it was made for.
//
// A record's line in plan.txt says both, given the config in the manifest. So a record made under
// an earlier limit or label belongs where a fresh one would, and equal graphs stay two instances.
// A record that no plan at hand asks for gets a run spec made from its own fields.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "grundy/sweep/common/json_line.hpp"
#include "grundy/sweep/plan/config.hpp"
#include "grundy/sweep/store/results.hpp"

namespace grundy {

// A family is the graphs of one generator that differ only in size, and in what the config zips
// with the size. Growth is fitted within a family. A file belongs to none.
class GraphFamilies {
 public:
  void add(const Config& config);

  // For a record whose graph no config at hand describes: only n is its size.
  void add_unplanned(const JsonMember& record);

  // The generator, with the arguments that tell its families apart. Empty for a file. Add all
  // graphs before the first call.
  const std::string& name_of(const JsonMember& record);

 private:
  struct Family {
    std::string generator;
    Json shared;
    std::string name;
  };

  void add_point(const Json& instance, const Json& shared);
  std::uint64_t point_of(const JsonMember& record);
  void give_names();

  std::vector<Family> families_;
  std::unordered_map<std::uint64_t, std::size_t> by_content_;
  std::unordered_map<std::uint64_t, std::size_t> by_point_;
  std::unordered_map<std::uint64_t, std::uint64_t> point_by_spelling_;
  bool named_ = false;
};

struct Placement {
  static constexpr std::uint32_t kNowhere = UINT32_MAX;

  std::uint32_t spec = kNowhere;
  std::uint32_t copy = 0;  // how many earlier instances are the same graph
};

class PlacedResults : public Results {
 public:
  // Adds the sweep's graphs to `families`.
  PlacedResults(const std::vector<std::string>& paths, bool all, GraphFamilies& families);

  std::deque<RunSpec> specs;
  std::vector<Placement> places;                           // for each of `records`
  std::map<std::uint32_t, std::uint64_t> missing_by_spec;  // how many runs have no record

 private:
  void check_plan(const Config& config, const std::vector<std::uint64_t>& plan);
  void place_by_plan(const Config& config, const std::vector<std::uint64_t>& plan);
  void place_unplanned(GraphFamilies& families);

  std::vector<bool> counted_missing_;  // for each of `missing`
};

}  // namespace grundy
