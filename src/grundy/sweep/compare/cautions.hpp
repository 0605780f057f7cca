// What weakens a comparison of records: mixed builds, processors and solvers, unequal limits, runs
// that did not get their processor, and files whose reading was in doubt.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "grundy/sweep/compare/variants.hpp"
#include "grundy/sweep/store/record_index.hpp"

namespace grundy {

class Cautions {
 public:
  // `criteria` and `variant` must outlive this.
  void add(const RecordSummary& record, const RecordIndex& index, const Criteria& criteria,
           const Variant& variant);

  std::vector<std::string> sentences() const;

 private:
  using Counts = std::map<std::string, std::uint64_t>;

  // The values of one kind of limit on one problem and k. 0 is none.
  struct Limits {
    float loosest = -1;
    std::map<float, Counts> stopped;  // the runs that met each, by variant
  };

  std::vector<std::string> unequal_limits() const;

  Counts builds_;
  Counts processors_;
  Counts starved_;
  Counts overtime_;
  std::set<std::string> split_;
  std::set<std::string> doubts_;
  double least_share_ = 1;
  std::map<const Variant*, std::set<std::uint64_t>> solvers_;
  std::map<std::tuple<std::string_view, std::optional<Problem>, int>, std::array<Limits, 3>>
      limits_;
};

}  // namespace grundy
