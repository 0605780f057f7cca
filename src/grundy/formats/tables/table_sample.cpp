#include <algorithm>
#include <unordered_set>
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
  return line[0] == '#' || line[0] == '%' || line.starts_with("```") ||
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
      quote_open = leaves_quote_open(text);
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

std::unordered_multiset<std::string_view> names_at_ends(Rows rows, EndColumns ends) {
  std::unordered_multiset<std::string_view> names;
  for (const SampleRow& row : rows) {
    if (!row.cell(ends.to).empty()) names.insert({row.cell(ends.from), row.cell(ends.to)});
  }
  return names;
}

// A cell's punctuation, with 'a' for each word and '9' for each number: "a|a|9" for "sp|P1|20".
std::string form_of(std::string_view cell) {
  std::string form;
  for (const char c : cell) {
    if (std::string_view(" \t,;|:-/\"()[]{}").find(c) != std::string_view::npos) {
      form += c;
    } else if (!form.ends_with('a') && !form.ends_with('9')) {
      form += is_digit(c) ? '9' : 'a';
    }
  }
  return form;
}

std::size_t greatest_width(Rows rows) {
  return rows.empty() ? 0 : std::ranges::max_element(rows, {}, &SampleRow::width)->width;
}

std::size_t count_values(Rows rows, std::size_t column) {
  std::unordered_set<std::string_view> values;
  for (const SampleRow& row : rows) values.insert(row.cell(column));
  return values.size();
}

NamePairs edges_at(Rows rows, EndColumns ends) {
  NamePairs edges;
  for (const SampleRow& row : rows)
    edges.emplace(std::minmax({row.cell(ends.from), row.cell(ends.to)}));
  return edges;
}

// Rows with `least` ends that some row has at its other end. Vertices do that; other cells hardly.
std::size_t recurring_rows(Rows rows, EndColumns ends, int least) {
  const auto is_edge = [&](const SampleRow& row) {
    return !row.cell(ends.to).empty() && row.cell(ends.from) != row.cell(ends.to);
  };
  std::unordered_set<std::string_view> froms;
  std::unordered_set<std::string_view> tos;
  for (const SampleRow& row : rows) {
    if (!is_edge(row)) continue;
    froms.insert(row.cell(ends.from));
    tos.insert(row.cell(ends.to));
  }
  return std::ranges::count_if(rows, [&](const SampleRow& row) {
    return is_edge(row) &&
           tos.contains(row.cell(ends.from)) + froms.contains(row.cell(ends.to)) >= least;
  });
}

}  // namespace grundy
