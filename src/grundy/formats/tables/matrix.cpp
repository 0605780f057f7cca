#include "grundy/formats/tables/matrix.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <utility>

namespace grundy {
namespace {

// R turns "New York" into "New.York", and "1" into "X1" or "V1".
std::string label_without_marks(std::string label) {
  std::erase_if(label, [](char c) {
    return c > 0 && !is_digit(c) && (lower_letter(c) < 'a' || lower_letter(c) > 'z');
  });
  const bool numbered =
      label.size() > 1 && (label[0] == 'X' || label[0] == 'V') && is_digit(label[1]);
  return lower_case(label.substr(numbered));
}

}  // namespace

bool is_matrix_value(std::string_view cell) {
  return is_numeric(cell) && cell.find('.') == cell.rfind('.');
}

std::optional<std::string_view> Matrix::add_row(std::span<const std::string_view> cells,
                                                std::size_t width) {
  if (const std::size_t position = rows_seen_++; position < frame_.titles + frame_.header) {
    if (position == frame_.titles) column_labels.assign(cells.begin() + frame_.corner, cells.end());
    return std::nullopt;
  }
  if (frame_.row_labels) {
    row_labels.emplace_back(cells[0]);
    cells = cells.subspan(1);
    --width;
  }
  std::optional<std::string_view> odd;
  const std::size_t size = frame_.packed && cells.size() == 1 ? cells[0].size() : cells.size();
  for (std::size_t column = 0; column < size; ++column) {
    const std::string_view cell = size == cells.size() ? cells[column] : cells[0].substr(column, 1);
    if (cell == "0" || cell.empty() || same_word(cell, "false")) continue;
    const bool is_number = is_matrix_value(cell);
    if (!is_number && !is_listed(cell, "true x")) {
      const bool is_missing = is_any_of(cell, {"-", "na", "n/a", "nan", "null"});
      missing += is_missing && column != height();
      if (is_missing || (column == height() && same_word(cell, "inf"))) continue;
      words += !is_any_of(cell, {"inf", "infinity"});
      if (!odd) odd = cell;
      continue;
    }
    if (is_number && is_zero(cell)) continue;
    weighted |= is_number && cell != "1" && whole_number(cell) != 1;
    entries.push_back({height(), column, std::hash<std::string_view>()(cell)});
  }
  rows_.push_back({size, std::max(size, width)});
  // A delimiter at each row's end makes no column.
  width_ = std::max({width_, size, width - (width > 0), column_labels.size()});
  return odd;
}

bool Matrix::has_width(std::size_t columns) const {
  return std::ranges::all_of(
      rows_, [&](RowSize row) { return row.filled <= columns && columns <= row.width; });
}

bool Matrix::is_lower() const {
  for (std::size_t i = 0; i < height(); ++i) {
    if (rows_[i].filled != i + 1) return false;
  }
  return std::ranges::none_of(entries,
                              [](const Entry& entry) { return entry.row == entry.column; });
}

bool Matrix::is_upper() const {
  for (std::size_t i = 0; i < height(); ++i) {
    if (rows_[i].width != height() - i) return false;
  }
  return std::ranges::none_of(entries, [](const Entry& entry) { return entry.column == 0; });
}

Matrix::Pattern Matrix::pattern() const {
  using Place = std::pair<std::size_t, std::size_t>;
  std::map<Place, std::size_t> values;
  for (const auto& [row, column, value] : entries) values[{row, column}] = value;
  const bool upper = is_upper();
  Pattern found{true, true, true};
  for (const auto& [row, column, value] : entries) {
    found.hollow &= row != column || upper;
    found.symmetric &= column >= height() ||
                       values[row == column && weighted ? Place() : Place(column, row)] == value;
    found.one_sided &= (row < column) == (entries[0].row < entries[0].column);
  }
  return found;
}

bool Matrix::labels_agree() const {
  if (row_labels.empty() || column_labels.empty()) return true;
  const std::set<std::string_view> columns(column_labels.begin(), column_labels.end());
  if (std::ranges::all_of(row_labels, [&](const auto& label) { return columns.contains(label); }))
    return true;
  return column_labels.size() >= height() &&
         std::ranges::equal(row_labels, std::span(column_labels).first(height()), {},
                            label_without_marks, label_without_marks);
}

}  // namespace grundy
