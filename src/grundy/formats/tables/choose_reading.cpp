// How a file of rows becomes a graph:
// - What the user or the file's extension says is final.
// - The first two columns are the ends, unless the data speak against that.
// - Text that does not look like a table of edges is refused, with the option that would read it.
// - A doubtful reading is taken, and the doubt is kept.
#include <algorithm>
#include <memory>
#include <string>

#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table_readers.hpp"

namespace grundy {
namespace {

// Two names and perhaps a weight. A file with other rows is a table like any other.
bool is_ncol_row(const SampleRow& row) {
  return row.width == 2 ||
         (row.width == 3 && is_numeric(row.cells[2]) &&
          (row.text.find('\t') > row.text.size() || row.text.find(' ') > row.text.size()));
}

// The format of a table that is called an edge list, a CSV or TSV file, or nothing.
std::string_view choose_format(const TextInput& input, Table& table) {
  const bool has_columns = !input.settings().columns.empty();  // then the rows are edges
  find_header(input, table);
  if (table.data().empty()) return input.reading.format;
  if (!has_columns) find_ends(table);
  if (table.is_headless) return input.reading.format;
  if (!has_columns && input.settings().format != "edge-list") {
    if (const auto shape = find_shape(input, table); !shape.empty()) return shape;
  }
  // Edges of two cells leave no choice.
  const bool is_settled =
      has_columns || (input.settings().format == "edge-list" && table.data()[0].width == 2);
  std::string causes;
  for (const auto& [weight, text] : table.objections) {
    if (weight == Objection::refusal && !is_settled) causes += text + "; ";
  }
  if (!causes.empty())
    input.fail_at(table.data()[0].line, causes + with_columns(table, table.ends));
  for (const Objection& objection : table.objections) input.doubt(objection.text);
  return input.reading.format;
}

}  // namespace

GraphSource open_table(TextInput& input) {
  const ReadSettings& settings = input.settings();
  const auto table = std::make_shared<Table>(sample_table(input));
  std::string_view& format = input.reading.format;
  const bool is_ncol = is_listed(format, "ncol pairs") &&
                       std::ranges::all_of(split_sample(table->rows, ' '), is_ncol_row);
  if (is_listed(format, "ncol pairs")) format = "edge-list";
  table->is_headless = is_ncol || table->preamble.known;
  table->delimiter =
      settings.delimiter.value_or(table->preamble.spaced || is_ncol ? ' ' : table->delimiter);
  if (table->delimiter == 0) find_delimiter(input, *table);
  const std::vector<SampleRow> sample = std::move(table->rows);
  table->rows = split_sample(sample, table->delimiter);
  if (format == "adjacency-list" && !table->preamble.spaced && has_joined_lists(table->rows)) {
    table->delimiter = kListMarks;
    table->rows = split_sample(sample, kListMarks);
  }
  if (is_listed(format, "edge-list csv tsv")) format = choose_format(input, *table);
  if (format == "adjacency-list")
    return [&input, table] { return read_adjacency_list(input, *table); };
  if (format.ends_with("matrix")) return [&input, table] { return read_matrix(input, *table); };
  const auto read = format == "edge-index" ? read_edge_index : read_edge_list;
  return only_graph([&input, table, read] { return read(input, *table); });
}

}  // namespace grundy
