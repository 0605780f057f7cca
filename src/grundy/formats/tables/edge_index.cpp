// PyTorch Geometric's edge index: the first ends of all edges in one row, the second in the next.
#include <set>

#include <fmt/core.h>

#include "grundy/formats/edges/named_edges.hpp"
#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table.hpp"

namespace grundy {

// Two long rows of ids. Three columns are two edges with weights, unless all could be ids from 0.
void offer_edge_index(const Table& table, std::vector<Offer>& offers) {
  const Rows rows = table.rows;
  if (rows.size() != 2 || rows[0].width != rows[1].width || rows[0].width < 3) return;
  const std::size_t width = rows[0].width;
  std::set<std::uint64_t> ids;
  for (std::size_t i = 0; i < rows[0].cells.size(); ++i) {
    const auto from = whole_number(rows[0].cell(i));
    const auto to = whole_number(rows[1].cell(i));
    if (!from || !to || (from == to && width < 5)) return;
    ids.insert({*from, *to});
  }
  if (width > 4 || (width == 4 && *ids.rbegin() <= 2 * width) || *ids.rbegin() + 1 == ids.size()) {
    offers.push_back({"--format edge-index", fmt::format("the first ends of {} edges", width)});
  }
}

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
  for (std::size_t i = 0; i < froms.size(); ++i) {
    if (froms[i].empty() || tos[i].empty()) {
      input.fail_at(line, fmt::format("the edge in column {} lacks an end", i + 1));
    }
    graph.add_edge(froms[i], tos[i]);
  }
  if (!input.settings().delimiter) input.reading.guessed = "an edge index, " + split_phrase(table);
  return graph.finish();
}

}  // namespace grundy
