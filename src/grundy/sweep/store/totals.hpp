// What a set of records comes to: how their runs ended, and whether they contradict each other.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/sweep/store/record_index.hpp"

namespace grundy {

struct RecordCounts {
  std::uint64_t total = 0;
  std::array<std::uint64_t, 4> by_status{};
  std::uint64_t checked = 0;  // like the next, of the upper bounds whose runs asked for a proof
  std::uint64_t unchecked = 0;

  void count(const RecordSummary& record);
  std::uint64_t with(Status status) const { return by_status.at(static_cast<std::size_t>(status)); }
  std::uint64_t failed() const { return with(Status::error) + with(Status::out_of_memory); }

  // "118 ok, 2 timeout"
  std::string statuses_text() const;
};

// Stands for the id of a record in `numbers/`, which is no run of the sweep.
inline constexpr std::uint64_t kKnownNumberId = 0;

// Records about one graph must agree: no lower bound on a number is above an upper bound on it, or
// on a number that it is at most. A yes to k is the lower bound k, and a no the upper bound k - 1.
class CrossCheck {
 public:
  // True where the record is the first to give a contradiction on its graph.
  bool check(const RecordSummary& record);

  const std::vector<std::string>& contradictions() const { return contradictions_; }

 private:
  struct Bounds {
    int lower = 0;
    int upper = kNoUpperBound;
    std::uint64_t lower_id = 0;
    std::uint64_t upper_id = 0;
  };
  struct Claims {
    std::array<Bounds, kProblems.size()> by_problem;
    bool reported = false;
  };

  IdMap<Claims> by_graph_;
  std::vector<std::string> contradictions_;
};

struct Totals : RecordCounts, CrossCheck {
  // Counts and checks.
  bool add(const RecordSummary& record) {
    count(record);
    return check(record);
  }
};

}  // namespace grundy
