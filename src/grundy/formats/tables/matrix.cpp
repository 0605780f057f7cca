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
  if (has_row_labels) {
    row_labels.emplace_back(cells[0]);
    cells = cells.subspan(1);
    --width;
  }
  std::optional<std::string_view> odd;
  const std::size_t size = packed && cells.size() == 1 ? cells[0].size() : cells.size();
  for (std::size_t column = 0; column < size; ++column) {
    const std::string_view cell = size == cells.size() ? cells[column] : cells[0].substr(column, 1);
    if (cell == "0" || cell.empty() || same_word(cell, "false")) continue;
    const bool is_number = is_matrix_value(cell);
    if (!is_number && !same_word(cell, "true")) {
      const bool is_missing = is_any_of(cell, {"-", "na", "n/a", "nan", "null"});
      missing += is_missing && column != height();
      if (is_missing || (column == height() && is_any_of(cell, {"x", "inf"}))) continue;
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

bool Matrix::labels_agree() const {
  if (row_labels.empty() || column_labels.empty()) return true;
  const std::set<std::string_view> columns(column_labels.begin(), column_labels.end());
  if (std::ranges::all_of(row_labels, [&](const auto& label) { return columns.contains(label); }))
    return true;
  return column_labels.size() >= height() &&
         std::ranges::equal(row_labels, std::span(column_labels).first(height()), {},
                            label_without_marks, label_without_marks);
}

MatrixTraits Matrix::traits() const {
  MatrixTraits is{.even = has_width(width_), .bits = !weighted};
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> values;
  std::size_t in_column[3] = {};
  std::size_t on_diagonal = 0;
  std::size_t below = 0;
  for (const auto& [row, column, value] : entries) {
    if (column < height()) values[{row, column}] = value;
    ++in_column[std::min<std::size_t>(column, 2)];
    on_diagonal += row == column;
    below += row > column;
  }
  for (const auto& [place, value] : values) {
    const auto mirror =
        values.find(place.first == place.second && weighted ? decltype(place)()
                                                            : std::pair(place.second, place.first));
    is.symmetric &= mirror != values.end() && mirror->second == value;
  }
  is.symmetric &= !weighted || on_diagonal == 0 || on_diagonal == height();
  is.hollow = on_diagonal == 0 || is_upper();
  is.triangular = below == 0 || below == entries.size();
  is.sparse = width_ > 2 && 4 * std::max(in_column[0], in_column[1]) <= 3 * height() &&
              4 * in_column[2] <= 3 * height() * (width_ - 2);
  is.counts_up = width_ > 3 && entries.size() >= width_ - 1 && column_labels.empty();
  for (std::size_t i = 1; is.counts_up && i < width_; ++i) {
    is.counts_up = entries[i - 1].column == i &&
                   entries[i - 1].value == std::hash<std::string_view>()(std::to_string(i));
  }
  return is;
}

}  // namespace grundy
