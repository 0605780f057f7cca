#include <algorithm>
#include <unordered_map>

#include <fmt/format.h>

#include "grundy/catalog/options.hpp"
#include "grundy/sweep/config/config_parts.hpp"
#include "grundy/sweep/config/grid.hpp"
#include "grundy/sweep/config/identity.hpp"
#include "grundy/sweep/config/own_solver.hpp"
#include "grundy/sweep/config/placeholders.hpp"
#include "grundy/sweep/config/relative_k.hpp"
#include "grundy/sweep/config/solver_files.hpp"

namespace grundy {
namespace {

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
  if (const auto split = entry.find("split")) {
    if (spec.options["task"] != "rate") split->fail("only a 'rate' run can be split");
    spec.pieces = split->count(1, std::min(kMostRuns, spec.options.value("trials", 1UL)));
  }
  return spec;
}

void add_solver(const ConfigNode& entry, const Json& solver, const Json& parameters,
                RunSpec& spec) {
  spec.solver = solver;
  if (!parameters.empty()) spec.solver["parameters"] = parameters;
  const Json values = solver_placeholders(spec.options, spec.solver, "", 0, 0);
  std::vector<ConfigNode> words = entry.at("command").items();
  const Json environment = solver.value("env", Json::object());
  for (const auto& variable : environment.items())
    words.push_back(entry.at("env").at(variable.key()));
  for (const ConfigNode& word : words) {
    try {
      fill_placeholders(word.word(), values);
    } catch (const InputError& error) {
      word.fail(error.what());
    }
  }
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
  try {
    return fill_placeholders(word_of(point["label"]), values);
  } catch (const InputError& error) {
    entry.at("label").fail(error.what());
  }
}

void check_entry_keys(const ConfigNode& entry) {
  KeyList known = {"task", "label", "color", "zip", "command"};
  if (entry.find("command")) {
    known.insert(known.end(), {"parameters", "graph_format", "env", "exit_codes", "sources"});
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
  const Grid grid(
      entry, {"split", "command", "parameters", "graph_format", "env", "exit_codes", "sources"},
      room);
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
      add_solver(entry, solver, parameters.point(index % parameters.size()), spec);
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

Problem problem_of(const RunSpec& spec) {
  const bool partial = spec.options.value("problem", "") == "partial" ||
                       spec.options.value("task", "") == "decompose";
  return partial ? Problem::partial : Problem::grundy;
}

}  // namespace grundy
