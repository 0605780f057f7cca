#include "grundy/formats/tables/table_sample.hpp"

#include <algorithm>
#include <utility>

#include "grundy/formats/tables/row_splitter.hpp"

namespace grundy {
namespace {

constexpr std::size_t kSampleRows = 200;
constexpr std::size_t kSampleBytes = std::size_t{1} << 20;

// "1 2 0" from "1 2 0,5" is the sign of a wrong delimiter, but "1 000" is one number.
bool holds_two_numbers(std::string_view cell) {
  const bool first = digits_value(take_word(cell)).has_value();
  const bool grouped = wide_space_length(cell) > 0;
  return first && !grouped && digits_value(take_word(cell));
}

// Whether a quoted cell goes on in the next line, whatever the delimiter turns out to be.
bool leaves_quote_open(std::string_view line) {
  if (std::ranges::count(line, '"') % 2 == 0) return false;
  const std::size_t quote = line.find('"');
  return quote == 0 || std::string_view(",;|\t ").find(line[quote - 1]) != std::string_view::npos;
}

// The delimiter that splits most lines; spacing, unless one splits half of them or all the last.
char detect_delimiter(const std::vector<std::string>& lines) {
  char best = ' ';
  std::size_t most = 0;
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    RowSplitter splitter(delimiter);
    RowSplitter by_spacing(' ');
    std::size_t fits = 0;
    std::size_t misfits = 0;
    std::size_t late_misfits = 0;
    for (std::string_view line : lines) {
      line = line.substr(0, line.find(" {'"));  // NetworkX's dictionaries hold commas

      const auto cells = splitter.split(line);
      const bool ends_empty =
          cells.size() == 1 && delimiter != '\t' && trimmed(line).ends_with(delimiter);
      if ((cells.size() >= 2 || ends_empty) && !holds_two_numbers(cells[0])) {
        ++fits;
      } else if (by_spacing.split(line).size() >= 2) {
        ++misfits;
        late_misfits += fits > 0;
      }
    }
    if (fits > most && (fits >= misfits || (fits >= 2 && late_misfits == 0))) {
      best = delimiter;
      most = fits;
    }
  }
  return best;
}

}  // namespace

void ListPreamble::read_comment(std::string_view comment) {
  skip_spacing(comment);
  const bool konect = comment.starts_with('%');
  comment.remove_prefix(std::min<std::size_t>(1, comment.size()));
  std::string_view words[5];
  for (auto& word : words) word = take_word(comment);
  if (same_word(words[0], "Nodes:") && digits_value(words[1]) && same_word(words[2], "Edges:")) {
    known = true;
    named_vertices = digits_value(words[1]);
    edges = digits_value(words[3]);
  } else if (konect && is_any_of(words[0], {"sym", "asym", "bip"}) && words[2].empty()) {
    known = true;
    directed = same_word(words[0], "asym");
    bipartite = same_word(words[0], "bip");
  } else if (konect && known && !edges && digits_value(words[0]) && digits_value(words[1]) &&
             words[3].empty()) {
    edges = digits_value(words[0]);
    left = digits_value(words[1]).value_or(0);
    right = digits_value(words[2]).value_or(0);
  } else if (same_word(words[0], "Directed")) {
    directed = true;
  }
}

TableSample sample_table(TextInput& input) {
  TableSample sample;
  std::optional<char> delimiter = input.settings().delimiter;
  std::vector<std::string> lines;
  std::vector<SampleRow> rows;
  std::string last_comment;
  bool after_blank = false;
  bool quote_open = false;
  std::size_t offset = 0;
  for (std::uint64_t number = 1;
       lines.size() < kSampleRows && (offset < kSampleBytes || lines.size() < 2); ++number) {
    const auto line = input.look_ahead(offset);
    if (!line) break;
    const std::string_view text = trimmed(*line);
    if (quote_open) {
      if (offset > kSampleBytes) break;
      lines.back().append("\n").append(*line);
      quote_open = std::ranges::count(*line, '"') % 2 == 0;
    } else if (is_table_comment(input.settings(), text)) {
      if (!lines.empty()) continue;
      sample.preamble.read_comment(text);
      last_comment = text.substr(1);
    } else if (lines.empty() && line->size() == 5 && same_word(line->substr(0, 4), "sep=")) {
      if (!delimiter) delimiter = line->back();
      sample.hint_line = number;
    } else if (text.find_first_not_of(",;\t\" ") == std::string_view::npos) {
      after_blank = true;
    } else {
      lines.emplace_back(*line);
      quote_open = leaves_quote_open(text);
      rows.push_back({number, std::exchange(after_blank, false), text.starts_with('"')});
    }
  }
  sample.delimiter = delimiter ? *delimiter : detect_delimiter(lines);
  RowSplitter splitter(sample.delimiter);
  for (const std::string_view cell : splitter.split(last_comment))
    sample.commented_header.emplace_back(cell);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const auto cells = splitter.split(lines[i]);
    rows[i].cells.assign(cells.begin(), cells.end());
    if (!cells.empty()) sample.rows.push_back(std::move(rows[i]));
  }
  return sample;
}

}  // namespace grundy
