#include "grundy/sweep/design/placed_records.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include <fmt/format.h>

#include "grundy/catalog/options.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/config/config_parts.hpp"
#include "grundy/sweep/config/identity.hpp"
#include "grundy/sweep/plan/plan.hpp"
#include "grundy/sweep/store/manifest.hpp"

namespace grundy {
namespace {

RunSpec spec_of_record(const Json& record) {
  Job job = job_of_record(record);
  RunSpec spec{.label = word_of(record.value("label", Json("")))};
  spec.series = spec.label;
  spec.asked = spec.options = std::move(job.options);
  spec.solver = std::move(job.solver);
  spec.cpu_limit = record.value("cpu_limit", 0.0);
  return spec;
}

// Without what may differ between the records of one run spec.
std::uint64_t lasting_identity(const RunSpec& spec) {
  Json options = spec.options;
  for (const char* key : {"seed", "first_trial", "trials", "time_limit", "memory_mb"}) {
    options.erase(key);
  }
  Hasher identity;
  identity.add_members(options);
  if (!spec.solver.is_null()) {
    identity.add(to_line(spec.solver["command"]));
    identity.add_members(spec.solver.value("parameters", Json::object()));
  }
  return identity.value();
}

// Numbers the instances that are the same graph, in the order in which they come.
class Copies {
 public:
  std::uint32_t next(std::uint64_t graph) {
    const std::size_t number = graphs_.add(graph);
    if (number == counts_.size()) counts_.push_back(0);
    return counts_[number]++;
  }

 private:
  IdNumbers graphs_;
  std::vector<std::uint32_t> counts_;
};

}  // namespace

PlacedRecords::PlacedRecords(const std::vector<std::string>& paths, bool all,
                             GraphFamilies& families)
    : results_(paths, all),
      places_(results_.records().size()),
      counted_missing_(results_.missing().size()) {
  const auto& plans = results_.plans();
  for (std::size_t index = 0; index < plans.size(); ++index) {
    const auto& plan = plans[index];
    if (plan.empty() || std::ranges::find(plans, plan)->data() != plan.data()) continue;
    const SweepFolder& folder = results_.folders()[index];
    try {
      const auto manifest = read_manifest(folder);
      if (!manifest || !manifest->contains("config")) continue;
      const Config config = stored_config((*manifest)["config"], "config");
      place_by_plan(config, plan);
      families.add(config);
    } catch (const InputError& error) {
      warnings_.push_back(fmt::format("{}: {}; variants are told apart by the records alone",
                                      folder.manifest().string(), error.what()));
    }
  }
  place_strays(families);
  missing_.resize(specs_.size());
}

void PlacedRecords::place_by_plan(const Config& config, const std::vector<std::uint64_t>& plan) {
  std::vector<std::uint32_t> spec_of_slot;
  for (std::uint32_t spec = 0; spec < config.specs.size(); ++spec) {
    spec_of_slot.insert(spec_of_slot.end(), config.specs[spec].pieces, spec);
  }
  const auto place_of = [&](std::uint64_t index) {
    return place_in_plan(index, spec_of_slot.size(), config.repeats);
  };

  // A sweep that is killed between writing the two files leaves them at odds.
  std::vector<bool> checked(config.specs.size());
  bool fits = plan.size() % (spec_of_slot.size() * config.repeats) == 0;
  for (std::uint64_t index = 0; fits && index < plan.size(); ++index) {
    const IndexedRecord* record = results_.index().find(plan[index]);
    if (record == nullptr) continue;
    const PlanPlace place = place_of(index);
    const std::uint32_t spec = spec_of_slot[place.slot];
    fits = record->repeat == place.repeat;
    const RunSpec& asked = config.specs[spec];
    if (asked.k_offset) {
      const auto* known = results_.known_numbers().find(record->graph, problem_of(asked));
      fits = fits && (known == nullptr || record->k == known->lower + *asked.k_offset);
    }
    if (checked[spec]) continue;
    checked[spec] = true;
    const Json stored = Json::parse(results_.index().line(record->place), nullptr, false);
    RunSpec expected = asked;
    if (asked.k_offset) expected.options["k"] = record->k;
    fits = fits && stored.is_object() &&
           lasting_identity(spec_of_record(stored)) == lasting_identity(expected);
  }
  if (!fits) throw InputError("its config is not that of plan.txt, which running it again mends");

  const auto first_spec = static_cast<std::uint32_t>(specs_.size());
  specs_.insert(specs_.end(), config.specs.begin(), config.specs.end());
  missing_.resize(specs_.size());
  Copies copies;
  std::uint64_t graph = UINT64_MAX;
  std::uint32_t copy = 0;
  for (std::uint64_t index = 0; index < plan.size(); ++index) {
    const PlanPlace place = place_of(index);
    const std::uint32_t spec = first_spec + spec_of_slot[place.slot];
    if (const auto number = results_.number_of(plan[index])) {
      if (std::exchange(graph, place.graph) != place.graph) {
        copy = copies.next(results_.records()[*number]->graph);
      }
      if (places_[*number].spec == Placement::kNowhere) places_[*number] = {spec, copy};
    } else {
      const auto& ids = results_.missing();
      auto counted = counted_missing_[std::ranges::lower_bound(ids, plan[index]) - ids.begin()];
      if (!counted) ++missing_[spec];
      counted = true;
    }
  }
}

// With no config to ask, limits tell specs apart only if one run was made under two of them.
void PlacedRecords::place_strays(GraphFamilies& families) {
  std::set<std::string, std::less<>> spec_keys = {"task", "label"};
  for (const Option& option : option_table()) spec_keys.insert(record_key(option.key));
  for (const std::string_view key : kSolverKeys) spec_keys.emplace(key);

  std::map<std::pair<std::uint64_t, std::uint64_t>, std::uint32_t> known;  // by options and limits
  std::unordered_map<std::uint64_t, std::uint32_t> spec_of_run;
  std::unordered_set<std::uint64_t> limited;
  std::unordered_map<std::uint64_t, std::uint32_t> copy_of_instance;
  Copies copies;
  std::vector<JsonField> fields;
  for (std::size_t number = 0; number < places_.size(); ++number) {
    Placement& place = places_[number];
    if (place.spec != Placement::kNowhere) continue;
    const IndexedRecord& record = *results_.records()[number];
    const std::string_view line = results_.index().line(record.place);
    split_fields(line, fields);
    Hasher options;
    Hasher limits;
    Hasher instance = Hasher().add(record.graph);
    Hasher sample = Hasher().add(record.repeat);
    for (const auto& [key, value] : fields) {
      if (key == "instance") families.add_stray(value);
      if (key == "instance" || key == "graph") {
        instance.add(value);
      } else if (key == "seed" || key == "first_trial") {
        sample.add(value);
      } else if (key == "time_limit" || key == "memory_mb" || key == "cpu_limit") {
        limits.add(key).add(value);
      } else if (key != "solver_hash" && spec_keys.contains(key)) {
        options.add(key).add(value);
      }
    }
    const auto [spec, fresh] = known.try_emplace({options.value(), limits.value()}, specs_.size());
    if (fresh) specs_.push_back(spec_of_record(Json::parse(line)));
    place.spec = spec->second;
    const std::uint64_t run = sample.add(options.value()).add(instance.value()).value();
    if (spec_of_run.try_emplace(run, place.spec).first->second != place.spec) {
      limited.insert(options.value());
    }
    if (record.graph == 0) continue;
    const auto [copy, unseen] = copy_of_instance.try_emplace(instance.value());
    if (unseen) copy->second = copies.next(record.graph);
    place.copy = copy->second;
  }
  for (const auto& [identity, spec] : known) {
    if (limited.contains(identity.first)) continue;
    for (const char* key : {"time_limit", "memory_mb"}) specs_[spec].asked.erase(key);
  }
}

std::vector<std::string> PlacedRecords::warnings() const {
  std::vector<std::string> found = results_.warnings();
  found.insert(found.end(), warnings_.begin(), warnings_.end());
  return found;
}

}  // namespace grundy
