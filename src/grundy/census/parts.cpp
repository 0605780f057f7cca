#include "grundy/census/parts.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <sstream>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grundy/formats/graph6_lines.hpp"
#include "grundy/formats/text/text_file.hpp"
#include "grundy/formats/text/text_input.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/numbers.hpp"

namespace grundy::census {
namespace {

constexpr std::uint64_t kMostParts = 1'000'000'000;

std::uint64_t whole_at(const Json& json, const std::string& key) {
  const Json& value = json.at(key);
  if (value.is_number_unsigned() && value.get<std::uint64_t>() < Bounds::kInfinite)
    return value.get<std::uint64_t>();
  throw InputError(fmt::format("'{}' is no whole number", key));
}

Part part_of(const Json& json) {
  if (!json.contains("parts")) throw InputError("it lacks 'parts'");
  if (json.at("schema") != 1) throw InputError("its schema is not 1");
  const auto names = json.at("by").get<std::vector<std::string>>();
  Part part{{whole_at(json, "part"), whole_at(json, "parts")},
            json.at("first_graph").get<std::string>(),
            {columns_named(names), json.at("where").get<std::string>()}};
  part.table.complete = json.at("complete").get<bool>();
  Counts& counts = part.table.counts;
  counts.graphs = whole_at(json, "graphs");
  counts.open = whole_at(json, "open");
  for (const Json& row : json.at("rows")) {
    std::vector<std::int64_t> values;
    for (const std::string& name : names) {
      values.push_back(row.at(name) == "inf" ? Bounds::kInfinite
                                             : static_cast<std::int64_t>(whole_at(row, name)));
    }
    const Counts::Row read{whole_at(row, "count"), row.at("example").get<std::string>()};
    if (!std::ranges::all_of(read.example,
                             [](char c) { return c == ':' || (c >= '?' && c <= '~'); }))
      throw InputError("an example is no graph6");
    if (!counts.rows.emplace(values, read).second) throw InputError("it has a row twice");
  }
  const std::uint64_t listed = counts.met() + counts.open;
  if (listed > counts.graphs || (part.table.where.empty() && listed < counts.graphs))
    throw InputError("its rows do not add up to its graphs");
  if (part.number.part >= part.number.parts) throw InputError("'part' is not below 'parts'");
  return part;
}

struct FoundPart {
  Part part;
  std::string place;
};

std::vector<FoundPart> read_parts(const std::string& path) {
  std::vector<FoundPart> found;
  std::istringstream lines(read_text_file(path));
  std::string line;
  for (int number = 1; std::getline(lines, line); ++number) {
    if (line.empty()) continue;
    const std::string place =
        number == 1 ? display_name(path) : fmt::format("{}: line {}", display_name(path), number);
    const auto refused = [&](const char* cause) {
      return InputError(
          fmt::format("{}: not a whole part from 'grundy count --part': {}", place, cause));
    };
    try {
      found.push_back({part_of(parse_json(line, "JSON")), place});
    } catch (const InputError& error) {
      throw refused(error.what());
    } catch (const Json::exception& error) {
      throw refused(error.what());
    }
  }
  return found;
}

// As sbatch's --array takes them: "3,7-9".
std::string missing_parts(const std::map<std::uint64_t, FoundPart>& found, std::uint64_t parts) {
  std::vector<std::string> gaps;
  std::uint64_t next = 0;
  const auto reach = [&](std::uint64_t part) {
    if (part == next + 1) gaps.push_back(std::to_string(next));
    if (part > next + 1) gaps.push_back(fmt::format("{}-{}", next, part - 1));
    next = part + 1;
  };
  for (const auto& entry : found) reach(entry.first);
  reach(parts);
  return fmt::format("{}", fmt::join(gaps, ","));
}

void check_same_census(const FoundPart& one, const FoundPart& other) {
  const char* differs = one.part.number.parts != other.part.number.parts ? "number of parts"
                        : one.part.table.by != other.part.table.by       ? "--by"
                        : one.part.table.where != other.part.table.where ? "--where"
                                                                         : nullptr;
  if (differs != nullptr)
    throw InputError(fmt::format("{} and {} differ in their {}", one.place, other.place, differs));
}

// What the parts' first graphs and sizes show of a generator that was called wrongly.
void check_graphs_of_parts(const std::map<std::uint64_t, FoundPart>& found,
                           const std::function<void(const std::string&)>& warn) {
  std::vector<std::uint64_t> empty;
  std::map<std::string, const Part*> with_first;
  std::map<Vertex, std::uint64_t> with_size;
  for (const auto& [number, one] : found) {
    const Part& part = one.part;
    if (part.table.counts.graphs == 0) {
      empty.push_back(number);
      continue;
    }
    with_size.try_emplace(graph_of_line(part.first_graph, one.place, {}).n(), number);
    const auto [older, fresh] = with_first.try_emplace(part.first_graph, &part);
    if (fresh) continue;
    const std::string doubt = fmt::format(
        "parts {} and {} seem to hold the same graphs twice: both start with {:.60}. Was the "
        "generator told its part?",
        older->second->number.part, number, part.first_graph);
    if (older->second->table.counts.graphs == part.table.counts.graphs) throw InputError(doubt);
    warn(doubt);
  }
  if (!empty.empty()) warn(fmt::format("these parts hold no graph: {}", fmt::join(empty, ",")));
  if (with_size.size() > 1) {
    warn(
        fmt::format("part {} starts with a graph of {} vertices, and part {} with one of {}. Are "
                    "they of one run?",
                    with_size.begin()->second, with_size.begin()->first, with_size.rbegin()->second,
                    with_size.rbegin()->first));
  }
}

}  // namespace

std::optional<PartNumber> parse_part_number(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return std::nullopt;
  const auto part = parse_count(text.substr(0, slash));
  const auto parts = parse_count(text.substr(slash + 1));
  if (!part || !parts || *part >= *parts || *parts > kMostParts) return std::nullopt;
  return PartNumber{*part, *parts};
}

std::string part_line(const Part& part) {
  const CountTable& table = part.table;
  Json by = Json::array();
  for (const std::size_t column : table.by) by.push_back(invariant_table()[column].name);
  Json rows = Json::array();
  for (const auto& [values, row] : table.counts.rows)
    rows.push_back(row_json(table.by, values, row, true));
  return to_line({{"schema", 1},
                  {"part", part.number.part},
                  {"parts", part.number.parts},
                  {"complete", table.complete},
                  {"by", by},
                  {"where", table.where},
                  {"graphs", table.counts.graphs},
                  {"open", table.counts.open},
                  {"first_graph", part.first_graph},
                  {"rows", rows}}) +
         "\n";
}

CountTable sum_parts(const std::vector<std::string>& paths,
                     const std::function<void(const std::string&)>& warn) {
  std::map<std::uint64_t, FoundPart> found;
  for (const std::string& path : paths) {
    for (const FoundPart& one : read_parts(path)) {
      const std::uint64_t number = one.part.number.part;
      if (!found.empty()) check_same_census(found.begin()->second, one);
      if (!one.part.table.complete)
        throw InputError(fmt::format("{}: part {} was stopped before its end", one.place, number));
      if (const auto [older, fresh] = found.emplace(number, one); !fresh) {
        throw InputError(fmt::format("part {} is there twice: in {} and in {}", number,
                                     older->second.place, one.place));
      }
    }
  }
  if (found.empty()) throw InputError("the files are empty, so all parts are missing");
  const Part& lowest = found.begin()->second.part;
  if (found.size() < lowest.number.parts) {
    throw InputError(fmt::format("{} of {} parts missing: {}", lowest.number.parts - found.size(),
                                 lowest.number.parts, missing_parts(found, lowest.number.parts)));
  }

  check_graphs_of_parts(found, warn);
  CountTable sum{lowest.table.by, lowest.table.where};
  for (const auto& entry : found) sum.counts += entry.second.part.table.counts;
  return sum;
}

}  // namespace grundy::census
