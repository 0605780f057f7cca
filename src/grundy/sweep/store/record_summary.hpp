// What resuming, counting and cross-checking need to know of a record.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/catalog/records/record_fields.hpp"
#include "grundy/sweep/store/json_fields.hpp"

namespace grundy {

inline constexpr int kNoUpperBound = INT32_MAX;

struct RecordSummary {
  std::uint64_t id = 0;
  std::uint64_t graph = 0;     // 0 where the record names none
  std::uint64_t piece_of = 0;  // 0 for a whole run
  std::uint64_t naming = 0;
  std::uint64_t solver = 0;  // the hash of the user's own solver
  float seconds = 0;
  float cpu_seconds = -1;  // where it was not measured
  float time_limit = 0;    // 0 for none, like the next two
  float cpu_limit = 0;
  float memory_mb = 0;
  int k = -1;  // where the number is asked
  int lower = 0;
  int upper = kNoUpperBound;
  std::uint32_t attempt = 1;
  std::uint32_t repeat = 0;
  std::uint32_t instance_start = 0;  // of that field's value, in the line
  std::uint32_t instance_size = 0;
  std::uint16_t build = 0;      // an index into RecordScanner::builds
  std::uint16_t processor = 0;  // and into RecordScanner::processors
  bool settled = false;         // this attempt gave a yes or a no, or met its bounds
  bool exported = false;        // it has the fields that an export adds
  bool asks_proof = false;
  bool proof_checked = false;
  Status status = Status::ok;
  Problem problem = Problem::grundy;

  bool failed() const { return status == Status::error || status == Status::out_of_memory; }
  bool lacks_check() const { return asks_proof && !proof_checked && upper != kNoUpperBound; }
  bool met_cpu_limit() const { return cpu_limit > 0 && cpu_seconds >= cpu_limit; }
};

// Whether a limit allows more than another. 0 is no limit.
inline bool looser(float limit, float other) {
  return other > 0 && (limit == 0 || limit > 1.000001 * other);
}

// "0.1.0 (commit 1a2b3c)"
std::string build_text(std::string_view version, std::string_view commit);

class RecordScanner {
 public:
  // Nothing for a line that is no record. Throws InputError for a record of a later schema.
  std::optional<RecordSummary> scan(std::string_view line);

  // The builds that wrote the records so far. The first is this program.
  const std::vector<std::string>& builds() const { return builds_; }
  const std::vector<std::string>& processors() const { return processors_; }

  RecordScanner();

 private:
  std::vector<JsonField> fields_;
  std::vector<std::string> builds_;
  std::vector<std::string> processors_;
};

}  // namespace grundy
