#include "grundy/sweep/store/split_runs.hpp"

#include <algorithm>
#include <tuple>

#include "grundy/catalog/records/piece_sum.hpp"

namespace grundy {

void SplitRuns::add(const RecordSummary& record) {
  if (record.piece_of != 0) pieces_[record.piece_of].push_back(&record);
}

void SplitRuns::sum_searches(RecordIndex& index) {
  RecordScanner scanner;
  for (const auto& [id, pieces] : pieces_) {
    if (!index.json(*pieces.front()).contains("asked_pieces")) continue;
    if (const auto whole = scanner.scan(to_line(sum_of(id, index)))) searches_[id] = *whole;
  }
}

const RecordSummary* SplitRuns::first_piece(std::uint64_t id) const {
  const auto pieces = pieces_.find(id);
  return pieces == pieces_.end() ? nullptr : pieces->second.front();
}

Json SplitRuns::sum_of(std::uint64_t id, RecordIndex& index) const {
  // The pieces of two different splits overlap, so only the one that came furthest counts.
  std::map<Json, PieceSum> by_split;
  for (const RecordSummary* piece : pieces_.at(id)) {
    const Json record = index.json(*piece);
    by_split[record.at("pieces")].add(record);
  }
  std::vector<Json> sums;
  for (const auto& [count, sum] : by_split) sums.push_back(sum.record());
  return std::ranges::max(sums, {}, [](const Json& sum) {
    return std::tuple(!sum.contains("trials") && sum.contains("decided_by"),
                      sum["pieces_summed"] == sum["pieces"], sum.value("trials", 0.0));
  });
}

const RecordSummary& SplitRuns::whole_of(const RecordSummary& record) const {
  const auto whole = searches_.find(record.piece_of);
  return whole == searches_.end() ? record : whole->second;
}

bool SplitRuns::replace(const RecordSummary& unsplit) const {
  const auto search = searches_.find(unsplit.id);
  if (search == searches_.end()) return pieces_.contains(unsplit.id);
  return search->second.settled || !unsplit.settled;
}

}  // namespace grundy
