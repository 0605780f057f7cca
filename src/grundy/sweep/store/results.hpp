// The records of one or more sweep folders as a reader wants them: merged, and only those that the
// folders' configs ask for. Takes no lock and writes nothing, so a sweep may be running.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grundy/sweep/store/folder.hpp"
#include "grundy/sweep/store/split_runs.hpp"
#include "grundy/sweep/store/totals.hpp"

namespace grundy {

// The graphs' numbers that a folder keeps for relative values of k. Each is a whole record with
// equal bounds, in a file of `numbers/` that one process wrote.
class KnownNumbers {
 public:
  void read(const SweepFolder& folder);

  // Takes only a record that settles its number. What this build proved replaces another's.
  void add(const RecordSummary& record);

  // Null where the number is not known. It is the record's `lower`.
  const RecordSummary* find(std::uint64_t graph, Problem problem) const;

  // So that a run's answer is checked against its graph's number too.
  void add_claims_to(CrossCheck& check) const;

 private:
  std::map<std::pair<std::uint64_t, Problem>, RecordSummary> records_;
};

class Results {
 public:
  // A path is a sweep's folder or a file of records. `all` adds the records of earlier configs.
  Results(const std::vector<std::string>& paths, bool all);

  // The place of an id's record in `records`.
  std::optional<std::size_t> number_of(std::uint64_t id) const;

  // Each record as a line, with the pieces of a split run summed into one. `number` is its place in
  // `records`, or that of its first piece.
  void for_each_line(const std::function<void(std::size_t number, std::string_view line)>& visit);

  // The record, piece or sum of pieces whose id starts so. Throws InputError unless there is one.
  Json record_named(const std::string& id);

  std::vector<SweepFolder> folders;
  std::vector<std::vector<std::uint64_t>> plans;  // each folder's planned_ids
  RecordIndex index;
  std::vector<const RecordSummary*> records;
  std::vector<std::uint64_t> missing;  // the planned ids that have no record, sorted
  KnownNumbers known_numbers;
  SplitRuns splits;
  Totals totals;
  std::vector<std::string> warnings;  // of damaged lines, and of records left out or not understood

 private:
  std::vector<std::uint32_t> numbers_;  // for each record of the index
};

}  // namespace grundy
