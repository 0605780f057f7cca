// The sample is split at each delimiter that it holds, and every row gives that reading marks: for
// two ends that could be names, for the usual width, for ends that are punctuated alike, and for an
// end that recurs. A wrong delimiter cuts names up or leaves the right one in them, and loses
// marks.
#include <algorithm>
#include <map>
#include <utility>

#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table.hpp"

namespace grundy {
namespace {

struct Split {
  char delimiter;
  bool meant;  // a tab is there on purpose, and so is what the file's name says
  std::vector<SampleRow> rows;
  std::size_t split_rows = 0;
  std::size_t marks = 0;
};

// Not "1 2" or "a,", nor the half of something in brackets or quotes. "1 000" may be one number.
bool could_be_name(std::string_view cell) {
  const auto pairs = [&](char a, char b) {
    return std::ranges::count(cell, a) == std::ranges::count(cell, b);
  };
  const bool opens_quote = cell.starts_with('"') || cell.find(" \"") < cell.size();
  return pairs('(', ')') && pairs('[', ']') && pairs('{', '}') &&
         (!opens_quote || std::ranges::count(cell, '"') % 2 == 0) &&
         (cell.empty() || cell.find_last_of(",;|") != cell.size() - 1) &&
         !(digits_value(take_word(cell)) && wide_space_length(cell) == 0 &&
           digits_value(take_word(cell)));
}

// "ann bob 0" and "5", or "sp" and "P1" before "AA sp": a number or a name is cut in two.
bool is_cut_apart(const SampleRow& row, char delimiter) {
  std::string_view rest = row.cells[0];
  if (delimiter == '|') return row.text.find(' ' + row.cells[0] + '|') < row.text.size();
  take_word(rest);
  take_word(rest);
  return delimiter == ',' && is_numeric(trimmed(rest)) && digits_value(row.cell(1));
}

void give_marks(Split& split, EndColumns ends) {
  const auto names = names_at_ends(split.rows, ends);
  std::map<std::size_t, std::size_t> widths;
  std::size_t usual = 0;
  for (const SampleRow& row : split.rows) {
    const std::string_view from = row.cell(ends.from);
    const std::string_view to = row.cell(ends.to);
    // A delimiter left in a cell counts against the reading only where no quotes explain it.
    const auto count = [&](std::string_view cell, char c) {
      const bool bare =
          cell.find(c) < cell.size() && row.text.find('"' + std::string(cell)) > row.text.size();
      return bare ? std::ranges::count(cell, c) : 0;
    };
    const auto is_left = [&](char c) {
      return std::ranges::any_of(row.cells, [&](const auto& cell) { return count(cell, c) > 0; });
    };
    if (row.width == 1 && names.count(from) > 1) split.marks += 3;
    if (row.width < 2 || (to.empty() && row.cells.size() > 2) || is_left('\t')) continue;
    ++split.split_rows;
    const auto is_name = [&](std::string_view cell) {
      return could_be_name(cell) || row.text.find('"' + std::string(cell) + '"') < row.text.size();
    };
    if (!is_name(from) || !is_name(to)) continue;
    usual = std::max(usual, ++widths[row.width]);
    const bool alike = std::ranges::all_of(std::string_view(",;|"),
                                           [&](char c) { return count(from, c) == count(to, c); });
    // A run of numbers, as in a matrix, is as good a sign as both of the last two.
    const bool numbers =
        row.cells.size() > 3 && std::all_of(row.cells.begin() + 1, row.cells.end(), is_numeric);
    split.marks += numbers ? 3
                           : 1 + (alike && !is_cut_apart(row, split.delimiter) &&
                                  (split.delimiter != '|' || !is_left(';')));
  }
  if (usual > 0) split.marks += usual + recurring_rows(split.rows, ends);
}

}  // namespace

char choose_delimiter(const TextInput& input, const Table& table) {
  const EndColumns ends = columns_by_setting(input.settings(), {}).value_or(EndColumns());
  // Rows above a blank one near the top may be a title, and show nothing.
  const std::size_t top = std::min(table.rows.size() / 2, kMostTitleRows);
  std::size_t titles = 0;
  while (titles <= top && titles < table.rows.size() && !table.rows[titles].after_blank) ++titles;
  if (titles > top) titles = 0;
  std::vector<Split> splits;
  for (const char delimiter : {'\t', ';', ',', '|', ' ', kAsciiSpacing}) {
    const auto holds_it = [&](std::string_view line) {
      return delimiter == kAsciiSpacing ? holds_wide_space(line)
                                        : line.find(delimiter) < line.size();
    };
    if (delimiter != ' ' && std::ranges::none_of(table.lines, holds_it)) continue;
    const bool is_csv = input.reading.format == "csv" && (delimiter == ',' || delimiter == ';');
    Split split{delimiter, delimiter == '\t' || is_csv, split_sample(table.rows, delimiter)};
    if (delimiter != ' ' && delimiter != kAsciiSpacing &&
        find_named_header(input.settings(), split.rows))
      return delimiter;
    split.rows.erase(split.rows.begin(), split.rows.begin() + std::min(titles, split.rows.size()));
    if (delimiter == ' ' && splits.empty() && std::ranges::none_of(table.lines, holds_wide_space))
      break;
    give_marks(split, ends);
    const auto is_same = [&](const Split& other) {
      // Tabs and spacing are one reading too if only a title or a header tells them apart.
      const bool first =
          other.delimiter == '\t' && std::min(split.rows.size(), other.rows.size()) > 2;
      return std::ranges::equal(Rows(split.rows).subspan(first), Rows(other.rows).subspan(first),
                                {}, &SampleRow::cells, &SampleRow::cells);
    };
    if (split.split_rows > 0 && split.marks > 0 && std::ranges::none_of(splits, is_same))
      splits.push_back(std::move(split));
  }
  if (splits.empty()) return ' ';

  const Split& best = *std::ranges::max_element(
      splits, {}, [](const Split& split) { return std::pair(split.marks, split.meant); });
  std::vector<Offer> offers;
  for (const Split& split : splits) {
    // The lead must be more than chance gives: a mark in every fifth row.
    if (5 * (best.marks - split.marks) < best.rows.size() && split.split_rows >= best.split_rows &&
        split.meant >= best.meant)
      offers.push_back(
          offer_edge("--delimiter " + delimiter_name(split.delimiter), split.rows[0], ends));
  }
  if (offers.size() > 1) refuse_table(input, best.rows[0], "", offers);
  return best.delimiter;
}

}  // namespace grundy
