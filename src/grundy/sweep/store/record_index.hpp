// The records of any number of files, one for each id. Holds their summaries and places, and reads
// a line again when it is asked for.
#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/sweep/store/id_numbers.hpp"
#include "grundy/sweep/store/record_summary.hpp"
#include "grundy/sweep/system/files.hpp"

namespace grundy {

struct LinePlace {
  std::uint64_t offset = 0;
  std::uint32_t length = 0;
  std::uint32_t file = 0;
};

struct IndexedRecord : RecordSummary {
  LinePlace place;
};

class RecordIndex {
 public:
  struct File {
    std::filesystem::path path;
    std::size_t source = 0;
    Descriptor held;
    std::vector<LinePlace> superseded;  // by another record with their id
    std::vector<LinePlace> damaged;     // whole lines that are no record
    std::optional<LinePlace> torn;      // a last line without its end, and no record
    bool ended = true;                  // whether its last line has its end
  };

  // Of records with one id the latest attempt stands, then the best status, then the first seen.
  // `hold` keeps the file open, for one that a sweep may replace meanwhile.
  void add_file(const std::filesystem::path& path, bool hold);

  // The files from here on are another folder's, which counts its attempts by itself. Between
  // folders the best status stands, then the loosest limit.
  void next_source() { ++source_; }

  // How many records had an id that another folder has too.
  std::uint64_t shared() const { return shared_; }

  // In the order in which their ids first came.
  const std::deque<IndexedRecord>& records() const { return records_; }
  const IndexedRecord* find(std::uint64_t id) const;
  std::optional<std::size_t> position_of(std::uint64_t id) const { return ids_.find(id); }

  const std::vector<File>& files() const { return files_; }
  const std::vector<std::string>& builds() const { return scanner_.builds(); }
  const std::vector<std::string>& processors() const { return scanner_.processors(); }

  // Valid until the next call.
  std::string_view line(const LinePlace& place);

 private:
  void add(IndexedRecord record);

  RecordScanner scanner_;
  std::vector<File> files_;
  std::deque<IndexedRecord> records_;
  IdNumbers ids_;
  std::size_t source_ = 0;
  std::uint64_t shared_ = 0;

  // The bytes that `line` read last.
  std::string window_;
  LinePlace window_place_;
  Descriptor window_file_;
};

}  // namespace grundy
