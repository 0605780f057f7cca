// What a user's solver says beside its orders: a log, and metrics for its record.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "grundy/sweep/plan/job.hpp"
#include "grundy/sweep/system/files.hpp"

namespace grundy {

// From the sweep's folder: logs/ID.log, or logs/ID.2.log for a second attempt.
std::string log_name(const Job& job);

// Written as it comes, so that it can be followed. Of a long one the start and the end are kept.
class SolverLog {
 public:
  // The file is made at the first text. With an empty path, or a full disk, there is none.
  explicit SolverLog(std::filesystem::path path) : path_(std::move(path)) {}

  void add(std::string_view text);

  // Whether there is a file.
  bool finish();

 private:
  std::filesystem::path path_;
  Descriptor file_;
  std::size_t size_ = 0;  // of all that was added
  std::string tail_;
};

// Adds those of a comment such as "metric nodes=12 phase=two". A later value replaces an earlier.
void read_metrics(std::string_view comment, Json& metrics);

}  // namespace grundy
