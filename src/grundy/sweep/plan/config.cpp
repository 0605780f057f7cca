#include "grundy/sweep/plan/config.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <sstream>

#include <fmt/format.h>

#include "grundy/catalog/options.hpp"
#include "grundy/formats/text/text_file.hpp"
#include "grundy/support/numbers.hpp"
#include "grundy/support/suggest.hpp"
#include "grundy/sweep/plan/config_parts.hpp"

namespace grundy {
namespace {

// "runs[0].k" and "runs.0.k" both give runs, 0, k.
std::vector<std::string> override_steps(std::string_view path) {
  std::vector<std::string> steps(1);
  if (path.starts_with("$.")) path.remove_prefix(2);
  for (const char letter : path) {
    if (letter == '.' || letter == '[') {
      steps.emplace_back();
    } else if (letter != ']') {
      steps.back() += letter;
    }
  }
  if (steps.size() > 8 || std::ranges::count(steps, "") > 0) {
    throw InputError("expected a path such as limits.seconds or runs[0].k before '='");
  }
  return steps;
}

Json override_value(const std::string& key, const std::string& text) {
  if (text.starts_with('[') || text.starts_with('{') || text.starts_with('"')) {
    return parse_json(text, "its value");
  }
  if (key == "name" || key == "label" || key == "file") return text;
  return Json::accept(text) ? Json::parse(text) : Json(text);
}

void assign_at(Json& node, std::span<const std::string> steps, const Json& value) {
  if (steps.empty()) {
    node = value;
  } else if (node.is_array()) {
    const auto index = parse_count(steps[0]);
    if (!index) {
      for (Json& item : node) assign_at(item, steps, value);
    } else if (*index < node.size()) {
      assign_at(node[*index], steps.subspan(1), value);
    } else {
      throw InputError(fmt::format("there is no item {} in a list of {}; items count from 0",
                                   *index, node.size()));
    }
  } else if (!node.is_object() && !node.is_null()) {
    throw InputError(fmt::format("{} has no key '{}'", to_line(node), steps[0]));
  } else if (steps.size() == 1 && value.is_null()) {
    if (node.is_object()) node.erase(steps[0]);
  } else {
    assign_at(node[steps[0]], steps.subspan(1), value);
  }
}

// Applies "limits.seconds=60", "runs[0].k=[3,4]" or, for every entry of a list, "runs.k=4".
void apply_override(Json& document, const std::string& assignment) {
  try {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) throw InputError("expected KEY=VALUE");
    const auto steps = override_steps(std::string_view(assignment).substr(0, equals));
    const std::string& first = steps[0];
    if (std::ranges::count(kTopKeys, first) == 0) {
      const bool of_runs = std::ranges::count(option_table(), first, &Option::key) > 0;
      throw InputError("unknown key; " +
                       (of_runs ? "did you mean 'runs." + first + "'?" : suggest(first, kTopKeys)));
    }
    assign_at(document, steps, override_value(steps.back(), assignment.substr(equals + 1)));
  } catch (const InputError& error) {
    throw InputError(fmt::format("--set {}: {}", assignment, error.what()));
  }
}

// A limit has the range of the option that it sets.
Request limit_as_option(const ConfigNode& limit, const char* option) {
  limit.real();
  return limit.blame([&] { return parse_request({{option, limit.json()}}); });
}

std::optional<double> read_seconds(const std::optional<ConfigNode>& limit) {
  if (!limit) return std::nullopt;
  const auto seconds = limit_as_option(*limit, "time_limit").time_limit;
  if (seconds == 0)
    limit->fail("must be above 0; leave it out for the default, which for a run is no limit");
  return seconds;
}

void read_limits(const ConfigNode& limits, Config& config) {
  limits.allow_keys({"seconds", "cpu_seconds", "memory_mb", "number_seconds"});
  config.number_seconds =
      read_seconds(limits.find("number_seconds")).value_or(config.number_seconds);
  config.seconds = read_seconds(limits.find("seconds"));
  config.cpu_seconds = read_seconds(limits.find("cpu_seconds"));
  // A run that sleeps must end too, and the catalog's default must not end one too soon.
  if (config.cpu_seconds && !config.seconds) {
    config.seconds = std::min(2 * *config.cpu_seconds + 10, 1e9);
  }
  if (const auto memory = limits.find("memory_mb")) {
    config.memory_mb = limit_as_option(*memory, "memory_mb").memory_mb;
  }
}

SlurmSettings read_slurm_settings(const ConfigNode& slurm) {
  KeyList known = {"tasks", "tasks_at_once", "memory_mb", "options"};
  known.insert(known.end(), kSbatchKeys.begin(), kSbatchKeys.end());
  slurm.allow_keys(known);

  SlurmSettings settings;
  if (const auto node = slurm.find("tasks")) settings.tasks = node->count(1, kMostRuns);
  if (const auto node = slurm.find("tasks_at_once")) {
    settings.tasks_at_once = node->count(1, kMostRuns);
  }
  if (const auto node = slurm.find("memory_mb")) settings.memory_mb = node->count(0, UINT32_MAX);
  for (const std::string_view key : kSbatchKeys) {
    if (const auto node = slurm.find(key)) {
      settings.sbatch_options.push_back(fmt::format("--{}={}", key, node->word()));
    }
  }
  for (const ConfigNode& item : slurm.items_of("options")) {
    const std::string option = item.text();
    if (!option.starts_with("--")) item.fail("expected a long option, such as \"--nice=10\"");
    const std::string name = option.substr(0, option.find('='));
    if (name == "--array" || name == "--job-name" || name == "--wrap") {
      item.fail(name + " would keep the sweep from finding its tasks");
    }
    if (name == "--clusters" || name == "--cluster") {
      settings.clusters = option.substr(std::min(name.size() + 1, option.size()));
      if (settings.clusters.empty()) item.fail("expected " + name + "=NAME");
    }
    settings.sbatch_options.push_back(option);
  }
  for (const std::string& option : settings.sbatch_options) {
    if (option.starts_with("--time=")) settings.task_seconds = slurm_seconds(option.substr(7));
  }
  return settings;
}

std::string read_sweep_name(const ConfigNode& top, const std::string& file) {
  const auto node = top.find("name");
  if (!node) return std::filesystem::path(file).stem().string();
  std::string name = node->text();
  if (name.empty()) node->fail("the name is empty");
  return name;
}

void read_document(Config& config, const Say& warn) {
  const ConfigNode top(config.document, config.file);
  config.name = read_sweep_name(top, config.file);
  if (const auto seed = top.find("seed")) config.seed = seed->count(0, UINT64_MAX);
  if (const auto repeats = top.find("repeats")) config.repeats = repeats->count(1, kMostRuns);
  if (const auto limits = top.find("limits")) read_limits(*limits, config);
  if (const auto slurm = top.find("slurm")) config.slurm = read_slurm_settings(*slurm);
  config.sources = read_sources(top.at("instances"), config);
  config.specs = read_specs(top.at("runs"), config, warn);

  double graphs = 0;
  for (const Source& source : config.sources) graphs += static_cast<double>(source.count);
  check_run_count(config, graphs);
}

}  // namespace

Config load_config(const std::string& file, const std::vector<std::string>& overrides,
                   const Say& warn) {
  Config config;
  config.file = file;
  config.document = parse_json(read_text_file(file, warn), file);
  config.folder = std::filesystem::canonical(std::filesystem::absolute(file).parent_path());
  ConfigNode(config.document, file).allow_keys(kTopKeys);
  for (const std::string& assignment : overrides) apply_override(config.document, assignment);
  read_document(config, warn);
  return config;
}

Config stored_config(const Json& document, const std::string& file) {
  Config config;
  config.file = file;
  config.document = document;
  read_document(config, [](const std::string&) {});
  return config;
}

void check_run_count(const Config& config, double graphs) {
  double each = 0;
  for (const RunSpec& spec : config.specs) each += static_cast<double>(spec.pieces);
  const double runs = graphs * each * static_cast<double>(config.repeats);
  if (runs <= kMostRuns) return;
  throw InputError(
      fmt::format("{}: {:.0f} graphs x {:.0f} variants x {} repeats are {:.0f} runs, past the "
                  "limit of {}; divide the sweep",
                  config.file, graphs, each, config.repeats, runs, kMostRuns));
}

int most_threads(const Config& config) {
  int most = 1;
  for (const RunSpec& spec : config.specs) {
    most = std::max(most, spec.options.value("threads", 1));
  }
  return most;
}

std::optional<double> slurm_seconds(const std::string& text) {
  const std::size_t dash = text.find('-');
  const bool with_days = dash != std::string::npos;
  const auto days = parse_count(with_days ? text.substr(0, dash) : "0");
  std::istringstream clock(text.substr(dash + 1));
  std::vector<double> parts;
  for (std::string part; std::getline(clock, part, ':');) {
    const auto number = parse_count(part);
    if (!number) return std::nullopt;
    parts.push_back(static_cast<double>(*number));
  }
  if (!days || parts.empty() || parts.size() > 3) return std::nullopt;
  if (!with_days && parts.size() < 3) parts.insert(parts.begin(), 0);
  parts.resize(3);
  const double minutes =
      (static_cast<double>(*days) * 24 + parts[0]) * 60 + parts[1] + std::ceil(parts[2] / 60);
  return minutes > 0 ? std::optional(60 * minutes) : std::nullopt;
}

}  // namespace grundy
