#include "grundy/sweep/store/tally.hpp"

#include <numeric>

#include <fmt/format.h>

namespace grundy {

void Tally::add(const RecordSummary& record) {
  ++by_status_.at(static_cast<std::size_t>(record.status));
  if (record.proof_checked) ++checked_;
  if (record.lacks_check()) ++unchecked_;
  ++by_build_[record.build];
  add_claim(record);
}

void Tally::add_claim(const RecordSummary& record) {
  if (auto contradiction = check_.add(record)) contradictions_.push_back(std::move(*contradiction));
}

std::uint64_t Tally::total() const {
  return std::accumulate(by_status_.begin(), by_status_.end(), std::uint64_t{0});
}

std::string statuses_text(const StatusCounts& counts) {
  std::string text = fmt::format("{} ok", counts[0]);
  for (const Status status : {Status::timeout, Status::out_of_memory, Status::error}) {
    const std::uint64_t count = counts.at(static_cast<std::size_t>(status));
    if (count > 0) text += fmt::format(", {} {}", count, status_text(status));
  }
  return text;
}

std::string Tally::builds_text(const std::vector<std::string>& builds) const {
  std::string text;
  for (const auto& [build, count] : by_build_) {
    text += fmt::format("{}{} from {}", text.empty() ? "" : ", ", count, builds.at(build));
  }
  return text;
}

}  // namespace grundy
