// A wrong delimiter cuts names up or leaves the right one in them. So each is tried, and each row
// gives it marks. The surer kinds come first, and a later one must do clearly better.
#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "grundy/formats/tables/evidence.hpp"
#include "grundy/formats/tables/row_splitter.hpp"

namespace grundy {
namespace {

constexpr std::string_view kDelimiters = "\t;,| ";

// What stands in quotes or brackets says nothing of the delimiter.
std::string with_enclosed_hidden(std::string text) {
  for (std::size_t open = 0; (open = text.find_first_of("\"([{", open)) < text.size(); ++open) {
    if (text[open] == '"' && open > 0 && kDelimiters.find(text[open - 1]) > kDelimiters.size())
      continue;
    const char closer = "\")]}"[std::string_view("\"([{").find(text[open])];
    const std::size_t close = text.find(closer, open + 1);
    if (close > text.size()) break;
    for (; open < close; ++open) {
      if (kDelimiters.find(text[open], closer != '"') < kDelimiters.size()) text[open] = '_';
    }
  }
  return text;
}

std::string delimiters_in(std::string_view cell, std::string_view wanted) {
  std::string found(cell);
  std::erase_if(found, [&](char c) { return wanted.find(c) > wanted.size(); });
  return found;
}

// "1 2" and "a," are pieces of a row. "1 000", with a no-break space, is one number.
bool is_piece_of_row(std::string_view cell) {
  if (cell.ends_with(',') || cell.ends_with(';') || cell.ends_with('|')) return true;
  return is_numeric(take_word(cell)) && cell.starts_with(' ') && is_numeric(take_word(cell));
}

std::size_t marks_of_split(Rows rows, char delimiter, EndColumns ends, bool lists) {
  const bool spaced = delimiter == ' ' || delimiter == kAsciiSpacing;
  const std::string_view surer = kDelimiters.substr(0, kDelimiters.find(spaced ? ' ' : delimiter));
  const Column firsts(rows, ends.from);
  const Column seconds(rows, ends.to);
  const Column others(rows, ends.to, SIZE_MAX);
  std::map<std::size_t, std::size_t> widths;
  std::size_t usual = 0;  // a mark for each row of the commonest width
  std::size_t marks = 0;
  for (const SampleRow& row : rows) {
    const std::string_view from = row.cell(ends.from);
    const std::string_view to = row.cell(ends.to);
    const bool has_tab = trimmed(row.text).find('\t') != std::string_view::npos;
    if (row.width == 1 && others.names.contains(from)) marks += 5;
    if (row.width == 1 || is_piece_of_row(from) || is_piece_of_row(to)) continue;
    usual = std::max(usual, ++widths[row.width]);
    // Two for an end that recurs at the other end, and in lists of neighbours two for anywhere.
    if (from != to && (seconds.names.contains(from) || firsts.names.contains(to))) marks += 2;
    if (lists && from != to && others.names.contains(from)) marks += 2;
    // A run of numbers, as in a matrix, gets the other three.
    if (row.cells.size() > 3 && std::all_of(row.cells.begin() + 1, row.cells.end(), is_numeric)) {
      marks += 3;
      continue;
    }
    // One if no surer delimiter is left over.
    const auto is_left_over = [&](const std::string& cell) {
      return cell != from && cell != to && !is_numeric(cell) && !delimiters_in(cell, surer).empty();
    };
    const bool is_clean =
        delimiters_in(from, ";,|") == delimiters_in(to, ";,|") &&
        std::ranges::none_of(row.cells, is_left_over) &&
        (!has_tab || delimiter == '\t' || (spaced && row.text.find(' ') > row.text.size()));
    // One for ends that are punctuated alike, and another if that is more than having none.
    const std::string inner = delimiters_in(from, kDelimiters);
    const bool is_alike = !to.empty() && inner == delimiters_in(to, kDelimiters);
    marks += is_clean + is_alike + (is_clean && is_alike && !inner.empty());
  }
  // A header has the right delimiter, and seldom another. So splitting it counts for every row.
  if (!lists && (rows[0].width > 1 || others.names.contains(rows[0].cell(0))))
    marks += 2 * rows.size();
  return usual == 0 ? 0 : marks + usual;
}

}  // namespace

void find_delimiter(const TextInput& input, Table& table) {
  const EndColumns ends = columns_by_setting(input.settings()).value_or(EndColumns());
  const std::string_view format = input.reading.format;
  std::vector<SampleRow> sample = table.rows;
  for (SampleRow& row : sample) row.text = with_enclosed_hidden(row.text);
  std::vector<SampleRow> best;
  std::size_t most = 0;
  table.delimiter = ' ';
  for (const char delimiter : {'\t', ';', ',', '|', ' ', kAsciiSpacing}) {
    const std::size_t holding = std::ranges::count_if(sample, [&](const SampleRow& row) {
      return delimiter == kAsciiSpacing ? holds_wide_space(row.text)
                                        : row.text.find(delimiter) < row.text.size();
    });
    if (holding == 0 && (delimiter != ' ' || table.delimiter != '\t')) continue;
    auto rows = split_sample(sample, delimiter);
    if (rows.empty()) continue;
    std::size_t marks = marks_of_split(rows, delimiter, ends, format == "adjacency-list");
    const bool spaced = delimiter == ' ' || delimiter == kAsciiSpacing;
    if (spaced ? has_colon_rows(split_sample(table.rows, delimiter))
               : (format == "tsv" && delimiter == '\t' && marks >= 3 * rows.size()) ||
                     find_named_header(input.settings(), rows)) {
      table.delimiter = delimiter;
      return table.objections.clear();
    }
    // ".csv" is given to files of any delimiter, but mostly of these two. ".adjlist" is NetworkX's.
    const bool is_own = format == "adjacency-list" && spaced && table.delimiter != '\t';
    if (marks > 0 && format == "csv" && (delimiter == ',' || delimiter == ';')) marks += holding;
    if (marks > 0 && is_own) marks += 2 * holding;
    if (marks > most + (table.is_spaced() || is_own ? 0 : rows.size() / 2)) {
      most = marks;
      best = std::move(rows);
      table.delimiter = delimiter;
      table.objections.clear();
    } else if (marks >= most && table.delimiter != '\t' && !table.is_spaced() &&
               ColumnPair(rows, ends).edges != ColumnPair(best, ends).edges) {
      table.objections.push_back(
          {Objection::doubt, "the rows are " + split_phrase(table.delimiter) +
                                 ", but --delimiter " + delimiter_name(delimiter) +
                                 " would do as well"});
    }
  }
}

}  // namespace grundy
