// The records of one or more sweep folders as a reader wants them: merged, and only those that the
// folders' configs ask for. Takes no lock and writes nothing, so a sweep may be running.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/sweep/store/folder.hpp"
#include "grundy/sweep/store/known_numbers.hpp"
#include "grundy/sweep/store/tally.hpp"

namespace grundy {

class Results {
 public:
  // A path is a sweep's folder or a file of records. `all` adds the records of earlier configs.
  Results(const std::vector<std::string>& paths, bool all);

  const std::vector<SweepFolder>& folders() const { return folders_; }

  // For each folder the ids of its plan, in order; empty where it has none.
  const std::vector<std::vector<std::uint64_t>>& plans() const { return plans_; }

  RecordIndex& index() { return index_; }
  const RecordIndex& index() const { return index_; }
  const std::vector<const IndexedRecord*>& records() const { return records_; }
  const Tally& tally() const { return tally_; }
  const KnownNumbers& known_numbers() const { return known_numbers_; }

  // The place of an id's record in records().
  std::optional<std::size_t> number_of(std::uint64_t id) const;

  // The ids that have no record, sorted.
  const std::vector<std::uint64_t>& missing() const { return missing_; }

  // Of damaged lines and records left out.
  std::vector<std::string> warnings() const;

  // Each record as a line, with the pieces of a split run summed into one. `number` is its place in
  // records(), or that of its first piece.
  void for_each_line(const std::function<void(std::size_t number, std::string_view line)>& visit);

  // The record, piece or sum of pieces whose id starts so. Throws InputError unless there is one.
  Json record_named(const std::string& id);

 private:
  Json sum_of(const std::vector<const IndexedRecord*>& pieces);

  std::vector<SweepFolder> folders_;
  std::vector<std::vector<std::uint64_t>> plans_;
  RecordIndex index_;
  std::vector<const IndexedRecord*> records_;
  std::vector<std::uint32_t> numbers_;  // for each record of the index
  std::vector<std::uint64_t> missing_;
  std::map<std::uint64_t, std::vector<const IndexedRecord*>> pieces_;
  KnownNumbers known_numbers_;
  Tally tally_;
};

}  // namespace grundy
