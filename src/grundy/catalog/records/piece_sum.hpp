// The record of a split run, from those of its pieces, by the rules in the table of fields.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <tuple>

#include "grundy/catalog/json.hpp"
#include "grundy/catalog/records/record_fields.hpp"

namespace grundy {

class PieceSum {
 public:
  // The pieces of one split, each once and in any order. `first_trial` or `piece` gives their true
  // order.
  void add(const Json& piece);

  // With pieces missing, the status is `timeout`, the counts are those of the pieces that ran, and
  // there is no upper bound. A search says no where all its pieces are exhausted.
  Json record() const;

 private:
  void conclude_search(Json& record) const;

  Json sum_ = Json::object();
  std::uint64_t pieces_ = 0;
  Json finished_log10_;  // of the colourings behind `covered`
  bool all_covered_ = true;
  std::map<Json, std::set<Json>> exhausted_;  // the pieces, by the order of their search

  // Of a search: the first piece with a witness, or else the longest. Limits are judged on it.
  Json decisive_;
  std::tuple<bool, double> decisive_rank_;

  // For each group of fields that go together, the rank of the piece that they are from.
  std::map<FieldRow::Merge, std::tuple<bool, int, std::uint64_t>> leaders_;
};

}  // namespace grundy
