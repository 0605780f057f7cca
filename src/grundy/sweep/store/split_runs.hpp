// The stored pieces of split runs, and the whole runs that they make.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "grundy/sweep/store/record_index.hpp"

namespace grundy {

class SplitRuns {
 public:
  // Takes a record of the index, if it is a piece.
  void add(const RecordSummary& record);

  // After the last `add`. The pieces of a search settle nothing by themselves, so it is summed now.
  void sum_searches(RecordIndex& index);

  // Null unless a run with this id has a piece.
  const RecordSummary* first_piece(std::uint64_t id) const;

  Json sum_of(std::uint64_t id, RecordIndex& index) const;

  // What says whether a record's question is settled: the whole search that it is a piece of, or
  // else the record itself.
  const RecordSummary& whole_of(const RecordSummary& record) const;

  // Where a run is stored both whole and in pieces, the pieces stand, unless they leave open a
  // search that the whole one settled.
  bool replace(const RecordSummary& unsplit) const;

 private:
  std::map<std::uint64_t, std::vector<const RecordSummary*>> pieces_;
  std::map<std::uint64_t, RecordSummary> searches_;
};

}  // namespace grundy
