#include "grundy/sweep/design/variants.hpp"

#include <map>
#include <set>
#include <tuple>

#include "grundy/sweep/config/config_node.hpp"
#include "grundy/sweep/config/identity.hpp"

namespace grundy {
namespace {

const KeyList kLimitKeys = {"trials", "time_limit", "memory_mb"};

Json settings_without_limits(const RunSpec& spec) {
  Json settings = spec.asked;
  for (const char* key : {"k", "seed", "first_trial", "threads"}) settings.erase(key);
  for (const std::string_view key : kLimitKeys) settings.erase(std::string(key));
  if (spec.solver.is_null()) return settings;
  settings["algorithm"] = "external";
  settings.update(members_named(spec.solver, {"command", "graph_format"}));
  for (const std::string group : {"parameters", "env"}) {
    const Json members = spec.solver.value(group, Json::object());
    for (const auto& member : members.items())
      settings[group + "." + member.key()] = member.value();
  }
  return settings;
}

// The trials of `rate` sample one rate, however many there are.
Json own_limits(const RunSpec& spec) {
  return spec.asked.value("task", "") == "rate" ? Json::object()
                                                : members_named(spec.asked, kLimitKeys);
}

}  // namespace

void find_methods(std::vector<Entrant>& entrants) {
  std::map<std::tuple<std::uint64_t, std::size_t, std::string, int>, std::uint64_t>
      limits_of_question;
  std::set<std::uint64_t> limited;
  for (Entrant& entrant : entrants) {
    const RunSpec& spec = *entrant.spec;
    entrant.settings = settings_without_limits(spec);
    entrant.method = Hasher().add(spec.series).add_members(entrant.settings).value();
    const std::uint64_t limits = Hasher().add_members(own_limits(spec)).value();
    const std::tuple question(entrant.method, entrant.sweep, word_of(spec.asked.value("k", Json())),
                              spec.asked.value("threads", 1));
    if (limits_of_question.try_emplace(question, limits).first->second != limits) {
      limited.insert(entrant.method);
    }
  }
  for (Entrant& entrant : entrants) {
    if (!limited.contains(entrant.method)) continue;
    const Json limits = own_limits(*entrant.spec);
    entrant.settings.update(limits);
    entrant.method = Hasher().add(entrant.method).add_members(limits).value();
  }
}

std::vector<std::string> variant_names(const Config& config) {
  std::vector<Entrant> entrants;
  for (const RunSpec& spec : config.specs) entrants.push_back({&spec});
  find_methods(entrants);
  const std::vector<Variant> variants = name_variants(entrants);
  std::vector<std::string> names;
  names.reserve(entrants.size());
  for (const Entrant& entrant : entrants) names.push_back(variants[entrant.variant].name);
  return names;
}

}  // namespace grundy
