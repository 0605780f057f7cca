#include "grundy/sweep/store/totals.hpp"

#include <fmt/format.h>

namespace grundy {
namespace {

std::string claimant_text(std::uint64_t id) {
  return id == kKnownNumberId ? "its record in numbers/"
                              : "record " + identity_text(kRunLetter, id);
}

}  // namespace

void RecordCounts::count(const RecordSummary& record) {
  ++total;
  ++by_status.at(static_cast<std::size_t>(record.status));
  if (record.proof_checked) ++checked;
  if (record.lacks_check()) ++unchecked;
}

std::string RecordCounts::statuses_text() const {
  std::string text = fmt::format("{} ok", with(Status::ok));
  for (const Status status : {Status::timeout, Status::out_of_memory, Status::error}) {
    if (with(status) > 0) text += fmt::format(", {} {}", with(status), status_text(status));
  }
  return text;
}

bool CrossCheck::check(const RecordSummary& record) {
  if (!record.problem || record.graph == 0) return false;
  if (record.lower == 0 && record.upper == kNoUpperBound) return false;
  Claims& claims = by_graph_[record.graph];
  const auto bounds_on = [&](Problem problem) -> Bounds& {
    return claims.by_problem.at(static_cast<std::size_t>(problem));
  };
  Bounds& own = bounds_on(*record.problem);
  if (record.lower > own.lower) own = {record.lower, own.upper, record.id, own.upper_id};
  if (record.upper < own.upper) own = {own.lower, record.upper, own.lower_id, record.id};
  if (claims.reported) return false;

  for (const ProblemRow& below : problem_table()) {
    for (const ProblemRow& above : problem_table()) {
      const Bounds& low = bounds_on(below.problem);
      const Bounds& high = bounds_on(above.problem);
      if (low.lower <= high.upper || !is_at_most(below.problem, above.problem)) continue;
      contradictions_.push_back(fmt::format(
          "CONTRADICTION on graph {}: {} has the {} at least {}, but {} has the {} at most {}",
          identity_text(kGraphLetter, record.graph), claimant_text(low.lower_id), below.title,
          low.lower, claimant_text(high.upper_id), above.title, high.upper));
      return claims.reported = true;
    }
  }
  return false;
}

}  // namespace grundy
