#include "grundy/sweep/store/known_numbers.hpp"

#include "grundy/sweep/store/record_index.hpp"

namespace grundy {

void KnownNumbers::read(const SweepFolder& folder) {
  RecordIndex index;
  for (const auto& file : folder.number_files()) index.add_file(file, false);
  for (const RecordSummary& record : index.records()) add(record);
}

void KnownNumbers::add(const RecordSummary& record) {
  if (record.failed() || record.lower != record.upper) return;
  const auto [place, fresh] = records_.try_emplace({record.graph, record.problem}, record);
  if (record.build == 0) place->second = record;
  place->second.id = kKnownNumberId;
}

const RecordSummary* KnownNumbers::find(std::uint64_t graph, Problem problem) const {
  const auto place = records_.find({graph, problem});
  return place == records_.end() ? nullptr : &place->second;
}

void KnownNumbers::add_claims_to(Tally& tally) const {
  for (const auto& [question, record] : records_) tally.add_claim(record);
}

}  // namespace grundy
