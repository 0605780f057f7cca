#include "grundy/sweep/compare/comparison.hpp"

#include <set>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "grundy/support/input_error.hpp"
#include "grundy/sweep/compare/cautions.hpp"

namespace grundy {

// visit(the sweep, the record, its entrant, whether it is chosen)
template <class Visit>
void Comparison::for_each_record(const Visit& visit) const {
  for (const Sweep& sweep : sweeps_) {
    for (std::size_t number = 0; number < sweep.records.size(); ++number) {
      visit(sweep, *sweep.records[number],
            entrants_[sweep.first_entrant + sweep.places[number].spec], sweep.chosen[number]);
    }
  }
}

Comparison::Comparison(const std::vector<std::string>& paths, ComparisonSettings settings) {
  for (const FolderGroup& group :
       settings.apart ? group_folders(paths) : std::vector{FolderGroup{"", paths}}) {
    Sweep& sweep = sweeps_.emplace_back(group.paths, settings.all, families_);
    sweep.name = group.name;
    sweep.first_entrant = entrants_.size();
    sweep.chosen.assign(sweep.records.size(), true);
    for (const RunSpec& spec : sweep.specs) {
      entrants_.push_back({&spec, Criteria(spec), sweeps_.size() - 1});
    }
  }
  find_methods(entrants_);
  if (sweeps_.size() > 1) set_apart();
  variants_ = name_variants(entrants_);
  if (!settings.filter.empty()) choose(settings.filter);
}

void Comparison::set_apart() {
  std::unordered_map<std::uint64_t, const Sweep*> asker;
  std::unordered_set<std::uint64_t> contested;
  for_each_record([&](const Sweep& sweep, const RecordSummary& record, const Entrant& own, bool) {
    const std::uint64_t graph = record.graph != 0 ? record.graph : record.naming;
    const auto k = static_cast<std::uint64_t>(record.k);
    const std::uint64_t question = Hasher().add(own.method).add(graph).add(k).value();
    if (asker.try_emplace(question, &sweep).first->second != &sweep) contested.insert(own.method);
  });
  for (Entrant& entrant : entrants_) {
    if (contested.contains(entrant.method)) entrant.apart = sweeps_[entrant.sweep].name;
  }
}

void Comparison::choose(Filter& filter) {
  std::set<std::pair<const Sweep*, std::uint64_t>> split_runs;  // that were chosen
  for_each_row([&](const Row& row) {
    Sweep& sweep = sweeps_[row.sweep];
    const bool chosen = sweep.chosen[row.number] = filter.matches({&row.record.root()});
    if (chosen) split_runs.emplace(&sweep, sweep.records[row.number]->piece_of);
  });
  filter.check_keys();
  for (Sweep& sweep : sweeps_) {
    for (std::size_t number = 0; number < sweep.records.size(); ++number) {
      const std::uint64_t whole = sweep.records[number]->piece_of;
      if (whole != 0) sweep.chosen[number] = split_runs.contains({&sweep, whole});
    }
  }
}

void Comparison::for_each_row(const std::function<void(const Row&)>& visit) {
  // A million records may share a name, so each is quoted once.
  std::unordered_map<const std::string*, std::string> known_names;
  const auto quoted = [&](const std::string& name) {
    const auto [known, fresh] = known_names.try_emplace(&name);
    if (fresh && !name.empty()) known->second = to_line(name);
    return known->second;
  };
  JsonLine row;
  for (std::size_t index = 0; index < sweeps_.size(); ++index) {
    Sweep& sweep = sweeps_[index];
    sweep.for_each_line([&](std::size_t number, std::string_view line) {
      const RecordSummary& record = *sweep.records[number];
      const Entrant& entrant = entrants_[sweep.first_entrant + sweep.places[number].spec];
      const RunSpec& spec = *entrant.spec;
      if (!row.parse_again(line)) throw InputError("the records changed while they were read");
      row.set("variant", quoted(variants_[entrant.variant].name));
      row.set("family", quoted(families_.name_of(row.root())));
      row.set("graph_copy", std::to_string(sweep.places[number].copy));
      if (record.proof_lost) row.set("proof_checked", "false");
      if (spec.k_offset) {
        const RecordSummary* known = sweep.known_numbers.find(record.graph, problem_of(spec));
        row.set("relative_k", to_line(spec.asked["k"]));
        row.set("number", known != nullptr ? std::to_string(known->lower) : "");
      }
      const char* solved =
          entrant.criteria.solved_by(sweep.splits.whole_of(record)) ? "true" : "false";
      row.set("solved", entrant.criteria.can_solve ? solved : "");
      visit({row, index, number, entrant, sweep.chosen[number]});
    });
  }
}

std::vector<VariantCounts> Comparison::counts() const {
  std::vector<VariantCounts> counts(variants_.size());
  for_each_record(
      [&](const Sweep& sweep, const RecordSummary& record, const Entrant& entrant, bool) {
        VariantCounts& own = counts[entrant.variant];
        own.count(record);
        if (!entrant.criteria.can_solve) return;
        own.can_solve = true;
        if (entrant.criteria.solved_by(sweep.splits.whole_of(record))) ++own.solved;
      });
  for (const Sweep& sweep : sweeps_) {
    for (const auto& [spec, runs] : sweep.missing_by_spec) {
      counts[entrants_[sweep.first_entrant + spec].variant].missing += runs;
    }
  }
  return counts;
}

std::vector<std::string> Comparison::warnings() const {
  std::vector<std::string> found;
  for (const Sweep& sweep : sweeps_) {
    found.insert(found.end(), sweep.warnings.begin(), sweep.warnings.end());
  }
  return found;
}

std::vector<std::string> Comparison::cautions() const {
  Cautions cautions;
  for_each_record(
      [&](const Sweep& sweep, const RecordSummary& record, const Entrant& entrant, bool chosen) {
        if (chosen) cautions.add(record, sweep.index, entrant.criteria, variants_[entrant.variant]);
      });
  return cautions.sentences();
}

std::vector<std::string> Comparison::contradictions() const {
  if (sweeps_.size() == 1) return sweeps_[0].totals.contradictions();
  CrossCheck all;
  for (const Sweep& sweep : sweeps_) sweep.known_numbers.add_claims_to(all);
  for (const Sweep& sweep : sweeps_) {
    for (const RecordSummary* record : sweep.records) all.check(sweep.splits.whole_of(*record));
  }
  return all.contradictions();
}

}  // namespace grundy
