// The records of any number of files, one for each id. Holds their summaries and places, and reads
// a line again when it is asked for.
#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/catalog/records/record_fields.hpp"
#include "grundy/support/build_info.hpp"
#include "grundy/sweep/common/identity.hpp"
#include "grundy/sweep/common/json_line.hpp"
#include "grundy/sweep/system/files.hpp"

namespace grundy {

inline constexpr int kNoUpperBound = INT32_MAX;

struct LinePlace {
  std::uint64_t offset = 0;
  std::uint32_t length = 0;
  std::uint32_t file = 0;
};

// What resuming, counting and cross-checking need to know of a record.
struct RecordSummary {
  std::uint64_t id = 0;
  std::uint64_t graph = 0;     // 0 where the record names none
  std::uint64_t piece_of = 0;  // 0 for a whole run
  std::uint64_t naming = 0;
  std::uint64_t solver = 0;  // the hash of the user's own solver
  float all_seconds = 0;
  float seconds = 0;       // that the limit is for: less than all, in a split search
  float cpu_seconds = -1;  // where it was not measured
  float time_limit = 0;    // 0 for none, like the next two
  float cpu_limit = 0;
  float memory_mb = 0;
  int k = -1;  // where the number is asked
  int lower = 0;
  int upper = kNoUpperBound;
  std::uint32_t attempt = 1;
  std::uint32_t repeat = 0;
  std::uint16_t build = 0;      // an index into RecordScanner::builds
  std::uint16_t processor = 0;  // and into RecordScanner::processors
  std::uint16_t doubt = 0;      // and into RecordScanner::doubts
  bool settled = false;         // this attempt gave a yes or a no, or met its bounds
  bool asks_proof = false;
  bool proof_checked = false;
  bool proof_lost = false;  // it was checked, but its file is gone or changed
  Status status = Status::ok;
  std::optional<Problem> problem = Request().problem;  // none for one that this release lacks
  LinePlace place;

  bool failed() const { return status == Status::error || status == Status::out_of_memory; }
  bool lacks_check() const { return asks_proof && !proof_checked && upper != kNoUpperBound; }
  bool met_cpu_limit() const { return cpu_limit > 0 && cpu_seconds >= cpu_limit; }
};

// Whether a limit allows more than another. 0 is no limit.
inline bool looser(float limit, float other) {
  return other > 0 && (limit == 0 || limit > 1.000001 * other);
}

class RecordScanner {
 public:
  // Nothing for a line that is no record. Throws InputError for a record of a later schema.
  std::optional<RecordSummary> scan(std::string_view line);

  // Of the records so far. The first build is this program, as in "0.1.0 (commit 1a2b3c)".
  std::vector<std::string> builds{build_text(build_info().version, build_info().commit)};
  std::vector<std::string> processors;
  std::vector<std::string> doubts{""};  // about a file's reading, each after the file's name
  std::set<std::string> unknown_problems;

  // Where the next records' proofs are, if that is known.
  std::filesystem::path folder;

 private:
  static std::string build_text(std::string_view version, std::string_view commit);

  JsonLine line_;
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
  // folders the best status stands, then the loosest limit. A file of records has no folder.
  void next_source(const std::filesystem::path& folder = {}) {
    ++source_;
    scanner_.folder = folder;
  }

  // How many records had an id that another folder has too.
  std::uint64_t shared() const { return shared_; }

  // In the order in which their ids first came.
  const std::deque<RecordSummary>& records() const { return records_.values(); }
  std::optional<std::size_t> position_of(std::uint64_t id) const {
    return records_.position_of(id);
  }
  const RecordSummary* find(std::uint64_t id) const;

  const std::vector<File>& files() const { return files_; }
  const std::vector<std::string>& builds() const { return scanner_.builds; }
  const std::vector<std::string>& processors() const { return scanner_.processors; }
  const std::vector<std::string>& doubts() const { return scanner_.doubts; }

  // One for each problem that this release does not know.
  std::vector<std::string> problem_warnings() const;

  // Valid until the next call.
  std::string_view line(const LinePlace& place);
  Json json(const RecordSummary& record) { return stored_json(line(record.place)); }

 private:
  void add(RecordSummary record);

  RecordScanner scanner_;
  std::vector<File> files_;
  IdMap<RecordSummary> records_;
  std::size_t source_ = 0;
  std::uint64_t shared_ = 0;

  // The bytes that `line` read last.
  std::string window_;
  LinePlace window_place_;
  Descriptor window_file_;
};

}  // namespace grundy
