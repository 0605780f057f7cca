#include "grundy/formats/tables/table_lookalikes.hpp"

#include <algorithm>
#include <span>

#include <fmt/core.h>

namespace grundy {
namespace {

using Rows = std::span<const SampleRow>;

bool is_bare_matrix(Rows rows) {
  if (rows.size() < 3) return false;
  const std::size_t width = rows[0].cells.size();
  const auto fills_row = [&](const SampleRow& row) {
    return row.cells.size() == width && std::ranges::all_of(row.cells, is_numeric);
  };
  if (width < rows.size() || !std::ranges::all_of(rows, fills_row)) return false;
  const bool bits = std::ranges::all_of(rows, [](const SampleRow& row) {
    return std::ranges::all_of(row.cells,
                               [](const auto& cell) { return cell == "0" || cell == "1"; });
  });
  bool symmetric = rows[0].cells[0].starts_with('0');
  for (std::size_t i = 0; symmetric && i < rows.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) symmetric &= rows[i].cells[j] == rows[j].cells[i];
    symmetric &= rows[i].cells[i] == rows[0].cells[0];
  }
  return bits || symmetric;
}

// The first row repeats the first column. R writes no cell for the corner.
bool is_labelled_matrix(Rows rows) {
  if (rows.size() < 3) return false;
  const std::size_t missing = rows[0].cells.size() + 1 == rows[1].cells.size() ? 1 : 0;
  const bool empty_corner = missing == 0 && rows[0].cells[0].empty();
  if (missing == 0 && is_numeric(rows[0].cells[0])) return false;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const auto& cells = rows[i].cells;
    if (cells[0].empty() || cells[0] != rows[0].cell(i - missing)) return false;
    if (!empty_corner &&
        (cells.size() < 3 || !std::all_of(cells.begin() + 1, cells.end(), is_numeric)))
      return false;
  }
  return true;
}

// "(1" or "2;"
bool is_punctuated_number(std::string_view cell) {
  constexpr std::string_view kMarks = "()[]{};:";
  const std::size_t first = cell.find_first_not_of(kMarks);
  if (first == std::string_view::npos) return false;
  const std::string_view inner = cell.substr(first, cell.find_last_not_of(kMarks) + 1 - first);
  return inner.size() < cell.size() && digits_value(inner);
}

// NetworkX ends a row with a dictionary, which must then be the third cell.
bool has_late_dictionary(const SampleRow& row) {
  const auto opens = std::ranges::find_if(
      row.cells, [](const auto& cell) { return cell == "{}" || cell.starts_with("{'"); });
  return opens != row.cells.end() && opens - row.cells.begin() > 2 && !is_numeric(row.cells[2]);
}

// "10 15", and then 15 edges on fewer lines.
bool has_many_edges_a_row(Rows rows) {
  std::size_t cells = 0;
  for (const SampleRow& row : rows.subspan(1)) {
    if (row.cells.size() % 2 == 1) return false;
    cells += row.cells.size();
  }
  return rows[0].cells.size() == 2 && cells / 2 >= rows.size() &&
         digits_value(rows[0].cells[1]) == cells / 2;
}

std::string_view lookalike_of(const TableSample& sample) {
  const Rows rows = sample.rows;
  const auto most_rows = [&](const auto& holds) {
    return 2 * std::ranges::count_if(rows, holds) > std::ssize(rows);
  };
  if (is_bare_matrix(rows) || is_bare_matrix(rows.subspan(1)) || is_labelled_matrix(rows)) {
    return "this looks like an adjacency matrix, which is read only as Matrix Market";
  }
  if (most_rows(
          [](const SampleRow& row) { return row.cell(0).ends_with(':') || row.cell(1) == ":"; })) {
    return "this looks like an adjacency list, which needs --format adjacency-list";
  }
  if (most_rows([](const SampleRow& row) {
        return is_punctuated_number(row.cell(0)) || is_punctuated_number(row.cell(1));
      })) {
    return "brackets or punctuation stick to the numbers, and would become part of the names";
  }
  if (sample.delimiter == ' ' && std::ranges::any_of(rows, has_late_dictionary)) {
    return "names seem to have spaces in them, so the list needs another delimiter";
  }
  return has_many_edges_a_row(rows) ? "rows seem to hold several edges each, which is not read"
                                    : "";
}

}  // namespace

void refuse_lookalikes(const TextInput& input, const TableSample& sample) {
  if (sample.rows.empty() || sample.preamble.known || !input.settings().columns.empty()) return;
  const std::string_view doubt = lookalike_of(sample);
  if (doubt.empty()) return;
  input.fail_at(sample.rows[0].line,
                fmt::format("{}; if it is a plain edge list, give --columns 1,2", doubt));
}

}  // namespace grundy
