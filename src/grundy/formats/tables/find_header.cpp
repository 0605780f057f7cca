// Where an edge list's data start. A row is a header if it is unlike the rows below it.
#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "grundy/formats/tables/evidence.hpp"

namespace grundy {
namespace {

constexpr std::size_t kMostTitleRows = 20;
constexpr std::size_t kMostColumns = 50;  // that show a header

enum class TopRow { edge, undecided, likely_header, header };

bool recurs_below(const SampleRow& first, Rows below, EndColumns ends) {
  return std::ranges::any_of(below, [&](const SampleRow& row) {
    const auto recurs = [&](std::string_view name) {
      return !name.empty() && (name == first.cell(ends.from) || name == first.cell(ends.to));
    };
    return row.cells != first.cells && (recurs(row.cell(ends.from)) || recurs(row.cell(ends.to)));
  });
}

// pandas numbers the columns that have no names.
bool numbers_columns(const SampleRow& row) {
  std::uint64_t next = 0;
  return row.cells.size() > 1 &&
         std::ranges::all_of(row.cells, [&](auto& cell) { return digits_value(cell) == next++; });
}

// Whether the row's cells are all new, although new cells are rare below. Both ends count as one,
// since an edge that stands apart makes both new.
bool is_all_new(const SampleRow& first, Rows below) {
  std::map<std::string_view, int> uses;
  for (const SampleRow& row : below) {
    for (const std::string& cell : row.cells) ++uses[cell];
  }
  const auto rows = static_cast<double>(below.size() + 1);
  double chance = 1;
  for (std::size_t i = 0; i < std::min(first.cells.size(), kMostColumns); ++i) {
    if (uses.contains(first.cells[i])) return false;
    const auto is_new = [&](const SampleRow& row) { return uses[row.cell(i)] == 1; };
    const double share = static_cast<double>(std::ranges::count_if(below, is_new) + 1) / rows;
    chance = i == 1 ? std::max(chance, share) : chance * share;
  }
  return first.cells.size() > 2 && chance * std::max(rows, 16.0) <= 1;
}

TopRow weigh_top_row(Rows rows, EndColumns ends) {
  const SampleRow& first = rows[0];
  const Rows below = rows.subspan(1);
  if (below.empty() || first.cells.size() < 2) return TopRow::edge;
  if (starts_with_index(first.cells) && !below[0].cell(0).empty()) return TopRow::header;
  const bool recurs = recurs_below(first, below, ends);
  if (const Column further(below, first.cells.size() - 1);
      numbers_columns(first) &&
      ((first.cells.size() > 2 && further.cells > 0 && !further.is_numbers()) ||
       (!recurs && !Column(below, 0).is_numbers())))
    return TopRow::header;
  if (is_numeric(first.cell(ends.from)) || is_numeric(first.cell(ends.to))) return TopRow::edge;

  int named = 0;  // ends with a name for a column, such as "user"
  int apart = 0;  // ends whose digits or capitals no name below has
  int with_digits = 0;
  bool has_weight = false;  // a number above numbers, but no year, which may name a column
  bool above_numbers = false;
  for (std::size_t i = 0; i < std::min(first.cells.size(), kMostColumns); ++i) {
    const std::string& cell = first.cells[i];
    if (cell.empty() || cell[0] == '#' || is_listed(cell, "na n/a nan inf null none - ?")) continue;
    const Column top(rows.first(1), i);
    const Column column(below, i);
    const auto is_like = [&](std::string_view name) {
      return std::ranges::any_of(name, is_digit) == top.has_digits &&
             (lower_case(name) == name) == (lower_case(cell) == cell);
    };
    if (i == ends.from || i == ends.to) {
      named += (names_vertices(cell) || names_attribute(cell)) &&
               std::ranges::none_of(column.names, names_vertices);
      apart += column.cells > 2 && std::ranges::none_of(column.names, is_like);
      with_digits += top.has_digits;
      above_numbers |= column.is_numbers();
    } else if (top.kind != Column::word) {
      has_weight |= column.is_like_times() || !top.is_like_times();
    } else if ((names_attribute(cell) && below[0].cell(i) != cell) + column.is_numbers() > recurs) {
      return TopRow::header;  // both signs outweigh ends that recur, as in "a,b,weight"
    }
  }
  if (recurs) return TopRow::edge;
  // "v1" and "v2" are a header, but not above "v3".
  if (const auto pair = named_pair(first.cells)) {
    const std::string_view name = first.cell(pair->at.from);
    const Column column(below, std::min(pair->at.from, pair->at.to));
    if (std::ranges::none_of(column.names, [&](std::string_view cell) {
          return name.size() == 1 ? cell.size() == 1 && !is_digit(cell[0])
                                  : cell.starts_with(name.substr(0, name.size() - 1));
        }))
      return TopRow::header;
  }
  if (named == 2 || (above_numbers && !has_weight)) return TopRow::header;
  if (has_weight) return TopRow::edge;
  if (named == 1 || apart == 2 || is_all_new(first, below)) return TopRow::likely_header;
  return with_digits == 2 ? TopRow::edge : TopRow::undecided;
}

// A title, or details of an export: rows above a blank one or a header, unlike those below.
std::size_t count_title_rows(Rows rows, EndColumns ends) {
  bool lone_cells = true;
  for (std::size_t count = 1; count < std::min(rows.size(), kMostTitleRows); ++count) {
    const Rows below = rows.subspan(count);
    const bool is_lone = rows[count - 1].cells.size() == 1;
    lone_cells &= is_lone;
    if (!below[0].after_blank && !(is_lone && weigh_top_row(below, ends) == TopRow::header))
      continue;
    const auto is_data = [&](const auto& row) {
      return is_numeric(row.cell(0)) || recurs_below(row, below, ends);
    };
    if (std::ranges::any_of(rows.first(count), is_data)) break;
    if (below[0].cells.size() >= 2 &&
        (lone_cells || Column(below.subspan(below.size() > 1), ends.from).is_numbers()))
      return count;
  }
  return 0;
}

// Above numbers, pandas' "0,1" is just like an edge, and "0,1,2" like one of weight 2.
void doubt_column_numbers(Table& table) {
  const SampleRow& top = table.data()[0];
  const Rows below = table.data().subspan(1);
  if (table.is_spaced() || !numbers_columns(top) || below.size() < 4 ||
      ColumnPair(below, {}).edges.contains({"0", "1"}))
    return;
  const Column third(below, 2);
  const bool stands_out = Column(below, 0, 1).low > 9 || (top.cells.size() > 2 && third.high < 2);
  if (stands_out || top.cells.size() > 2) {
    table.objections.push_back({stands_out ? Objection::refusal : Objection::doubt,
                                "the first row could number the columns, as pandas does; give "
                                "--header yes or --header no"});
  }
}

}  // namespace

std::optional<EndColumns> columns_by_setting(const ReadSettings& settings,
                                             const std::vector<std::string>& header) {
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
  const bool by_setting = !settings.columns.empty() && !columns_by_setting(settings);
  for (std::size_t i = 0; settings.header != false && i < std::min(rows.size(), kMostTitleRows);
       ++i) {
    if (by_setting && columns_by_setting(settings, rows[i].cells)) return i;
    const auto pair = by_setting ? std::nullopt : named_pair(rows[i].cells);
    if (!pair || pair->strength != NamedPair::sure) continue;
    // In a network of words, "from" and "to" are vertices.
    return i > 0 && recurs_below(rows[i], rows, pair->at) ? std::nullopt : std::optional(i);
  }
  return std::nullopt;
}

void find_header(const TextInput& input, Table& table) {
  const ReadSettings& settings = input.settings();
  const Rows rows = table.rows;
  const auto given = columns_by_setting(settings);
  const bool by_name = !settings.columns.empty() && !given;
  const auto named = by_name || settings.header.value_or(!table.preamble.known)
                         ? find_named_header(settings, rows)
                         : std::nullopt;
  if (by_name && !named) {
    input.fail_at(0, settings.header == false
                         ? "--columns gives names, but --header is no"
                         : fmt::format("no header row has the columns {} and {} of --columns",
                                       excerpt(settings.columns[0]), excerpt(settings.columns[1])));
  }
  table.ends = given.value_or(EndColumns());
  if (rows.empty() || (!named && !settings.header.value_or(!table.is_headless))) return;

  table.titles = named ? *named : count_title_rows(rows, table.ends);
  const SampleRow& first = rows[table.titles];
  if (!named && settings.header && table.titles == 0 && is_row_of_counts(first.cells)) return;
  if (!named && !settings.header) {
    const TopRow top = weigh_top_row(table.data(), table.ends);
    table.may_have_header = top == TopRow::undecided;
    if (top <= TopRow::undecided) return doubt_column_numbers(table);
    table.header_is_guessed = true;
    table.header_is_doubtful = top == TopRow::likely_header;
  }
  table.header = first.cells;
  table.ends = columns_by_setting(settings, first.cells).value_or(table.ends);
  if (table.ends.from == table.ends.to)
    input.fail_at(first.line, "--columns names one column twice");
}

// "VERTICES", "VERTICES EDGES" or "VERTICES VERTICES EDGES"
bool is_row_of_counts(const std::vector<std::string>& cells) {
  return std::ranges::all_of(cells,
                             [](const auto& cell) { return digits_value(cell).has_value(); }) &&
         (cells.size() <= 2 || (cells.size() == 3 && cells[0] == cells[1]));
}

}  // namespace grundy
