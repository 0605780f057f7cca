#include "grundy/sweep/compare/placement.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>
#include <utility>

#include <fmt/format.h>

#include "grundy/support/input_error.hpp"
#include "grundy/sweep/plan/plan.hpp"

namespace grundy {
namespace {

// A derived graph is of a family of its own.
Json generator_of(const Json& instance) {
  if (!instance.contains("derive")) return instance["generator"];
  return word_of(instance["generator"]) + " " + word_of(instance["derive"]);
}

std::uint64_t generator_point(const Json& generator, const Json& arguments) {
  return Hasher().add(word_of(generator)).add_members(arguments).value();
}

RunSpec spec_of_record(const Json& record) {
  Job job = job_of_record(record);
  if (record.contains("piece_of")) {
    for (const char* key : {"piece", "pieces"}) job.options.erase(key);
  }
  if (record.contains("problem")) job.options["problem"] = word_of(record["problem"]);
  RunSpec spec{.label = word_of(record.value("label", Json("")))};
  spec.series = spec.label;
  spec.asked = spec.options = std::move(job.options);
  spec.solver = std::move(job.solver);
  if (record.value("pieces", Json()).is_number_unsigned()) spec.pieces = record["pieces"];
  spec.cpu_limit = record.value("cpu_limit", 0.0);
  return spec;
}

// Without what may differ between the records of one run spec.
std::uint64_t lasting_identity(const RunSpec& spec) {
  Json options = spec.options;
  for (const char* key : {"seed", "first_trial", "trials", "rounds", "time_limit", "memory_mb"}) {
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

// For each slot of the config's plan, the number of its run spec.
std::vector<std::uint32_t> specs_of_slots(const Config& config) {
  std::vector<std::uint32_t> slots;
  for (std::uint32_t spec = 0; spec < config.specs.size(); ++spec) {
    slots.insert(slots.end(), config.specs[spec].pieces, spec);
  }
  return slots;
}

bool describes_spec(std::string_view key) {
  const FieldRow* row = find_field(key);
  return key == "task" || key == "label" ||
         (row != nullptr && key != "solver_hash" &&
          (row->type == FieldRow::Type::option || row->source == FieldRow::Source::own_solver));
}

}  // namespace

void GraphFamilies::add(const Config& config) {
  for (const Source& source : config.sources) {
    if (source.instance.contains("generator")) add_point(source.instance, source.family);
  }
}

void GraphFamilies::add_unplanned(const JsonMember& record) {
  const std::uint64_t point = point_of(record);
  if (point == 0 || by_point_.contains(point)) return;
  const Json parsed = stored_json(record.find("instance")->value);
  Json shared = parsed.value("arguments", Json::object());
  shared.erase("n");
  add_point(parsed, shared);
}

void GraphFamilies::add_point(const Json& instance, const Json& shared) {
  const Json generator = generator_of(instance);
  const std::uint64_t point =
      generator_point(generator, instance.value("arguments", Json::object()));
  if (by_point_.contains(point)) return;
  const auto [place, fresh] =
      by_content_.try_emplace(generator_point(generator, shared), families_.size());
  if (fresh) families_.push_back({word_of(generator), shared});
  by_point_[point] = place->second;
}

// 0 for a file. Parses each spelling once, since a million records may share it.
std::uint64_t GraphFamilies::point_of(const JsonMember& record) {
  const JsonMember* instance = record.find("instance");
  const JsonMember* generator = instance != nullptr ? instance->find("generator") : nullptr;
  if (generator == nullptr) return 0;
  const JsonMember* given = instance->find("arguments");
  const std::string_view arguments = given != nullptr ? given->value : "{}";
  Hasher spelling = Hasher().add(generator->value).add(arguments);
  if (const JsonMember* derive = instance->find("derive")) spelling.add(derive->value);
  std::uint64_t& point = point_by_spelling_[spelling.value()];
  if (point == 0)
    point = generator_point(generator_of(stored_json(instance->value)), stored_json(arguments));
  return point;
}

void GraphFamilies::give_names() {
  std::map<std::pair<std::string, std::string>, std::set<std::string>> values;
  for (const Family& family : families_) {
    for (const auto& member : family.shared.items()) {
      values[{family.generator, member.key()}].insert(word_of(member.value()));
    }
  }
  std::map<std::string, int> uses;
  for (Family& family : families_) {
    family.name = family.generator;
    for (const auto& [key, value] : family.shared.items()) {
      if (value.is_object()) {
        family.name += fmt::format(" {}={}..{}", key, word_of(value["from"]), word_of(value["to"]));
      } else if (values[{family.generator, key}].size() > 1) {
        family.name += fmt::format(" {}={}", key, word_of(value));
      }
    }
    if (const int use = ++uses[family.name]; use > 1) family.name += fmt::format(" #{}", use);
  }
}

const std::string& GraphFamilies::name_of(const JsonMember& record) {
  static const std::string none;
  if (!std::exchange(named_, true)) give_names();
  const auto place = by_point_.find(point_of(record));
  return place == by_point_.end() ? none : families_[place->second].name;
}

PlacedResults::PlacedResults(const std::vector<std::string>& paths, bool all,
                             GraphFamilies& families)
    : Results(paths, all), places(records.size()), counted_missing_(missing.size()) {
  for (std::size_t folder = 0; folder < plans.size(); ++folder) {
    const auto& plan = plans[folder];
    if (plan.empty() || std::ranges::find(plans, plan)->data() != plan.data()) continue;
    try {
      const Json manifest = folders[folder].read_manifest();
      if (!manifest.contains("config")) continue;
      const Config config = stored_config(manifest["config"], "config");
      check_plan(config, plan);
      place_by_plan(config, plan);
      families.add(config);
    } catch (const InputError& error) {
      warnings.push_back(fmt::format("{}: {}; variants are told apart by the records alone",
                                     folders[folder].manifest().string(), error.what()));
    }
  }
  place_unplanned(families);
}

// A sweep that is killed between writing the manifest and plan.txt leaves them at odds.
void PlacedResults::check_plan(const Config& config, const std::vector<std::uint64_t>& plan) {
  const std::vector<std::uint32_t> slots = specs_of_slots(config);
  std::vector<bool> checked(config.specs.size());
  bool fits = plan.size() % (slots.size() * config.repeats) == 0;
  for (std::uint64_t run = 0; fits && run < plan.size(); ++run) {
    const RecordSummary* record = index.find(plan[run]);
    if (record == nullptr || !record->problem) continue;
    const PlanPlace place = place_in_plan(run, slots.size(), config.repeats);
    const RunSpec& asked = config.specs[slots[place.slot]];
    fits = record->repeat == place.repeat;
    if (asked.k_offset) {
      const RecordSummary* known = known_numbers.find(record->graph, problem_of(asked));
      fits = fits && (known == nullptr || record->k == known->lower + *asked.k_offset);
    }
    if (checked[slots[place.slot]]) continue;
    checked[slots[place.slot]] = true;
    RunSpec expected = asked;
    if (asked.k_offset) expected.options["k"] = record->k;
    fits =
        fits && lasting_identity(spec_of_record(index.json(*record))) == lasting_identity(expected);
  }
  if (!fits) throw InputError("its config is not that of plan.txt, which running it again mends");
}

void PlacedResults::place_by_plan(const Config& config, const std::vector<std::uint64_t>& plan) {
  const std::vector<std::uint32_t> slots = specs_of_slots(config);
  const auto first_spec = static_cast<std::uint32_t>(specs.size());
  specs.insert(specs.end(), config.specs.begin(), config.specs.end());
  IdMap<std::uint32_t> copies;
  std::uint64_t graph = UINT64_MAX;
  std::uint32_t copy = 0;
  for (std::uint64_t run = 0; run < plan.size(); ++run) {
    const PlanPlace place = place_in_plan(run, slots.size(), config.repeats);
    const std::uint32_t spec = first_spec + slots[place.slot];
    if (const auto number = number_of(plan[run])) {
      const RecordSummary& record = *records[*number];
      if (std::exchange(graph, place.graph) != place.graph) copy = copies[record.graph]++;
      // A record of an unknown problem is no run of this spec, whatever its id.
      if (record.problem && places[*number].spec == Placement::kNowhere) {
        places[*number] = {spec, copy};
      }
    } else {
      auto seen = counted_missing_[std::ranges::lower_bound(missing, plan[run]) - missing.begin()];
      if (!seen) ++missing_by_spec[spec];
      seen = true;
    }
  }
}

// With no config to ask, limits tell specs apart only if one run was made under two of them.
void PlacedResults::place_unplanned(GraphFamilies& families) {
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::uint32_t> known;  // by options and limits
  std::unordered_map<std::uint64_t, std::uint32_t> spec_of_run;
  std::unordered_set<std::uint64_t> limited;
  std::unordered_map<std::uint64_t, std::uint32_t> copy_of_instance;
  IdMap<std::uint32_t> copies;
  JsonLine line;
  for (std::size_t number = 0; number < places.size(); ++number) {
    Placement& place = places[number];
    if (place.spec != Placement::kNowhere) continue;
    const RecordSummary& record = *records[number];
    if (!line.parse_again(index.line(record.place)))
      throw InputError("the records changed while they were read");
    families.add_unplanned(line.root());
    Hasher options;
    Hasher limits;
    Hasher instance = Hasher().add(record.graph);
    Hasher sample = Hasher().add(record.repeat);
    for (const auto& [key, value, within] : line.root()) {
      if (key == "instance" || key == "graph") {
        instance.add(value);
      } else if (key == "seed" || key == "first_trial" ||
                 (record.piece_of != 0 && (key == "piece" || key == "asked_pieces"))) {
        sample.add(value);
      } else if (key == "time_limit" || key == "memory_mb" || key == "cpu_limit") {
        limits.add(key).add(value);
      } else if (describes_spec(key) || key == "pieces") {
        options.add(key).add(value);
      }
    }
    const auto [spec, fresh] = known.try_emplace({options.value(), limits.value()}, specs.size());
    if (fresh) specs.push_back(spec_of_record(index.json(record)));
    place.spec = spec->second;
    const std::uint64_t run = sample.add(options.value()).add(instance.value()).value();
    if (spec_of_run.try_emplace(run, place.spec).first->second != place.spec) {
      limited.insert(options.value());
    }
    if (record.graph == 0) continue;
    const auto [copy, unseen] = copy_of_instance.try_emplace(instance.value());
    if (unseen) copy->second = copies[record.graph]++;
    place.copy = copy->second;
  }
  for (const auto& [identity, spec] : known) {
    if (limited.contains(identity.first)) continue;
    for (const char* key : {"time_limit", "memory_mb"}) specs[spec].asked.erase(key);
  }
}

}  // namespace grundy
