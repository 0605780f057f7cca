#include "grundy/sweep/store/results.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "grundy/catalog/records/piece_sum.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/config/identity.hpp"

namespace grundy {

Results::Results(const std::vector<std::string>& paths, bool all) {
  namespace fs = std::filesystem;
  std::vector<bool> unplanned_file;  // all its records count
  for (const std::string& path : paths) {
    const SweepFolder folder(path);
    bool planned = false;
    std::error_code ignored;
    if (fs::is_regular_file(path, ignored) && path.ends_with(".jsonl")) {
      index_.next_source();
      index_.add_file(path, true);
    } else if (fs::exists(folder.manifest(), ignored) || fs::exists(folder.records(), ignored)) {
      folders_.push_back(folder);
      folder.add_to(index_);
      known_numbers_.read(folder);
      planned =
          !plans_.emplace_back(folder.planned_ids().value_or(std::vector<std::uint64_t>())).empty();
    } else {
      throw InputError(path + (fs::exists(path, ignored)
                                   ? " is no folder that 'grundy run' has written"
                                   : ": no such folder"));
    }
    unplanned_file.resize(index_.files().size(), all || !planned);
  }

  std::vector<bool> asked_for(index_.records().size());
  for (const auto& plan : plans_) {
    for (const std::uint64_t id : plan) {
      if (const auto position = index_.position_of(id)) {
        asked_for[*position] = true;
      } else {
        missing_.push_back(id);
      }
    }
  }
  std::ranges::sort(missing_);
  missing_.erase(std::unique(missing_.begin(), missing_.end()), missing_.end());

  known_numbers_.add_claims_to(tally_);
  numbers_.resize(asked_for.size(), UINT32_MAX);
  for (std::size_t position = 0; position < asked_for.size(); ++position) {
    const IndexedRecord& record = index_.records()[position];
    if (!asked_for[position] && !unplanned_file[record.place.file]) continue;
    numbers_[position] = static_cast<std::uint32_t>(records_.size());
    records_.push_back(&record);
    tally_.add(record);
    if (record.piece_of != 0) pieces_[record.piece_of].push_back(&record);
  }
}

std::optional<std::size_t> Results::number_of(std::uint64_t id) const {
  const auto position = index_.position_of(id);
  if (!position || numbers_[*position] == UINT32_MAX) return std::nullopt;
  return numbers_[*position];
}

std::vector<std::string> Results::warnings() const {
  std::vector<std::string> found;
  if (const std::size_t others = index_.records().size() - records_.size(); others > 0) {
    found.push_back(counted(others, "record") +
                    " of earlier configs or graphs left out; 'grundy export --all' has them");
  }
  for (const RecordIndex::File& file : index_.files()) {
    // A part keeps its torn line for ever, and its run has been made again.
    const std::size_t lines = file.damaged.size() + (file.torn && file.held ? 1 : 0);
    if (lines == 0) continue;
    found.push_back(fmt::format("{}: skipped {} with no whole record", file.path.string(),
                                counted(lines, "line")));
  }
  return found;
}

void Results::for_each_line(const std::function<void(std::size_t, std::string_view)>& visit) {
  for (std::size_t number = 0; number < records_.size(); ++number) {
    const IndexedRecord* record = records_[number];
    if (record->piece_of == 0) {
      // The unsplit run of an earlier config gives way to its pieces.
      if (!pieces_.contains(record->id)) visit(number, index_.line(record->place));
    } else if (const auto& pieces = pieces_[record->piece_of]; pieces.front() == record) {
      visit(number, to_line(sum_of(pieces)));
    }
  }
}

Json Results::sum_of(const std::vector<const IndexedRecord*>& pieces) {
  // The ranges of two different splits overlap, so only the one that came furthest counts.
  std::map<Json, PieceSum> by_split;
  for (const IndexedRecord* piece : pieces) {
    const Json record = Json::parse(index_.line(piece->place));
    by_split[record.at("pieces")].add(record);
  }
  std::vector<Json> sums;
  for (const auto& [count, sum] : by_split) sums.push_back(sum.record());
  return std::ranges::max(sums, {}, [](const Json& sum) {
    return std::pair(sum["pieces_summed"] == sum["pieces"], sum.value("trials", 0.0));
  });
}

Json Results::record_named(const std::string& id) {
  std::set<std::uint64_t> matches;
  for (const IndexedRecord* record : records_) {
    for (const std::uint64_t candidate : {record->id, record->piece_of}) {
      if (candidate != 0 && identity_text(kRunLetter, candidate).starts_with(id))
        matches.insert(candidate);
    }
  }
  if (matches.empty())
    throw InputError(fmt::format("no record has an id that starts with '{}'", id));
  if (matches.size() > 1) {
    throw InputError(fmt::format("{} ids start with '{}'; give more of it", matches.size(), id));
  }
  const IndexedRecord* record = index_.find(*matches.begin());
  return record != nullptr ? Json::parse(index_.line(record->place))
                           : sum_of(pieces_[*matches.begin()]);
}

}  // namespace grundy
