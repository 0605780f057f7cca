#include "grundy/sweep/design/design.hpp"

#include <unordered_map>
#include <unordered_set>

#include "grundy/sweep/config/identity.hpp"
#include "grundy/sweep/design/cautions.hpp"
#include "grundy/sweep/design/sweep_groups.hpp"

namespace grundy {
namespace {

// Makes `text` the line up to where more fields can follow, and gives the record's `instance`.
std::string_view open_record(const RecordSummary& record, std::string_view line,
                             std::string& text) {
  if (record.piece_of == 0 && !record.exported) {
    text.assign(line.substr(0, line.rfind('}'))) += ',';
    return line.substr(record.instance_start, record.instance_size);
  }
  std::vector<JsonField> fields;
  split_fields(line, fields);
  std::string_view instance;
  text = "{";
  for (const auto& [key, value] : fields) {
    if (key == "variant" || key == "family" || key == "graph_copy" || key == "solved") continue;
    if (key == "instance") instance = value;
    text.append(key.data() - 1, value.data() + value.size()) += ',';
  }
  return instance;
}

}  // namespace

// visit(sweep, the record's number in it, the record, its entrant's number)
template <class Visit>
void Design::for_each_record(const Visit& visit) const {
  for (const Sweep& sweep : sweeps_) {
    const auto& records = sweep.placed.results().records();
    for (std::size_t number = 0; number < records.size(); ++number) {
      visit(sweep, number, *records[number],
            sweep.first_entrant + sweep.placed.places()[number].spec);
    }
  }
}

Design::Design(const std::vector<std::string>& paths, Reading reading) {
  for (const SweepGroup& group :
       reading.apart ? group_folders(paths) : std::vector{SweepGroup{"", paths}}) {
    Sweep& sweep = sweeps_.emplace_back(group.name, group.paths, reading.all, families_);
    sweep.first_entrant = entrants_.size();
    sweep.chosen.assign(sweep.placed.places().size(), true);
    for (const RunSpec& spec : sweep.placed.specs()) {
      entrants_.push_back({&spec, sweeps_.size() - 1});
      terms_.emplace_back(spec);
    }
  }
  find_methods(entrants_);
  if (sweeps_.size() > 1) set_apart();
  variants_ = name_variants(entrants_);
  if (!reading.filter.empty()) choose(reading.filter);
}

void Design::set_apart() {
  std::unordered_map<std::uint64_t, const Sweep*> asker;
  std::unordered_set<std::uint64_t> contested;
  for_each_record(
      [&](const Sweep& sweep, std::size_t, const RecordSummary& record, std::size_t entrant) {
        const std::uint64_t method = entrants_[entrant].method;
        const std::uint64_t graph = record.graph != 0 ? record.graph : record.naming;
        const auto k = static_cast<std::uint64_t>(record.k);
        const std::uint64_t question = Hasher().add(method).add(graph).add(k).value();
        if (asker.try_emplace(question, &sweep).first->second != &sweep) contested.insert(method);
      });
  for (Entrant& entrant : entrants_) {
    if (contested.contains(entrant.method)) entrant.apart = sweeps_[entrant.sweep].name;
  }
}

void Design::choose(Filter& filter) {
  std::unordered_set<std::uint64_t> wholes;  // the split runs that were chosen
  for_each_row([&](const Row& row) {
    Sweep& sweep = sweeps_[row.sweep];
    const bool chosen = sweep.chosen[row.number] = filter.matches(row.line);
    if (chosen) wholes.insert(sweep.placed.results().records()[row.number]->piece_of + row.sweep);
  });
  filter.check_keys();
  for (std::size_t index = 0; index < sweeps_.size(); ++index) {
    const auto& records = sweeps_[index].placed.results().records();
    for (std::size_t number = 0; number < records.size(); ++number) {
      const std::uint64_t whole = records[number]->piece_of;
      if (whole != 0) sweeps_[index].chosen[number] = wholes.contains(whole + index);
    }
  }
}

void Design::for_each_row(const std::function<void(const Row&)>& visit) {
  std::vector<std::string> quoted_names;
  quoted_names.reserve(variants_.size());
  for (const Variant& variant : variants_) quoted_names.push_back(to_line(variant.name));
  const std::string* family = nullptr;
  std::string family_field;
  std::string text;
  for (std::size_t index = 0; index < sweeps_.size(); ++index) {
    Sweep& sweep = sweeps_[index];
    Results& results = sweep.placed.results();
    results.for_each_line([&](std::size_t number, std::string_view line) {
      const Placement& place = sweep.placed.places()[number];
      const std::size_t entrant = sweep.first_entrant + place.spec;
      const std::size_t variant = entrants_[entrant].variant;
      const IndexedRecord& record = *results.records()[number];
      const std::string_view instance = open_record(record, line, text);
      text.append(R"("variant":)").append(quoted_names[variant]);
      if (const std::string* own = &families_.name_of(instance); own != family) {
        family = own;
        family_field = own->empty() ? "" : R"(,"family":)" + to_line(*own);
      }
      text += family_field;
      text.append(R"(,"graph_copy":)").append(std::to_string(place.copy));
      if (const RunSpec& spec = *entrants_[entrant].spec; spec.k_offset) {
        text.append(R"(,"relative_k":)").append(to_line(spec.asked["k"]));
        if (const auto* known = results.known_numbers().find(record.graph, problem_of(spec))) {
          text.append(R"(,"number":)").append(std::to_string(known->lower));
        }
      }
      if (const Terms& terms = terms_[entrant]; terms.can_solve) {
        text += terms.solved_by(record) ? R"(,"solved":true)" : R"(,"solved":false)";
      }
      visit(
          {text += '}', index, variant, number, sweep.chosen[number], terms_[entrant].time_limit});
    });
  }
}

std::vector<VariantCounts> Design::counts() const {
  std::vector<VariantCounts> counts(variants_.size());
  for_each_record([&](const Sweep&, std::size_t, const RecordSummary& record, std::size_t entrant) {
    VariantCounts& own = counts[entrants_[entrant].variant];
    ++own.by_status.at(static_cast<std::size_t>(record.status));
    if (record.proof_checked) ++own.checked;
    if (!terms_[entrant].can_solve) return;
    own.can_solve = true;
    if (terms_[entrant].solved_by(record)) ++own.solved;
  });
  for (const Sweep& sweep : sweeps_) {
    const auto& missing = sweep.placed.missing();
    for (std::size_t spec = 0; spec < missing.size(); ++spec) {
      counts[entrants_[sweep.first_entrant + spec].variant].missing += missing[spec];
    }
  }
  return counts;
}

std::vector<std::string> Design::warnings() const {
  std::vector<std::string> found;
  for (const Sweep& sweep : sweeps_) {
    for (std::string& warning : sweep.placed.warnings()) found.push_back(std::move(warning));
  }
  return found;
}

std::vector<std::string> Design::cautions() const {
  Cautions cautions;
  for_each_record([&](const Sweep& sweep, std::size_t number, const RecordSummary& record,
                      std::size_t entrant) {
    if (!sweep.chosen[number]) return;
    cautions.add(record, sweep.placed.results().index(), terms_[entrant],
                 variants_[entrants_[entrant].variant]);
  });
  return cautions.sentences();
}

std::vector<std::string> Design::contradictions() const {
  if (sweeps_.size() == 1) return sweeps_[0].placed.results().tally().contradictions();
  Tally all;
  for (const Sweep& sweep : sweeps_) sweep.placed.results().known_numbers().add_claims_to(all);
  for_each_record([&](const Sweep&, std::size_t, const RecordSummary& record, std::size_t) {
    all.add(record);
  });
  return all.contradictions();
}

}  // namespace grundy
