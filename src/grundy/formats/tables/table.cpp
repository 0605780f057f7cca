#include "grundy/formats/tables/table.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include <fmt/core.h>

#include "grundy/formats/tables/row_splitter.hpp"

namespace grundy {
namespace {

// Two names and perhaps a weight. A file with other rows is a table like any other.
bool is_ncol_row(const SampleRow& row) {
  return row.width == 2 ||
         (row.width == 3 && is_numeric(row.cells[2]) &&
          (row.text.find('\t') > row.text.size() || row.text.find(' ') > row.text.size()));
}

}  // namespace

Offer offer_edge(std::string options, const SampleRow& row, EndColumns ends) {
  const std::string_view from = row.cell(ends.from);
  const std::string_view to = row.cell(ends.to);
  return {std::move(options),
          to.empty() ? fmt::format("the vertex {}", excerpt(from))
                     : fmt::format("an edge from {} to {}", excerpt(from), excerpt(to))};
}

void refuse_table(const TextInput& input, const SampleRow& row, std::string_view cause,
                  std::span<const Offer> offers) {
  std::string message(cause.empty() ? "the file can be read in several ways" : cause);
  for (const Offer& offer : offers) {
    message +=
        fmt::format("{} {}, {} is {}", &offer == offers.data() ? ". With" : "; with", offer.options,
                    &offer == offers.data() ? "this row" : "it", offer.result);
  }
  input.fail_at(row.line, message);
}

GraphSource open_table(TextInput& input) {
  const auto table = std::make_shared<Table>();
  std::string_view& format = input.reading.format;
  sample_table(input, *table);
  if (format == "ncol") {
    format = "edge-list";
    table->is_ncol = std::ranges::all_of(split_sample(table->rows, ' '), is_ncol_row);
  }
  if (table->preamble.spaced || table->is_ncol) table->delimiter = ' ';
  table->delimiter = input.settings().delimiter.value_or(table->delimiter);
  if (table->delimiter == 0) {
    table->delimiter =
        has_colon_rows(split_sample(table->rows, ' ')) ? ' ' : choose_delimiter(input, *table);
  }
  table->rows = split_sample(std::move(table->rows), table->delimiter);
  if (is_any_of(format, {"edge-list", "csv", "tsv"})) {
    find_layout(input, *table);
    table->mixes_spacing =
        table->delimiter == '\t' && table->header.empty() && !input.settings().delimiter;
    format = choose_shape(input, *table);
  }
  if (format == "adjacency-list")
    return [&input, table] { return read_adjacency_list(input, *table); };
  if (format.ends_with("matrix")) return [&input, table] { return read_matrix(input, *table); };
  const auto read = format == "edge-index" ? read_edge_index : read_edge_list;
  return only_graph([&input, table, read] { return read(input, *table); });
}

std::string split_phrase(const Table& table) {
  const char delimiter = table.delimiter;
  if (delimiter == kAsciiSpacing) return "split at spacing, but not at no-break spaces";
  const std::string name = delimiter_name(delimiter);
  return "split at " + (delimiter == ' ' ? "spacing" : name[0] == '\'' ? name : name + 's');
}

}  // namespace grundy
