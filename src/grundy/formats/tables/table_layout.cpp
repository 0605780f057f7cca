#include "grundy/formats/tables/table_layout.hpp"

#include <algorithm>
#include <array>
#include <span>

#include <fmt/core.h>

#include "grundy/formats/tables/table_lookalikes.hpp"

namespace grundy {
namespace {

using SampleRows = std::span<const SampleRow>;

constexpr std::size_t kMostTitleRows = 20;

std::optional<std::size_t> column_by_setting(const SampleRow& header, const std::string& wanted) {
  if (const auto position = digits_value(wanted)) return *position - 1;
  auto found = std::ranges::find(header.cells, wanted);
  if (found == header.cells.end()) {
    found = std::ranges::find_if(header.cells,
                                 [&](const auto& cell) { return same_word(cell, wanted); });
  }
  if (found == header.cells.end()) return std::nullopt;
  return found - header.cells.begin();
}

std::optional<EndColumns> columns_by_setting(const ReadSettings& settings,
                                             const SampleRow& header) {
  if (settings.columns.empty()) return std::nullopt;
  const auto from = column_by_setting(header, settings.columns[0]);
  const auto to = column_by_setting(header, settings.columns[1]);
  return from && to ? std::optional(EndColumns{*from, *to}) : std::nullopt;
}

// Most cells are numbers; a few may be notes or missing values.
bool is_numeric_column(SampleRows rows, std::size_t column) {
  std::ptrdiff_t lead = 0;
  for (const SampleRow& row : rows) {
    if (!row.cell(column).empty()) lead += is_numeric(row.cell(column)) ? 1 : -1;
  }
  return lead > 0;
}

bool recurs_below(const SampleRow& first, SampleRows below, EndColumns ends) {
  return std::ranges::any_of(below, [&](const SampleRow& row) {
    return row.cells != first.cells &&
           std::ranges::any_of(std::array{ends.from, ends.to}, [&](std::size_t i) {
             return !row.cell(i).empty() &&
                    (row.cell(i) == first.cell(ends.from) || row.cell(i) == first.cell(ends.to));
           });
  });
}

// pandas and R put row numbers first, under an empty name; pandas reads that back as "Unnamed: 0".
bool starts_with_index(const SampleRow& header) {
  return header.cells.size() > 2 && is_any_of(header.cells[0], {"", "unnamed: 0"});
}

// A word on top of a column of numbers, or two names like "node1" and "node2" on top of others.
bool looks_like_header(const SampleRow& first, SampleRows below, EndColumns ends) {
  if (!below.empty() && starts_with_index(first) && !below[0].cell(0).empty()) return true;
  if (below.empty() || first.cells.size() < 2 || recurs_below(first, below, ends)) return false;
  if (is_numeric(first.cell(ends.from)) || is_numeric(first.cell(ends.to))) return false;
  for (std::size_t i = 0; i < first.cells.size(); ++i) {
    const std::string& cell = first.cells[i];
    const bool is_word = !cell.empty() && !is_numeric(cell) && cell[0] != '#' &&
                         !is_any_of(cell, {"na", "n/a", "nan", "inf", "null", "none", "-", "?"});
    if (is_word && is_numeric_column(below, i)) return true;
  }
  const auto pair = columns_named_as_pair(first.cells);
  if (!pair) return false;
  const std::string_view name = first.cell(pair->from);
  const std::string_view stem = name.substr(0, name.size() - 1);
  return std::ranges::none_of(below, [&](const SampleRow& row) {
    const std::string_view cell = row.cell(pair->from);
    return stem.empty() ? cell.size() == 1 : cell.starts_with(stem);
  });
}

// A title, or details of an export: rows above a blank one or a header, unlike those below.
std::size_t count_title_rows(SampleRows rows, EndColumns ends) {
  for (std::size_t count = 1; count < std::min(rows.size(), kMostTitleRows); ++count) {
    const bool above_header = rows[count - 1].cells.size() == 1 &&
                              looks_like_header(rows[count], rows.subspan(count + 1), ends);
    if (!rows[count].after_blank && !above_header) continue;
    const SampleRows above = rows.first(count);
    const SampleRows below = rows.subspan(count);
    if (std::ranges::any_of(above, [&](const auto& row) {
          return is_numeric(row.cell(0)) || recurs_below(row, below, ends);
        }))
      break;
    const bool lone_cells =
        std::ranges::all_of(above, [](const auto& row) { return row.cells.size() == 1; });
    if (below[0].cells.size() >= 2 &&
        (lone_cells || is_numeric_column(below.subspan(below.size() > 1), ends.from))) {
      return count;
    }
  }
  return 0;
}

// The row that the settings or its own names show to be the header.
std::optional<std::size_t> find_named_header(const TextInput& input, const TableSample& sample) {
  const ReadSettings& settings = input.settings();
  const SampleRows rows =
      SampleRows(sample.rows).first(std::min(sample.rows.size(), kMostTitleRows));
  if (!std::ranges::all_of(settings.columns,
                           [](const auto& name) { return digits_value(name).has_value(); })) {
    if (settings.header == false) input.fail_at(0, "--columns gives names, but --header is no");
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (columns_by_setting(settings, rows[i])) return i;
    }
    input.fail_at(0, fmt::format("no header row has the columns {} and {} of --columns",
                                 excerpt(settings.columns[0]), excerpt(settings.columns[1])));
  }
  if (!settings.header.value_or(!sample.preamble.known)) return std::nullopt;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto ends = columns_named_as_ends(rows[i].cells);
    if (!ends) continue;
    // In a network of words, "from" and "to" are vertices.
    const bool is_edge = i > 0 && recurs_below(rows[i], sample.rows, *ends);
    return is_edge ? std::nullopt : std::optional(i);
  }
  return std::nullopt;
}

EndColumns columns_by_header(const TextInput& input, const SampleRow& header, SampleRows below) {
  auto ends = columns_named_as_ends(header.cells);
  if (!ends) ends = columns_named_as_pair(header.cells);
  if (!ends) {
    const std::size_t first = starts_with_index(header) ? 1 : 0;
    const bool unlike = header.cells.size() > 2 &&
                        is_numeric_column(below, first) != is_numeric_column(below, first + 1);
    ends = {first, first + 1};
    if (header.cells.size() < 2 || unlike || names_no_end(header.cells[first]) ||
        names_no_end(header.cells[first + 1])) {
      input.fail_at(header.line,
                    "the header does not show which two columns hold an edge's ends; "
                    "name them with --columns");
    }
  }
  // R's write.table gives its row numbers no name at all.
  bool numbered = !below.empty();
  for (std::size_t i = 0; i < below.size(); ++i) {
    numbered &= below[i].starts_quoted && below[i].cells.size() == header.cells.size() + 1 &&
                digits_value(below[i].cells[0]).has_value();
  }
  return {ends->from + numbered, ends->to + numbered};
}

}  // namespace

TableLayout find_layout(const TextInput& input, const TableSample& sample) {
  const ReadSettings& settings = input.settings();
  const SampleRows rows = sample.rows;
  refuse_lookalikes(input, sample);
  TableLayout layout{sample.hint_line, {}, columns_by_setting(settings, {}).value_or(EndColumns())};
  if (settings.columns.empty() && !rows.empty() &&
      sample.commented_header.size() == rows[0].cells.size()) {
    layout.ends = columns_named_as_ends(sample.commented_header).value_or(layout.ends);
  }
  const auto named = find_named_header(input, sample);
  if (rows.empty() || (!named && !settings.header.value_or(!sample.preamble.known))) return layout;

  const std::size_t titles = named ? *named : count_title_rows(rows, layout.ends);
  if (titles > 0) {
    layout.skipped_lines = rows[titles].line - 1;
    input.warn(fmt::format("skipped {} above the table, from {} on; --header no reads every row",
                           counted(titles, "row"), excerpt(rows[0].cells[0])));
  }
  const SampleRow& first = rows[titles];
  const SampleRows below = rows.subspan(titles + 1);
  if (!named && (settings.header ? titles == 0 && is_row_of_counts(first.cells)
                                 : !looks_like_header(first, below, layout.ends))) {
    return layout;
  }
  layout.skipped_lines = first.line;
  layout.header = first.cells;
  const auto given = columns_by_setting(settings, first);
  layout.ends = given ? *given : columns_by_header(input, first, below);
  if (layout.ends.from == layout.ends.to)
    input.fail_at(first.line, "--columns names one column twice");
  if (!named && !settings.header) {
    input.warn(
        fmt::format("line {} is taken for a header, with the ends in columns {} and {}; --header "
                    "and --columns settle it",
                    first.line, layout.ends.from + 1, layout.ends.to + 1));
  }
  return layout;
}

bool is_row_of_counts(const std::vector<std::string>& cells) {
  return !cells.empty() && cells.size() <= 2 && std::ranges::all_of(cells, [](const auto& cell) {
    return digits_value(cell).has_value();
  });
}

}  // namespace grundy
