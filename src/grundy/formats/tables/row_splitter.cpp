#include "grundy/formats/tables/row_splitter.hpp"

#include <algorithm>

namespace grundy {

std::span<const std::string_view> RowSplitter::split(std::string_view row) {
  cells_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  quote_open_ = quote_stray_ = false;
  for (skip_padding(row); !row.empty(); skip_padding(row)) {
    if (row[0] == '"' && take_quoted(row)) continue;
    // NetworkX ends a row with a dictionary, which it does not quote.
    if (row[0] == '{' && cells_.size() >= 2 && trimmed(row).ends_with('}')) {
      cells_.push_back(trimmed(row));
      break;
    }
    if (delimiter_ == ' ') {
      const std::string_view word = take_word(row);
      if (word == "#") break;
      cells_.push_back(word);
    } else {
      const auto length =
          static_cast<std::size_t>(std::ranges::find(row, delimiter_) - row.begin());
      cells_.push_back(trimmed(row.substr(0, length)));
      row.remove_prefix(std::min(length + 1, row.size()));
    }
  }
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
  return cells_;
}

std::span<const std::string_view> RowSplitter::read_row(TextInput& input, std::string_view line) {
  split(line);
  if (!quote_open_) return cells_;
  const std::uint64_t first_line = input.line_number();
  joined_ = line;
  for (bool closed = false; !closed && joined_.size() <= input.settings().max_line_bytes;) {
    const auto more = input.next_line();
    if (!more) break;
    joined_.append("\n").append(*more);
    closed = std::ranges::count(*more, '"') % 2 == 1;
  }
  split(joined_);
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
  if (delimiter_ != ' ') skip_padding(rest);
  if (!rest.empty() && (delimiter_ == ' ' ? space_length(rest) == 0 : rest[0] != delimiter_)) {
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
  row = rest.substr(delimiter_ != ' ' && !rest.empty());
  return true;
}

void RowSplitter::skip_padding(std::string_view& row) const {
  while (const std::size_t length = space_length(row)) {
    if (row[0] == delimiter_ && delimiter_ != ' ') break;
    row.remove_prefix(length);
  }
}

}  // namespace grundy
