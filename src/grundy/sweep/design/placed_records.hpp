// The records of one sweep, each traced to the run spec and the instance that it was made for.
//
// A record's line in plan.txt says both, given the config in the manifest. So a record made under
// an earlier limit or label belongs where a fresh one would, and equal graphs stay two instances.
// A record that no plan at hand asks for gets a run spec made from its own fields.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "grundy/sweep/design/graph_families.hpp"
#include "grundy/sweep/store/results.hpp"

namespace grundy {

struct Placement {
  static constexpr std::uint32_t kNowhere = UINT32_MAX;

  std::uint32_t spec = kNowhere;
  std::uint32_t copy = 0;  // how many earlier instances are the same graph
};

class PlacedRecords {
 public:
  // Adds the sweep's graphs to `families`.
  PlacedRecords(const std::vector<std::string>& paths, bool all, GraphFamilies& families);

  Results& results() { return results_; }
  const Results& results() const { return results_; }
  const std::deque<RunSpec>& specs() const { return specs_; }

  // For each of Results::records.
  const std::vector<Placement>& places() const { return places_; }

  // For each run spec, how many of its runs have no record.
  const std::vector<std::uint64_t>& missing() const { return missing_; }

  std::vector<std::string> warnings() const;

 private:
  void place_by_plan(const Config& config, const std::vector<std::uint64_t>& plan);
  void place_strays(GraphFamilies& families);

  Results results_;
  std::deque<RunSpec> specs_;
  std::vector<Placement> places_;
  std::vector<std::uint64_t> missing_;
  std::vector<bool> counted_missing_;  // for each of Results::missing
  std::vector<std::string> warnings_;
};

}  // namespace grundy
