#include <algorithm>
#include <utility>

#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table.hpp"

namespace grundy {
namespace {

constexpr std::size_t kSampleRows = 1000;
constexpr std::size_t kSampleCells = 4000;
constexpr std::size_t kSampleBytes = std::size_t{1} << 20;

// Whether a quoted cell goes on in the next line, whatever the delimiter turns out to be.
bool leaves_quote_open(std::string_view line) {
  if (std::ranges::count(line, '"') % 2 == 0) return false;
  const std::size_t quote = line.find('"');
  return quote == 0 || std::string_view(",;|\t ").find(line[quote - 1]) != std::string_view::npos;
}

}  // namespace

void ListPreamble::read_comment(std::string_view comment) {
  spaced |= comment == kSpacedComment;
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

// A code fence comes along when a table is copied from a page. showg has "Graph 1, order 5."
bool is_table_comment(const ReadSettings& settings, std::string_view line) {
  skip_spacing(line);
  if (line.empty()) return false;
  if (settings.comments) return settings.comments->find(line[0]) != std::string::npos;
  return line[0] == '#' || line[0] == '%' || line.starts_with("```") || line.starts_with("// ") ||
         (line.ends_with('.') && line.starts_with("Graph ") && line.find(", order ") < line.size());
}

Table sample_table(TextInput& input) {
  Table table;
  std::vector<SampleRow>& rows = table.rows;
  SampleRow next;
  bool quote_open = false;
  for (std::size_t offset = 0, number = 1;
       rows.size() < kSampleRows && (offset < kSampleBytes || rows.size() < 3); ++number) {
    const auto line = input.look_ahead(offset);
    table.whole = !line;
    if (!line || (quote_open && offset > kSampleBytes)) break;
    const std::string_view text = trimmed(*line);
    if (quote_open) {
      rows.back().text.append("\n").append(*line);
      quote_open = std::ranges::count(*line, '"') % 2 == 0;
    } else if (is_table_comment(input.settings(), text)) {
      if (rows.empty()) table.preamble.read_comment(text);
      next.comment = text;
    } else if (rows.empty() && line->size() == 5 && same_word(line->substr(0, 4), "sep=")) {
      table.delimiter = line->back();
      table.hint_line = number;
    } else if (text.find_first_not_of(table.preamble.spaced ? "" : ",;\t\" ") > text.size()) {
      next.after_blank = true;
    } else {
      next.line = number;
      next.text = *line;
      rows.push_back(std::exchange(next, {}));
      quote_open = input.reading.format != "ncol" && leaves_quote_open(text);
    }
  }
  return table;
}

std::vector<SampleRow> split_sample(Rows rows, char delimiter) {
  RowSplitter splitter(delimiter);
  std::vector<SampleRow> split;
  for (const SampleRow& row : rows) {
    const auto cells = splitter.split(row.text);
    if (cells.empty()) continue;
    const auto end = cells.begin() + std::min(cells.size(), kSampleCells);
    split.push_back(
        {row.line, row.after_blank, row.comment, row.text, {cells.begin(), end}, splitter.width()});
  }
  return split;
}

}  // namespace grundy
