#include <algorithm>
#include <set>
#include <span>

#include <fmt/format.h>

#include "grundy/formats/graph_reader.hpp"
#include "grundy/generators/derived_graphs.hpp"
#include "grundy/generators/generator_table.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/suggest.hpp"
#include "grundy/sweep/common/identity.hpp"
#include "grundy/sweep/plan/config_parts.hpp"
#include "grundy/sweep/system/file_pattern.hpp"

namespace grundy {
namespace {

std::vector<std::string> files_of(const ConfigNode& node, const Config& config) {
  const std::string pattern = node.text();
  return node.blame([&] { return match_files(config.folder, pattern); });
}

void add_file_sources(const ConfigNode& entry, const Config& config, std::vector<Source>& sources) {
  KeyList known = {"file", "bicliques", "derive"};
  for (const ReadOption& option : read_option_table()) known.push_back(option.key);
  entry.allow_keys(known);

  Json instance = {{"file", nullptr}};
  for (const ReadOption& option : read_option_table()) {
    const auto node = entry.find(option.key);
    if (!node) continue;
    const ReadOptions setting{{{std::string(option.key), node->word()}}};
    node->blame([&] { check_read_options(setting); });
    instance[std::string(option.key)] = node->word();
  }
  if (const auto node = entry.find("bicliques")) {
    const auto files = files_of(*node, config);
    if (files.size() > 1) node->fail("expected one file, but the pattern matches several");
    instance["bicliques"] = files[0];
  }
  for (const ConfigNode& pattern : entry.at("file").items()) {
    for (const std::string& file : files_of(pattern, config)) {
      instance["file"] = file;
      sources.push_back({pattern.place(), instance});
    }
  }
}

Source generator_source(const ConfigNode& entry, const Generator& generator, const Json& point,
                        std::uint64_t seed) {
  GeneratorArguments arguments;
  for (const auto& member : point.items()) {
    if (!member.value().is_number()) {
      for (const ConfigNode& item : entry.at(member.key()).items()) {
        if (!item.json().is_object()) item.real();
      }
    }
    arguments[member.key()] = member.value().get<double>();
  }
  arguments = entry.blame([&] { return resolve_arguments(generator, arguments); });

  Json written = Json::object();
  Hasher identity;
  identity.add(seed).add(generator.name);
  for (const GeneratorParameter& parameter : generator.parameters) {
    const auto argument = arguments.find(std::string(parameter.key));
    if (argument == arguments.end()) continue;
    const Json& value = written[argument->first] = plain_number(argument->second);
    // Without defaults, so that a parameter added later changes no graph.
    if (argument->second != parameter.fallback) identity.add(parameter.key).add(to_line(value));
  }
  return {
      entry.place(), {{"generator", generator.name}, {"arguments", written}}, 1, identity.value()};
}

// The argument that sets the size: n, or else the last that varies. Empty for none.
std::string size_key(const Generator& generator, const Grid& grid) {
  std::string key;
  for (const GeneratorParameter& parameter : generator.parameters) {
    if (parameter.key == "n" || generator.parameters.size() == 1) return std::string(parameter.key);
    if (grid.varies(parameter.key)) key = parameter.key;
  }
  return key;
}

// The arguments that the config makes a function of the size, as Source::family has them.
Json following_size(const Grid& grid, const std::string& size) {
  Json zipped = grid.zip_of(size);
  zipped.erase("seed");
  Json following = Json::object();
  if (zipped.size() < 2) return following;
  if (std::set<Json>(zipped[size].begin(), zipped[size].end()).size() < zipped[size].size()) {
    return following;
  }
  const std::uint64_t zip = Hasher().add(to_line(zipped)).value();
  for (const auto& [key, values] : zipped.items()) {
    if (key != size)
      following[key] = {{"from", values.front()}, {"to", values.back()}, {"zip", zip}};
  }
  return following;
}

// Returns the size of the grid.
std::uint64_t add_generator_sources(const ConfigNode& entry, const ConfigNode& named,
                                    const Config& config, std::uint64_t room,
                                    std::vector<Source>& sources) {
  const std::string name = named.text();
  const Generator& generator = *named.blame([&] { return &find_generator(name); });
  KeyList known = {"generator", "count", "seed", "zip", "derive"};
  for (const GeneratorParameter& parameter : generator.parameters) known.push_back(parameter.key);
  entry.allow_keys(known);

  const auto count = entry.find("count");
  const Grid grid(entry, {"generator", "count", "derive"}, room);
  const std::string size = size_key(generator, grid);
  const Json following = following_size(grid, size);
  for (std::uint64_t index = 0; index < grid.size(); ++index) {
    Json point = grid.point(index);
    const std::uint64_t seed =
        point.contains("seed")
            ? ConfigNode(point["seed"], entry.at("seed").place()).count(0, UINT64_MAX)
            : config.seed;
    point.erase("seed");
    Source& source = sources.emplace_back(generator_source(entry, generator, point, seed));
    if (count) source.count = count->count(1, kMostRuns);
    source.family = source.instance["arguments"];
    source.family.erase(size);
    source.family.update(following);
  }
  return grid.size();
}

// The sources keep their seeds, so an entry with the key has the same graphs as one without,
// derived.
void derive_sources(const ConfigNode& entry, std::span<Source> sources) {
  const auto node = entry.find("derive");
  if (!node) return;
  const std::string name = node->text();
  if (std::ranges::count(kDerivations, name) == 0)
    node->fail(fmt::format("expected '{}' or '{}'", kDerivations[0], kDerivations[1]));
  for (Source& source : sources) source.instance["derive"] = name;
}

}  // namespace

std::vector<Source> read_sources(const ConfigNode& instances, const Config& config) {
  std::vector<Source> sources;
  std::uint64_t room = kMostGridPoints;
  for (const ConfigNode& entry : instances.items()) {
    if (entry.json().is_string()) {
      entry.fail(fmt::format("did you mean {{\"file\": {}}}?", to_line(entry.json())));
    }
    const bool generated = entry.find("generator").has_value();
    if (generated && entry.find("file")) entry.fail("give 'file' or 'generator', not both");
    const std::size_t first = sources.size();
    if (generated) {
      for (const ConfigNode& named : entry.at("generator").items()) {
        room -= add_generator_sources(entry, named, config, room, sources);
      }
    } else if (entry.find("file")) {
      if (!config.folder.empty()) add_file_sources(entry, config, sources);
    } else {
      for (const auto& member : entry.json().items()) {
        const std::string close = suggest(member.key(), {"file", "generator"});
        if (close.starts_with("did you mean")) entry.at(member.key()).fail("unknown key; " + close);
      }
      entry.fail("expected the key 'file' or 'generator'");
    }
    derive_sources(entry, std::span(sources).subspan(first));
  }
  return sources;
}

}  // namespace grundy
