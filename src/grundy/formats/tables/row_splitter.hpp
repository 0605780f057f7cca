// Cuts a row into cells, with the quoting of RFC 4180. Cells are trimmed, and a tuple such as
// "(0, 1)" is one cell.
#pragma once

#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/formats/text/text_input.hpp"

namespace grundy {

// As a delimiter: any run of spacing and of the punctuation in lists such as `1: [2, 3]`.
inline constexpr char kListMarks = '\x1E';

// As --delimiter takes it.
std::string delimiter_name(char delimiter);

// "split at commas"
std::string split_phrase(char delimiter);

class RowSplitter {
 public:
  // The delimiter ' ' is any run of spacing.
  explicit RowSplitter(char delimiter)
      : delimiter_(delimiter == kAsciiSpacing || delimiter == kListMarks ? ' ' : delimiter),
        ascii_only_(delimiter == kAsciiSpacing),
        at_list_marks_(delimiter == kListMarks) {}

  // Quotes that do not enclose a whole cell are part of its text. Empty cells at the end are left
  // out. The cells last until the next call, and no longer than the row.
  std::span<const std::string_view> split(std::string_view row);

  // The same for the line that was read last, and for further lines while a quote is open.
  std::span<const std::string_view> read_row(TextInput& input, std::string_view line);

  // Of the last row, with the empty cells at its end.
  std::size_t width() const { return width_; }

 private:
  bool take_quoted(std::string_view& row);
  bool take_tuple(std::string_view& row);
  bool end_cell(std::string_view& rest) const;
  void skip_padding(std::string_view& row) const;

  char delimiter_;
  bool ascii_only_;
  bool at_list_marks_;
  std::size_t width_ = 0;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unescaped_;
  std::string joined_;
  std::string unmarked_;
  bool quote_open_ = false;
  bool quote_stray_ = false;
};

}  // namespace grundy
