// The graphs' numbers that a folder keeps for relative values of k. Each is a whole record with
// equal bounds, in a file of `numbers/` that one process wrote.
#pragma once

#include <cstdint>
#include <map>
#include <utility>

#include "grundy/certificate/problem.hpp"
#include "grundy/sweep/store/folder.hpp"
#include "grundy/sweep/store/record_summary.hpp"
#include "grundy/sweep/store/tally.hpp"

namespace grundy {

class KnownNumbers {
 public:
  void read(const SweepFolder& folder);

  // Takes only a record that settles its number. What this build proved replaces another's.
  void add(const RecordSummary& record);

  // Null where the number is not known. It is the record's `lower`.
  const RecordSummary* find(std::uint64_t graph, Problem problem) const;

  // So that a run's answer is checked against its graph's number too.
  void add_claims_to(Tally& tally) const;

 private:
  std::map<std::pair<std::uint64_t, Problem>, RecordSummary> records_;
};

}  // namespace grundy
