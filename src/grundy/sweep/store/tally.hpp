// What a set of records comes to: counts, builds, failures and contradictions.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "grundy/sweep/store/cross_check.hpp"
#include "grundy/sweep/store/record_summary.hpp"

namespace grundy {

using StatusCounts = std::array<std::uint64_t, 4>;

// "118 ok, 2 timeout"
std::string statuses_text(const StatusCounts& counts);

class Tally {
 public:
  void add(const RecordSummary& record);

  // Checks a record's bounds against the others', without counting it.
  void add_claim(const RecordSummary& record);

  std::uint64_t total() const;
  std::uint64_t with(Status status) const {
    return by_status_.at(static_cast<std::size_t>(status));
  }
  std::uint64_t failed() const { return with(Status::error) + with(Status::out_of_memory); }

  // Of the upper bounds whose runs asked for a proof.
  std::uint64_t checked() const { return checked_; }
  std::uint64_t unchecked() const { return unchecked_; }

  const std::vector<std::string>& contradictions() const { return contradictions_; }

  // How many records each build wrote, by its place in RecordScanner::builds.
  const std::map<std::uint32_t, std::uint64_t>& by_build() const { return by_build_; }

  std::string statuses_text() const { return grundy::statuses_text(by_status_); }

  // "100 from 0.1.0 (commit 1a2b3c), 20 from ..."
  std::string builds_text(const std::vector<std::string>& builds) const;

 private:
  StatusCounts by_status_{};
  std::map<std::uint32_t, std::uint64_t> by_build_;
  std::uint64_t checked_ = 0;
  std::uint64_t unchecked_ = 0;
  CrossCheck check_;
  std::vector<std::string> contradictions_;
};

}  // namespace grundy
