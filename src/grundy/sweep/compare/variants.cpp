#include "grundy/sweep/compare/variants.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grundy/formats/text/words.hpp"

namespace grundy {
namespace {

bool within(float seconds, float limit) { return limit == 0 || seconds <= limit; }

const KeyList kLimitKeys = {"trials", "rounds", "time_limit", "memory_mb"};

Json settings_without_limits(const RunSpec& spec) {
  Json settings = spec.asked;
  for (const char* key : {"k", "seed", "first_trial", "threads"}) settings.erase(key);
  for (const std::string_view key : kLimitKeys) settings.erase(std::string(key));
  // Pieces repeat some work, and each has the limits to itself.
  if (spec.is_split_search()) settings["pieces"] = spec.pieces;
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

// Any other option reads as "key value", "key = 3", "key" or "no key".
std::string setting_words(const std::string& key, const Json& value) {
  std::string word = word_of(value);
  if (key == "algorithm" || key == "preset" || key == "structure") return word;
  if (key == "trials" || key == "rounds" || key == "pieces") return word + " " + key;
  if (key == "time_limit") return word + " s";
  if (key == "memory_mb") return word + " MB";
  if (key == "command")
    return fmt::format("{}", fmt::join(value.get<std::vector<std::string>>(), " "));
  if (const std::size_t dot = key.find('.'); dot != std::string::npos) {
    return key.substr(dot + 1) + "=" + word;
  }
  if (value.is_boolean()) return value == true ? key : "no " + key;
  return key + (value.is_string() ? " " : " = ") + word;
}

std::string stem_of(const Variant& variant) {
  return variant.spec->series.empty() ? variant.settings.value("algorithm", "unknown")
                                      : variant.spec->series;
}

// The variants whose names start alike.
class Namesakes {
 public:
  void add(const Variant& variant) {
    ++size_;
    threads_.insert(variant.spec->asked.value("threads", 1));
    for (const auto& member : variant.settings.items()) {
      ++values_[member.key()][word_of(member.value())];
    }
    for (const Json& word : variant.settings.value("command", Json::array())) {
      ++command_words_[word];
    }
  }

  bool threads_differ() const { return threads_.size() > 1; }

  std::vector<std::string> details(const Variant& variant) const {
    std::vector<std::string> found;
    for (const auto& [key, value] : variant.settings.items()) {
      const auto& values = values_.at(key);
      const bool always = key == "pieces" || (key == "preset" && variant.spec->series.empty());
      if (!always && values.at(word_of(value)) == size_) continue;
      // "no screen" beside it says all.
      if (value == true && values.contains("false")) continue;
      found.push_back(setting_words(key, key == "command" ? own_words(value) : value));
    }
    if (!variant.apart.empty()) found.push_back(variant.apart);
    std::erase(found, "");
    return found;
  }

 private:
  Json own_words(const Json& command) const {
    Json own = Json::array();
    for (const Json& word : command) {
      if (command_words_.at(word) < size_) own.push_back(word);
    }
    return own;
  }

  std::size_t size_ = 0;
  std::set<int> threads_;
  std::map<std::string, std::map<std::string, std::size_t>> values_;
  std::map<std::string, std::size_t> command_words_;
};

std::string with_details(const std::string& stem, const std::vector<std::string>& details) {
  return details.empty() ? stem : fmt::format("{} ({})", stem, fmt::join(details, ", "));
}

// Gives each owner a name of its own, by a number where the words do not.
class UniqueNames {
 public:
  std::string of(const Variant& variant, std::uint64_t owner, const std::string& name) {
    const std::string scope =
        variant.settings.value("task", "") + variant.settings.value("problem", "");
    for (int number = 1;; ++number) {
      std::string candidate = number == 1 ? name : fmt::format("{} #{}", name, number);
      if (owners_.try_emplace({scope, candidate}, owner).first->second == owner) return candidate;
    }
  }

 private:
  std::map<std::pair<std::string, std::string>, std::uint64_t> owners_;
};

}  // namespace

Criteria::Criteria(const RunSpec& spec)
    : task(spec.options.value("task", "solve")),
      threads(spec.options.value("threads", 1)),
      time_limit(spec.options.value("time_limit", 0.0F)),
      cpu_limit(static_cast<float>(spec.cpu_limit)),
      memory_mb(spec.options.value("memory_mb", 0.0F)) {
  const bool external = !spec.solver.is_null() || spec.options.value("algorithm", "") == "external";
  can_solve = task == "solve" && (spec.options.contains("k") || !external);
  if (!spec.solver.is_null()) {
    solver = parse_identity(spec.solver.value("solver_hash", "")).value_or(0);
  } else if (spec.asked.value("memory_mb", 0.0F) != memory_mb) {
    memory_share = 0.75;
  }
}

bool Criteria::allow(const RecordSummary& record) const {
  return within(record.seconds, time_limit) && within(record.cpu_seconds, cpu_limit);
}

bool Criteria::solved_by(const RecordSummary& record) const {
  return record.status == Status::ok && record.settled && allow(record) &&
         within(record.seconds, record.time_limit) && within(record.cpu_seconds, record.cpu_limit);
}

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
  for (const RunSpec& spec : config.specs) entrants.push_back({&spec, Criteria(spec)});
  find_methods(entrants);
  const std::vector<Variant> variants = name_variants(entrants);
  std::vector<std::string> names;
  names.reserve(entrants.size());
  for (const Entrant& entrant : entrants) names.push_back(variants[entrant.variant].name);
  return names;
}

std::vector<Variant> name_variants(std::vector<Entrant>& entrants) {
  std::vector<Variant> variants;
  std::vector<std::size_t> method_of;
  std::map<std::pair<std::uint64_t, std::string>, std::size_t> methods;
  std::map<std::pair<std::size_t, int>, std::size_t> known;
  for (Entrant& entrant : entrants) {
    const std::size_t method =
        methods.try_emplace({entrant.method, entrant.apart}, methods.size()).first->second;
    const auto [place, fresh] =
        known.try_emplace({method, entrant.spec->asked.value("threads", 1)}, variants.size());
    entrant.variant = place->second;
    if (!fresh) continue;
    variants.push_back({"", "", entrant.settings, entrant.spec, entrant.sweep, entrant.apart});
    method_of.push_back(method);
  }

  std::map<std::tuple<std::string, std::string, std::string>, Namesakes> groups;
  const auto group_of = [&](const Variant& variant) -> Namesakes& {
    return groups[{variant.settings.value("task", ""), variant.settings.value("problem", ""),
                   stem_of(variant)}];
  };
  for (const Variant& variant : variants) group_of(variant).add(variant);

  UniqueNames names;
  UniqueNames method_names;
  for (std::size_t index = 0; index < variants.size(); ++index) {
    Variant& variant = variants[index];
    const Namesakes& group = group_of(variant);
    std::string stem = stem_of(variant);
    std::vector<std::string> details = group.details(variant);
    variant.method = method_names.of(variant, method_of[index], with_details(stem, details));

    constexpr std::string_view kThreads = "{threads}";
    const int threads = variant.spec->asked.value("threads", 1);
    if (const std::size_t place = stem.find(kThreads); place != std::string::npos) {
      stem.replace(place, kThreads.size(), std::to_string(threads));
    } else if (group.threads_differ()) {
      details.push_back(counted(threads, "thread"));
    }
    variant.name = names.of(variant, index, with_details(stem, details));
  }
  return variants;
}

std::string settings_text(const Json& settings, const std::vector<std::string>& but) {
  std::vector<std::string> words;
  for (const auto& [key, value] : settings.items()) {
    if (key == "task" || key == "problem" || std::ranges::count(but, key) > 0) continue;
    words.push_back(setting_words(key, value));
  }
  return fmt::format("{}", fmt::join(words, ", "));
}

}  // namespace grundy
