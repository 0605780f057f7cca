#include "grundy/sweep/store/results.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {

void KnownNumbers::read(const SweepFolder& folder) {
  RecordIndex numbers;
  for (const auto& file : folder.number_files()) numbers.add_file(file, false);
  for (const RecordSummary& record : numbers.records()) add(record);
}

void KnownNumbers::add(const RecordSummary& record) {
  if (!record.problem || record.failed() || record.lower != record.upper) return;
  const auto [place, fresh] = records_.try_emplace({record.graph, *record.problem}, record);
  if (record.build == 0) place->second = record;
  place->second.id = kKnownNumberId;
}

const RecordSummary* KnownNumbers::find(std::uint64_t graph, Problem problem) const {
  const auto place = records_.find({graph, problem});
  return place == records_.end() ? nullptr : &place->second;
}

void KnownNumbers::add_claims_to(CrossCheck& check) const {
  for (const auto& [question, record] : records_) check.check(record);
}

Results::Results(const std::vector<std::string>& paths, bool all) {
  namespace fs = std::filesystem;
  std::vector<bool> unplanned_file;  // all its records count
  for (const std::string& path : paths) {
    const SweepFolder folder(path);
    bool planned = false;
    std::error_code ignored;
    if (fs::is_regular_file(path, ignored) && path.ends_with(".jsonl")) {
      index.next_source();
      index.add_file(path, true);
    } else if (fs::exists(folder.manifest(), ignored) || fs::exists(folder.records(), ignored)) {
      folders.push_back(folder);
      folder.add_to(index);
      known_numbers.read(folder);
      planned = !plans.emplace_back(folder.planned_ids()).empty();
    } else {
      throw InputError(path + (fs::exists(path, ignored)
                                   ? " is no folder that 'grundy run' has written"
                                   : ": no such folder"));
    }
    unplanned_file.resize(index.files().size(), all || !planned);
  }

  std::vector<bool> asked_for(index.records().size());
  for (const auto& plan : plans) {
    for (const std::uint64_t id : plan) {
      if (const auto position = index.position_of(id)) {
        asked_for[*position] = true;
      } else {
        missing.push_back(id);
      }
    }
  }
  std::ranges::sort(missing);
  missing.erase(std::unique(missing.begin(), missing.end()), missing.end());

  known_numbers.add_claims_to(totals);
  numbers_.resize(asked_for.size(), UINT32_MAX);
  for (std::size_t position = 0; position < asked_for.size(); ++position) {
    const RecordSummary& record = index.records()[position];
    if (!asked_for[position] && !unplanned_file[record.place.file]) continue;
    numbers_[position] = static_cast<std::uint32_t>(records.size());
    records.push_back(&record);
    splits.add(record);
  }
  splits.sum_searches(index);
  for (const RecordSummary* record : records) {
    totals.count(*record);
    totals.check(splits.whole_of(*record));
  }

  warnings = index.problem_warnings();
  if (const std::size_t others = index.records().size() - records.size(); others > 0) {
    warnings.push_back(counted(others, "record") +
                       " of earlier configs or graphs left out; 'grundy export --all' has them");
  }
  for (const RecordIndex::File& file : index.files()) {
    // A part keeps its torn line for ever, and its run has been made again.
    const std::size_t lines = file.damaged.size() + (file.torn && file.held ? 1 : 0);
    if (lines == 0) continue;
    warnings.push_back(fmt::format("{}: skipped {} with no whole record", file.path.string(),
                                   counted(lines, "line")));
  }
}

std::optional<std::size_t> Results::number_of(std::uint64_t id) const {
  const auto position = index.position_of(id);
  if (!position || numbers_[*position] == UINT32_MAX) return std::nullopt;
  return numbers_[*position];
}

void Results::for_each_line(const std::function<void(std::size_t, std::string_view)>& visit) {
  for (std::size_t number = 0; number < records.size(); ++number) {
    const RecordSummary* record = records[number];
    if (record->piece_of == 0) {
      if (!splits.replace(*record)) visit(number, index.line(record->place));
    } else if (splits.first_piece(record->piece_of) == record) {
      const auto unsplit = number_of(record->piece_of);
      if (!unsplit || splits.replace(*records[*unsplit]))
        visit(number, to_line(splits.sum_of(record->piece_of, index)));
    }
  }
}

Json Results::record_named(const std::string& id) {
  std::set<std::uint64_t> matches;
  for (const RecordSummary* record : records) {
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
  const RecordSummary* record = index.find(*matches.begin());
  return record != nullptr ? index.json(*record) : splits.sum_of(*matches.begin(), index);
}

}  // namespace grundy
