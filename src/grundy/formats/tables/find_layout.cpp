// Where an edge list's data starts, and which columns hold the ends.
#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "grundy/formats/tables/table.hpp"

namespace grundy {
namespace {

using Cells = std::vector<std::string>;

// Pairs of names that only a header has, and pairs that vertices may have too.
constexpr std::string_view kEndNames =
    "source target from to src dst src dest src tgt src trg source dest source destination "
    "origin destination sender receiver sender recipient startid endid";
constexpr std::string_view kPairNames = "u v i j tail head start end parent child left right";

// "From Node_ID" gives "fromnodeid", and Neo4j's ":START_ID(Person)" gives "startid".
std::string plain_column_name(const std::string& cell) {
  if (cell.find(":START_ID") < cell.size()) return "startid";
  if (cell.find(":END_ID") < cell.size()) return "endid";
  std::string name = lower_case(cell);
  std::erase_if(
      name, [](char c) { return std::string_view(" _-.:#").find(c) != std::string_view::npos; });
  return name;
}

// Two columns named by one of the pairs, with the same text on one side of both names: one of the
// `affixes`, or for "*" any that is no number.
std::optional<EndColumns> find_name_pair(const Cells& cells, std::string_view pairs,
                                         std::initializer_list<std::string_view> affixes) {
  Cells names(std::min<std::size_t>(cells.size(), 100));  // no table of edges is wider
  std::ranges::transform(std::span(cells).first(names.size()), names.begin(), plain_column_name);
  while (!pairs.empty()) {
    const std::string from(take_word(pairs));
    const std::string to(take_word(pairs));
    for (std::size_t i = 0; i < names.size(); ++i) {
      const bool last = names[i].ends_with(from);
      if (!last && (from.size() == 1 || !names[i].starts_with(from))) continue;
      const std::string affix =
          names[i].substr(last ? 0 : from.size(), names[i].size() - from.size());
      const std::size_t j =
          std::ranges::find(names, last ? affix + to : to + affix) - names.begin();
      const bool is_any = is_any_of("*", affixes) && !affix.empty() && !is_numeric(affix);
      if (j < names.size() && (is_any || is_any_of(affix, affixes))) return EndColumns{i, j};
    }
  }
  return std::nullopt;
}

// "Source" and "Target", "FromNodeId" and "ToNodeId"
std::optional<EndColumns> columns_named_as_ends(const Cells& cells) {
  const auto bare = find_name_pair(cells, kEndNames, {""});
  return bare ? bare
              : find_name_pair(cells, kEndNames, {"id", "node", "nodeid", "nid", "vertex", "name"});
}

// "node1" and "node2", "u" and "v"
std::optional<EndColumns> columns_named_as_pair(const Cells& cells) {
  if (const auto any = find_name_pair(cells, kEndNames, {"", "1", "*"})) return any;
  const auto bare = find_name_pair(cells, kPairNames, {""});
  return bare ? bare : find_name_pair(cells, "1 2 a b", {"*"});
}

bool names_no_end(std::string_view cell) {
  return is_any_of(
      plain_column_name(std::string(cell)),
      {"", "id", "edge", "edgeid", "index", "label", "weight", "value", "cost", "length",
       "distance", "count", "type", "time", "timestamp", "date", "interaction", "relation"});
}

// Most cells are numbers; a few may be notes or missing values.
bool is_numeric_column(Rows rows, std::size_t column) {
  std::ptrdiff_t lead = 0;
  for (const SampleRow& row : rows) {
    if (!row.cell(column).empty()) lead += is_numeric(row.cell(column)) ? 1 : -1;
  }
  return lead > 0;
}

bool recurs_below(const SampleRow& first, Rows below, EndColumns ends) {
  return std::ranges::any_of(below, [&](const SampleRow& row) {
    return row.cells != first.cells &&
           std::ranges::any_of(std::array{row.cell(ends.from), row.cell(ends.to)}, [&](auto name) {
             return !name.empty() && (name == first.cell(ends.from) || name == first.cell(ends.to));
           });
  });
}

// pandas and R put row numbers first, under an empty name; pandas reads that back as "Unnamed: 0".
bool starts_with_index(const Cells& header) {
  return header.size() > 2 && is_any_of(header[0], {"", "unnamed: 0"});
}

// A word on top of a column of numbers, or two names like "node1" and "node2" on top of others.
bool looks_like_header(const SampleRow& first, Rows below, EndColumns ends) {
  if (!below.empty() && starts_with_index(first.cells) && !below[0].cell(0).empty()) return true;
  if (below.empty() || first.cells.size() < 2 || recurs_below(first, below, ends)) return false;
  if (is_numeric(first.cell(ends.from)) || is_numeric(first.cell(ends.to))) return false;
  for (std::size_t i = 0; i < first.cells.size(); ++i) {
    const std::string& cell = first.cells[i];
    const bool is_word = !cell.empty() && !is_numeric(cell) && cell[0] != '#' &&
                         !is_any_of(cell, {"na", "n/a", "nan", "inf", "null", "none", "-", "?"});
    if (is_word &&
        (is_numeric_column(below, i) || (i > 1 && names_no_end(cell) && below[0].cell(i) != cell)))
      return true;
  }
  const auto pair = columns_named_as_pair(first.cells);
  return pair && std::ranges::none_of(below, [&](const SampleRow& row) {
           const std::string_view name = first.cell(pair->from);
           const std::string_view cell = row.cell(pair->from);
           return name.size() == 1 ? cell.size() == 1
                                   : cell.starts_with(name.substr(0, name.size() - 1));
         });
}

// A title, or details of an export: rows above a blank one or a header, unlike those below.
std::size_t count_title_rows(Rows rows, EndColumns ends) {
  bool lone_cells = true;
  for (std::size_t count = 1; count < std::min(rows.size(), kMostTitleRows); ++count) {
    const Rows below = rows.subspan(count);
    const bool is_lone = rows[count - 1].cells.size() == 1;
    lone_cells &= is_lone;
    if (!below[0].after_blank && !(is_lone && looks_like_header(below[0], below.subspan(1), ends)))
      continue;
    const auto is_data = [&](const auto& row) {
      return is_numeric(row.cell(0)) || recurs_below(row, below, ends);
    };
    if (std::ranges::any_of(rows.first(count), is_data)) break;
    if (below[0].cells.size() >= 2 &&
        (lone_cells || is_numeric_column(below.subspan(below.size() > 1), ends.from)))
      return count;
  }
  return 0;
}

void find_ends_in_header(Table& table) {
  const Rows below = table.data();
  auto ends = columns_named_as_ends(table.header);
  if (!ends) ends = columns_named_as_pair(table.header);
  const std::size_t first = starts_with_index(table.header) ? 1 : 0;
  const SampleRow& top = table.rows[table.titles];
  // "E1" and "E2" are no pair before "E3".
  if (ends && top.cell(ends->to).ends_with('2') &&
      top.cell(ends->to + 1) == top.cells[ends->to].substr(0, top.cell(ends->to).size() - 1) + '3')
    ends.reset();
  if (ends) {
    table.ends_are = Table::Ends::named;
  } else if (names_no_end(top.cell(first)) || names_no_end(top.cell(first + 1)) ||
             (table.header.size() > 2 &&
              is_numeric_column(below, first) != is_numeric_column(below, first + 1))) {
    table.ends_are = Table::Ends::unclear;
  }
  // R's write.table gives its row numbers no name at all.
  const bool numbered = !below.empty() && std::ranges::all_of(below, [&](const SampleRow& row) {
    return trimmed(row.text).starts_with('"') && row.cells.size() == table.header.size() + 1 &&
           digits_value(row.cells[0]);
  });
  table.ends = {(ends ? ends->from : first) + numbered, (ends ? ends->to : first + 1) + numbered};
}

}  // namespace

std::optional<EndColumns> columns_by_setting(const ReadSettings& settings, const Cells& header) {
  std::vector<std::size_t> columns;
  for (const std::string& wanted : settings.columns) {
    auto found = std::ranges::find(header, wanted);
    if (found == header.end())
      found =
          std::ranges::find_if(header, [&](const auto& cell) { return same_word(cell, wanted); });
    if (!digits_value(wanted) && found == header.end()) break;
    columns.push_back(digits_value(wanted).value_or(found - header.begin() + 1) - 1);
  }
  return columns.size() == 2 ? std::optional(EndColumns{columns[0], columns[1]}) : std::nullopt;
}

std::optional<std::size_t> find_named_header(const ReadSettings& settings, Rows rows) {
  const bool by_setting = !settings.columns.empty() && !columns_by_setting(settings, {});
  for (std::size_t i = 0; settings.header != false && i < std::min(rows.size(), kMostTitleRows);
       ++i) {
    const auto ends = by_setting ? columns_by_setting(settings, rows[i].cells)
                                 : columns_named_as_ends(rows[i].cells);
    // In a network of words, "from" and "to" are vertices.
    if (ends)
      return !by_setting && i > 0 && recurs_below(rows[i], rows, *ends) ? std::nullopt
                                                                        : std::optional(i);
  }
  return std::nullopt;
}

void find_layout(const TextInput& input, Table& table) {
  const ReadSettings& settings = input.settings();
  const Rows rows = table.rows;
  auto given = columns_by_setting(settings, {});
  const bool by_name = !settings.columns.empty() && !given;
  const bool may_have_header = by_name || settings.header.value_or(!table.preamble.known);
  const auto named = may_have_header ? find_named_header(settings, rows) : std::nullopt;
  if (by_name && !named) {
    input.fail_at(0, settings.header == false
                         ? "--columns gives names, but --header is no"
                         : fmt::format("no header row has the columns {} and {} of --columns",
                                       excerpt(settings.columns[0]), excerpt(settings.columns[1])));
  }
  const auto comment = split_sample({{.text = table.last_comment}}, table.delimiter);
  if (!given && !rows.empty() && !comment.empty() &&
      comment[0].cells.size() == rows[0].cells.size()) {
    const auto pair = columns_named_as_pair(comment[0].cells);
    if (pair && recurring_rows(rows, *pair) + (pair->from == 1) > recurring_rows(rows, {}))
      given = pair;
    if (const auto ends = columns_named_as_ends(comment[0].cells)) given = ends;
  }
  table.ends = given.value_or(EndColumns());
  if (given) table.ends_are = Table::Ends::named;
  if (rows.empty() || !may_have_header || (table.is_ncol && !named && !settings.header)) return;

  table.titles = named ? *named : count_title_rows(rows, table.ends);
  const SampleRow& first = rows[table.titles];
  if (!named &&
      (settings.header ? table.titles == 0 && is_row_of_counts(first.cells)
                       : !looks_like_header(first, rows.subspan(table.titles + 1), table.ends))) {
    return;
  }
  table.header = first.cells;
  table.header_is_guessed = !named && !settings.header;
  if (settings.columns.empty()) return find_ends_in_header(table);
  table.ends = columns_by_setting(settings, first.cells).value_or(table.ends);
  if (table.ends.from == table.ends.to)
    input.fail_at(first.line, "--columns names one column twice");
}

bool is_row_of_counts(const Cells& cells) {
  return std::ranges::all_of(cells,
                             [](const auto& cell) { return digits_value(cell).has_value(); }) &&
         (cells.size() <= 2 || (cells.size() == 3 && cells[0] == cells[1]));
}

}  // namespace grundy
