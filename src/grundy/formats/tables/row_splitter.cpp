#include "grundy/formats/tables/row_splitter.hpp"

#include <algorithm>

namespace grundy {
namespace {

std::string_view take_ascii_word(std::string_view& text) {
  const auto end = std::ranges::find_if(text, [](unsigned char c) { return c <= ' '; });
  const std::string_view word(text.begin(), end);
  text.remove_prefix(word.size());
  return trimmed(word);
}

std::string without_list_marks(std::string_view line) {
  const auto is_mark = [&](std::size_t i) {
    return i >= line.size() ||
           std::string_view(":,;|[]{}\" \t").find(line[i]) != std::string_view::npos;
  };
  std::string text(line);
  for (std::size_t i = 0; i < line.size(); ++i) {
    // An apostrophe within a name is no quote.
    if (is_mark(i) || (line[i] == '\'' && (i == 0 || is_mark(i - 1) || is_mark(i + 1))))
      text[i] = ' ';
  }
  return text;
}

// One that is not doubled, and so may close a cell.
bool has_single_quote(std::string_view line) {
  for (auto at = line.find('"'); at != std::string_view::npos; at = line.find('"', at + 2)) {
    if (line.substr(at, 2) != "\"\"") return true;
  }
  return false;
}

}  // namespace

std::string delimiter_name(char delimiter) {
  if (delimiter == ' ') return "space";
  if (delimiter == kAsciiSpacing) return "ascii-space";
  if (delimiter == '\t') return "tab";
  if (delimiter == ',') return "comma";
  return delimiter == ';' ? "semicolon" : std::string{'\'', delimiter, '\''};
}

std::string split_phrase(char delimiter) {
  if (delimiter == kAsciiSpacing) return "split at spacing, but not at no-break spaces";
  if (delimiter == kListMarks) return "split at spacing and punctuation";
  const std::string name = delimiter_name(delimiter);
  return "split at " + (delimiter == ' ' ? "spacing" : name[0] == '\'' ? name : name + 's');
}

std::span<const std::string_view> RowSplitter::split(std::string_view row) {
  if (at_list_marks_) row = unmarked_ = without_list_marks(row);
  cells_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  quote_open_ = quote_stray_ = false;
  const std::string_view whole = row;
  for (skip_padding(row); !row.empty(); skip_padding(row)) {
    if (row[0] == '"' && take_quoted(row)) continue;
    if (row[0] == '(' && take_tuple(row)) continue;
    // NetworkX ends a row with a dictionary, which it does not quote.
    if (row[0] == '{' && cells_.size() >= 2 && trimmed(row).ends_with('}') &&
        row.find(':') < row.size()) {
      cells_.push_back(trimmed(row));
      break;
    }
    if (delimiter_ == ' ') {
      const std::string_view word = ascii_only_ ? take_ascii_word(row) : take_word(row);
      if (word == "#") break;
      cells_.push_back(word);
    } else {
      const auto length =
          static_cast<std::size_t>(std::ranges::find(row, delimiter_) - row.begin());
      cells_.push_back(trimmed(row.substr(0, length)));
      row.remove_prefix(std::min(length + 1, row.size()));
    }
  }
  width_ = cells_.size() + (delimiter_ != ' ' && whole.ends_with(delimiter_));
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
  return cells_;
}

std::span<const std::string_view> RowSplitter::read_row(TextInput& input, std::string_view line) {
  split(line);
  if (!quote_open_) return cells_;
  const std::uint64_t first_line = input.line_number();
  joined_ = line;
  while (quote_open_ && joined_.size() <= input.settings().max_line_bytes) {
    const auto more = input.next_line();
    if (!more) break;
    joined_.append("\n").append(*more);
    if (has_single_quote(*more)) split(joined_);
  }
  if (quote_open_ || quote_stray_)
    input.fail_at(first_line, "a quote opens here and is not closed");
  return cells_;
}

bool RowSplitter::take_quoted(std::string_view& row) {
  std::size_t close = row.find('"', 1);
  bool escapes = false;
  for (; close != std::string_view::npos && row.substr(close, 2) == "\"\""; escapes = true) {
    close = row.find('"', close + 2);
  }
  if (close == std::string_view::npos) {
    quote_open_ = true;
    return false;
  }
  std::string_view rest = row.substr(close + 1);
  if (!end_cell(rest)) {
    quote_stray_ = true;
    return false;
  }
  std::string_view cell = row.substr(1, close - 1);
  if (escapes) {
    std::string& text = unescaped_.emplace_back();
    for (std::size_t i = 0; i < cell.size(); i += cell[i] == '"' ? 2 : 1) text += cell[i];
    cell = text;
  }
  cells_.push_back(trimmed(cell));
  row = rest;
  return true;
}

// NetworkX writes a grid's vertices as Python prints them, and without quotes.
bool RowSplitter::take_tuple(std::string_view& row) {
  constexpr std::size_t kLongestTuple = 200;
  std::size_t size = 1;
  for (int depth = 1; depth > 0; ++size) {
    if (size == std::min(row.size(), kLongestTuple) || row[size] == '\t') return false;
    depth += (row[size] == '(') - (row[size] == ')');
  }
  size += row.substr(size).starts_with(':');  // in an adjacency list
  const std::string_view tuple = row.substr(0, size);
  std::string_view rest = row.substr(size);
  if (tuple.find(", ") == std::string_view::npos || !end_cell(rest)) return false;
  cells_.push_back(tuple);
  row = rest;
  return true;
}

// Takes the delimiter from the front. False if the cell goes on instead.
bool RowSplitter::end_cell(std::string_view& rest) const {
  if (delimiter_ == ' ') return rest.empty() || space_length(rest) > 0;
  skip_padding(rest);
  if (!rest.empty() && rest[0] != delimiter_) return false;
  rest.remove_prefix(!rest.empty());
  return true;
}

void RowSplitter::skip_padding(std::string_view& row) const {
  while (const std::size_t length = space_length(row)) {
    if (row[0] == delimiter_ && delimiter_ != ' ') break;
    row.remove_prefix(length);
  }
}

}  // namespace grundy
