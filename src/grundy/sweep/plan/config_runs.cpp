#include <algorithm>
#include <unordered_map>

#include <fmt/format.h>

#include "grundy/catalog/options.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/common/identity.hpp"
#include "grundy/sweep/common/job.hpp"
#include "grundy/sweep/own_solver/command.hpp"
#include "grundy/sweep/plan/config_parts.hpp"

namespace grundy {
namespace {

// What `text`, a value of the axis `node`, adds to the graph's number.
int read_k_offset(const ConfigNode& node, const std::string& text) {
  std::string_view rest = text;
  const auto take = [&](std::string_view word) {
    if (!rest.starts_with(word)) return false;
    rest.remove_prefix(std::min(rest.find_first_not_of(' ', word.size()), rest.size()));
    return true;
  };
  if (take("number")) {
    if (rest.empty()) return 0;
    const int sign = take("+") ? 1 : take("-") ? -1 : 0;
    if (sign != 0 && !rest.empty() && rest.size() <= 3 &&
        rest.find_first_not_of("0123456789") == std::string_view::npos) {
      return sign * std::stoi(std::string(rest));
    }
  }
  node.fail(fmt::format(
      R"(expected a whole number, or one relative to the graph's, from "number-999" by "number" )"
      R"(to "number+999", not {})",
      to_line(text)));
}

std::string relative_k_text(int offset) {
  return offset == 0 ? "number" : fmt::format("number{:+}", offset);
}

// A relative and a fixed k with otherwise equal options would be one run on some graphs, and
// belong to two places of the plan.
void refuse_meeting_ks(const std::vector<RunSpec>& specs) {
  std::unordered_map<std::uint64_t, const RunSpec*> relative;
  for (const RunSpec& spec : specs) {
    if (spec.k_offset) relative.try_emplace(identity_at_k(spec, 0), &spec);
  }
  if (relative.empty()) return;
  for (const RunSpec& spec : specs) {
    if (spec.k_offset || !spec.asked.contains("k")) continue;
    const auto other = relative.find(identity_at_k(spec, 0));
    if (other == relative.end()) continue;
    throw InputError(fmt::format(
        "{}.k: {} may be the same run as k = {} with these options; ask for fixed or for relative "
        "values of k, or make two sweeps",
        other->second->place, to_line(other->second->asked["k"]), to_line(spec.asked["k"])));
  }
}

Json resolve_at(const ConfigNode& entry, const Json& options) {
  try {
    Json resolved = resolved_options(parse_request(options));
    if (!entry.find("command")) return resolved;
    resolved["seed"] = parse_request(options).seed;
    if (!options.contains("time_limit")) resolved.erase("time_limit");
    Json own = {{"task", "solve"}};
    own.update(members_named(resolved, kSolverOptionKeys));
    return own;
  } catch (const OptionError& error) {
    const auto culprit = entry.find(error.key);
    (culprit ? *culprit : entry).fail(error.what());
  }
}

// The tighter of a run's own limit and the config's holds.
template <class Number>
void tighten(Json& options, const char* key, const std::optional<Number>& limit) {
  if (limit && (!options.contains(key) || options[key].get<double>() > *limit)) {
    options[key] = *limit;
  }
}

std::uint64_t identity_of(const Json& asked, const Json& solver) {
  const std::uint64_t options = Hasher().add_members(asked).value();
  if (solver.is_null()) return options;
  Hasher identity;
  identity.add(options).add(to_line(solver["command"])).add(to_line(solver["graph_format"]));
  identity.add_members(solver.value("parameters", Json::object()));
  const Json environment = solver.value("env", Json::object());
  if (!environment.empty()) identity.add("env").add_members(environment);
  return identity.value();
}

std::uint64_t read_split(const ConfigNode& split, Json options) {
  if (options["task"] == "rate")
    return split.count(1, std::min(kMostRuns, options.value("trials", 1UL)));
  if (options.contains("pieces"))
    split.fail("'split' sets 'piece' and 'pieces', so leave them out");
  const std::uint64_t pieces = split.count(1, kMostRuns);
  options["pieces"] = std::max<std::uint64_t>(pieces, 2);
  if (split.blame([&] { return parse_request(options).pieces; }) == 1)
    split.fail("only a 'rate' run, or a 'solve' by 'deterministic', can be split");
  return pieces;
}

RunSpec spec_at(const ConfigNode& entry, Json point, const Config& config) {
  RunSpec spec{entry.place()};
  spec.own_seed = point.contains("seed");
  point.erase("label");
  point.erase("color");
  if (!point.contains("threads")) point["threads"] = 1;
  if (point.contains("k") && point["k"].is_string()) {
    spec.k_offset = read_k_offset(entry.at("k"), word_of(point["k"]));
    point["k"] = 0;
  }
  Json resolved = resolve_at(entry, point);
  if (!spec.own_seed) resolved.erase("seed");
  if (!point.contains("time_limit")) resolved.erase("time_limit");
  if (spec.k_offset) resolved["k"] = relative_k_text(*spec.k_offset);
  spec.asked = std::move(resolved);

  tighten(point, "time_limit", config.seconds);
  auto memory_mb = config.memory_mb;
  // A search may fill what it is given, and the graph and the program need room too.
  if (memory_mb && !entry.find("command")) *memory_mb -= *memory_mb / 4;
  tighten(point, "memory_mb", memory_mb);
  spec.options = resolve_at(entry, point);
  spec.cpu_limit = config.cpu_seconds.value_or(0);
  if (const auto split = entry.find("split")) spec.pieces = read_split(*split, spec.options);
  return spec;
}

std::string color_of(const ConfigNode& entry, const Json& point) {
  if (!point.contains("color")) return "";
  std::string color = word_of(point["color"]);
  if (color.size() != 7 || color[0] != '#' ||
      color.find_first_not_of("0123456789abcdefABCDEF", 1) != std::string::npos) {
    entry.at("color").fail("expected '#' and six hex digits, such as \"#0077bb\"");
  }
  return color;
}

// The placeholders in `kept` stay as they are.
std::string label_of(const ConfigNode& entry, const Json& point, const RunSpec& spec,
                     const std::vector<std::string>& kept) {
  const Json parameters = spec.solver.is_null() ? Json() : spec.solver.value("parameters", Json());
  if (!point.contains("label")) return spec.solver.is_null() ? "" : solver_label(spec.solver);
  Json values = point;
  values.update(spec.options);
  if (spec.k_offset) values["k"] = spec.asked["k"];
  if (!parameters.is_null()) values.update(parameters);
  for (const std::string& key : kept) values[key] = "{" + key + "}";
  const std::string label = word_of(point["label"]);
  return entry.at("label").blame([&] { return fill_placeholders(label, values); });
}

void check_entry_keys(const ConfigNode& entry) {
  KeyList known = {"task", "label", "color", "zip", "command"};
  if (entry.find("command")) {
    known.insert(known.end(), kSolverEntryKeys.begin() + 1, kSolverEntryKeys.end());
    known.insert(known.end(), kSolverOptionKeys.begin(), kSolverOptionKeys.end());
    if (const auto proof = entry.find("proof")) proof->fail("a command gives orders, and no proof");
    const auto task = entry.find("task");
    if (task && task->json() != "solve") task->fail("a command's task is 'solve'");
  } else {
    known.push_back("split");
    for (const Option& option : option_table()) known.push_back(option.key);
  }
  entry.allow_keys(known);
}

// Returns the size of the entry's grid.
std::uint64_t add_specs(const ConfigNode& entry, const Config& config, std::uint64_t room,
                        std::vector<RunSpec>& specs) {
  check_entry_keys(entry);
  const Json solver = entry.find("command") ? read_own_solver(entry, config.folder) : Json();
  KeyList fixed = kSolverEntryKeys;
  fixed.push_back("split");
  const Grid grid(entry, fixed, room);
  SolverHashes hashes;
  std::vector<std::string> kept;
  for (const char* key : {"k", "threads"}) {
    if (grid.varies(key)) kept.emplace_back(key);
  }
  const Json none = Json::object();
  const Grid parameters(entry.find("parameters").value_or(ConfigNode(none, "")), {},
                        room / grid.size());
  for (std::uint64_t index = 0; index < grid.size() * parameters.size(); ++index) {
    const Json point = grid.point(index / parameters.size());
    RunSpec spec = spec_at(entry, point, config);
    if (!solver.is_null()) {
      const Json values = parameters.point(index % parameters.size());
      spec.solver = solver;
      if (!values.empty()) spec.solver["parameters"] = values;
      check_placeholders(entry, spec.options, spec.solver);
      if (!config.folder.empty())
        spec.solver["solver_hash"] = hashes.of(spec.solver, config.folder);
    }
    spec.identity = identity_of(spec.asked, spec.solver);
    spec.label = label_of(entry, point, spec, {});
    spec.series = label_of(entry, point, spec, kept);
    spec.color = color_of(entry, point);
    specs.push_back(std::move(spec));
  }
  return grid.size() * parameters.size();
}

}  // namespace

std::vector<RunSpec> read_specs(const ConfigNode& runs, const Config& config, const Say& warn) {
  std::vector<RunSpec> all;
  std::uint64_t room = kMostGridPoints;
  for (const ConfigNode& entry : runs.items()) room -= add_specs(entry, config, room, all);

  // An axis that does not bear on an algorithm gives the same run several times.
  std::vector<RunSpec> distinct;
  std::unordered_map<std::uint64_t, std::size_t> seen;
  std::string warned;
  for (RunSpec& spec : all) {
    const auto [first, fresh] = seen.try_emplace(spec.identity, distinct.size());
    if (fresh) {
      distinct.push_back(std::move(spec));
    } else if (spec.place != warned) {
      warned = spec.place;
      const std::string& other = distinct[first->second].place;
      warn(
          fmt::format("{}: some of its runs resolve to the options of an earlier one in {}, and "
                      "run once",
                      warned, other.substr(other.rfind("runs"))));
    }
  }
  refuse_meeting_ks(distinct);
  return distinct;
}

std::uint64_t identity_at_k(const RunSpec& spec, int k) {
  Json asked = spec.asked;
  asked["k"] = k;
  return identity_of(asked, spec.solver);
}

Problem problem_of(const RunSpec& spec) { return problem_named(spec.options.value("problem", "")); }

}  // namespace grundy
