#include "grundy/formats/tables/column_names.hpp"

#include <algorithm>
#include <span>
#include <string_view>

#include "grundy/formats/text/words.hpp"

namespace grundy {
namespace {

struct NamePair {
  std::string_view from;
  std::string_view to;
};

constexpr NamePair kEndNames[] = {{"source", "target"},
                                  {"from", "to"},
                                  {"src", "dst"},
                                  {"src", "dest"},
                                  {"src", "tgt"},
                                  {"src", "trg"},
                                  {"source", "dest"},
                                  {"source", "destination"},
                                  {"origin", "destination"},
                                  {"sender", "receiver"},
                                  {"sender", "recipient"}};

constexpr NamePair kPairNames[] = {{"u", "v"},       {"i", "j"},          {"tail", "head"},
                                   {"start", "end"}, {"parent", "child"}, {"left", "right"}};

constexpr NamePair kPairEndings[] = {{"1", "2"}, {"a", "b"}};

// No table of edges is wider, and names are compared in pairs.
constexpr std::size_t kMostColumns = 100;

// "From Node_ID" gives "fromnodeid".
std::string plain_column_name(const std::string& cell) {
  std::string name = lower_case(cell);
  std::erase_if(
      name, [](char c) { return std::string_view(" _-.:#").find(c) != std::string_view::npos; });
  return name;
}

// Two columns named by a pair, with the same text around both halves, which `fits` must allow.
template <class Fits>
std::optional<EndColumns> find_name_pair(const std::vector<std::string>& cells,
                                         std::span<const NamePair> pairs, Fits fits) {
  std::vector<std::string> names;
  for (const auto& cell : std::span(cells).first(std::min(cells.size(), kMostColumns))) {
    names.push_back(plain_column_name(cell));
  }
  for (const auto& [from, to] : pairs) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      const std::size_t at = names[i].rfind(from);
      if (at == std::string::npos) continue;
      const std::string before = names[i].substr(0, at);
      const std::string after = names[i].substr(at + from.size());
      if (!fits(before, after)) continue;
      const auto partner = std::ranges::find(names, std::string(before).append(to).append(after));
      if (partner != names.end())
        return EndColumns{i, static_cast<std::size_t>(partner - names.begin())};
    }
  }
  return std::nullopt;
}

bool has_nothing_around(std::string_view before, std::string_view after) {
  return before.empty() && after.empty();
}

}  // namespace

std::optional<EndColumns> columns_named_as_ends(const std::vector<std::string>& cells) {
  if (const auto bare = find_name_pair(cells, kEndNames, has_nothing_around)) return bare;
  return find_name_pair(cells, kEndNames, [](std::string_view before, std::string_view after) {
    return is_any_of(before.empty() ? after : before,
                     {"id", "node", "nodeid", "nid", "vertex", "name"}) &&
           (before.empty() || after.empty());
  });
}

std::optional<EndColumns> columns_named_as_pair(const std::vector<std::string>& cells) {
  const auto one_side = [](std::string_view before, std::string_view after) {
    return before.empty() || after.empty();
  };
  if (const auto longer = find_name_pair(cells, kEndNames, one_side)) return longer;
  if (const auto bare = find_name_pair(cells, kPairNames, has_nothing_around)) return bare;
  return find_name_pair(cells, kPairEndings, [](std::string_view before, std::string_view after) {
    return !before.empty() && !is_numeric(before) && after.empty();
  });
}

bool names_no_end(const std::string& cell) {
  return is_any_of(
      plain_column_name(cell),
      {"", "id", "edge", "edgeid", "index", "label", "weight", "value", "cost", "length",
       "distance", "count", "type", "time", "timestamp", "date", "interaction", "relation"});
}

}  // namespace grundy
