#include "grundy/sweep/design/graph_families.hpp"

#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "grundy/sweep/config/config_node.hpp"
#include "grundy/sweep/config/identity.hpp"

namespace grundy {
namespace {

std::uint64_t generator_point(const Json& generator, const Json& arguments) {
  return Hasher().add(word_of(generator)).add_members(arguments).value();
}

}  // namespace

void GraphFamilies::add(const Config& config) {
  for (const Source& source : config.sources) {
    if (source.instance.contains("generator")) add_point(source.instance, source.family);
  }
}

void GraphFamilies::add_stray(std::string_view instance) {
  const std::uint64_t point = point_of(instance);
  if (point == 0 || by_point_.contains(point)) return;
  const Json parsed = Json::parse(instance);
  Json shared = parsed.value("arguments", Json::object());
  shared.erase("n");
  add_point(parsed, shared);
}

void GraphFamilies::add_point(const Json& instance, const Json& shared) {
  const Json& generator = instance["generator"];
  const std::uint64_t point =
      generator_point(generator, instance.value("arguments", Json::object()));
  if (by_point_.contains(point)) return;
  const auto [place, fresh] =
      by_content_.try_emplace(generator_point(generator, shared), families_.size());
  if (fresh) families_.push_back({word_of(generator), shared});
  by_point_[point] = place->second;
}

// 0 for a file. Parses each spelling once, since a million records may share it.
std::uint64_t GraphFamilies::point_of(std::string_view instance) {
  std::string_view generator;
  std::string_view arguments = "{}";
  if (!split_fields(instance, fields_)) return 0;
  for (const auto& [key, value] : fields_) {
    if (key == "generator") generator = value;
    if (key == "arguments") arguments = value;
  }
  if (generator.empty()) return 0;
  std::uint64_t& point = point_by_spelling_[Hasher().add(generator).add(arguments).value()];
  if (point == 0) point = generator_point(Json::parse(generator), Json::parse(arguments));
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

const std::string& GraphFamilies::name_of(std::string_view instance) {
  static const std::string none;
  if (!std::exchange(named_, true)) give_names();
  const auto place = by_point_.find(point_of(instance));
  return place == by_point_.end() ? none : families_[place->second].name;
}

}  // namespace grundy
