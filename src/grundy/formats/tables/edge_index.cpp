// PyTorch Geometric's edge index: the first ends of all edges in one row, the second in the next.
#include <string>

#include <fmt/format.h>

#include "grundy/formats/edges/named_edges.hpp"
#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table_readers.hpp"

namespace grundy {

Graph read_edge_index(TextInput& input, const Table& table) {
  const std::size_t first = input.settings().header.value_or(false) ? 1 : 0;
  if (!table.whole || table.rows.size() != first + 2) {
    input.fail_at(0, "an edge index has two rows, with an edge in each column");
  }
  RowSplitter first_row(table.delimiter);
  RowSplitter second_row(table.delimiter);
  const auto froms = first_row.split(table.rows[first].text);
  const auto tos = second_row.split(table.rows[first + 1].text);
  const std::uint64_t line = table.rows[first + 1].line;
  if (froms.size() != tos.size()) {
    input.fail_at(line, fmt::format("this row has {}, and the one above has {}",
                                    counted(tos.size(), "cell"), froms.size()));
  }
  NamedEdges graph(input);
  const bool labelled = first == 1 && table.rows[0].cell(0).empty();
  for (std::size_t i = labelled ? 1 : 0; i < froms.size(); ++i) {
    if (froms[i].empty() || tos[i].empty()) {
      input.fail_at(line, fmt::format("the edge in column {} lacks an end", i + 1));
    }
    graph.add_edge(froms[i], tos[i]);
  }
  if (!input.settings().delimiter)
    input.reading.guessed = "an edge index, " + split_phrase(table.delimiter);
  return graph.finish();
}

}  // namespace grundy
