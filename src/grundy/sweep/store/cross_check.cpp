#include "grundy/sweep/store/cross_check.hpp"

#include <fmt/format.h>

#include "grundy/sweep/config/identity.hpp"

namespace grundy {
namespace {

std::string claimant_text(std::uint64_t id) {
  return id == kKnownNumberId ? "its record in numbers/"
                              : "record " + identity_text(kRunLetter, id);
}

}  // namespace

std::optional<std::string> CrossCheck::add(const RecordSummary& record) {
  if (record.graph == 0 || (record.lower == 0 && record.upper == kNoUpperBound))
    return std::nullopt;
  const std::size_t graph = graphs_.add(record.graph);
  auto& [by_problem, reported] = graph < claims_.size() ? claims_[graph] : claims_.emplace_back();
  Bounds& own = by_problem[record.problem == Problem::partial ? 1 : 0];
  if (record.lower > own.lower) {
    own.lower = record.lower;
    own.lower_id = record.id;
  }
  if (record.upper < own.upper) {
    own.upper = record.upper;
    own.upper_id = record.id;
  }

  constexpr std::array kNumbers = {"Grundy number", "partial Grundy number"};
  for (std::size_t below = 0; below < 2 && !reported; ++below) {
    for (std::size_t above = below; above < 2; ++above) {
      const Bounds& low = by_problem[below];
      const Bounds& high = by_problem[above];
      if (low.lower <= high.upper) continue;
      reported = true;
      return fmt::format(
          "CONTRADICTION on graph {}: {} has the {} at least {}, but {} has the {} "
          "at most {}",
          identity_text(kGraphLetter, record.graph), claimant_text(low.lower_id), kNumbers[below],
          low.lower, claimant_text(high.upper_id), kNumbers[above], high.upper);
    }
  }
  return std::nullopt;
}

}  // namespace grundy
