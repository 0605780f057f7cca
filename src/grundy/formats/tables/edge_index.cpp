// PyTorch Geometric's edge index: the first ends of all edges in one row, the second in the next.
#include <set>
#include <string>

#include <fmt/core.h>

#include "grundy/formats/edges/named_edges.hpp"
#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table.hpp"

namespace grundy {

// Two long rows of ids. Three columns are two edges with weights, unless all could be ids from 0.
void offer_edge_index(const Table& table, std::vector<Offer>& offers) {
  // pandas numbers the columns in a row above, and the rows under an empty cell.
  const SampleRow& top = table.rows[0];
  const std::size_t labels = top.cell(0).empty() ? 1 : 0;
  const bool header = table.rows.size() == 3 && top.cell(labels) == "0" &&
                      top.cell(labels + 1) == "1" && top.cell(labels + 2) == "2";
  const Rows rows = Rows(table.rows).subspan(header);
  if (rows.size() != 2 || rows[0].width != rows[1].width || rows[0].width < 3) return;
  const std::size_t width = rows[0].width - labels;
  if (header && width < 4) return;
  std::set<std::uint64_t> ids;
  for (std::size_t i = header ? labels : 0; i < rows[0].cells.size(); ++i) {
    const auto from = whole_number(rows[0].cell(i));
    const auto to = whole_number(rows[1].cell(i));
    if (!from || !to || (from == to && width < 5)) return;
    ids.insert({*from, *to});
  }
  if (width > 4 || (width == 4 && *ids.rbegin() <= 2 * width) || *ids.rbegin() + 1 == ids.size()) {
    offers.push_back({header ? "--format edge-index --header yes" : "--format edge-index",
                      header && table.header.empty()
                          ? std::string("a header")
                          : fmt::format("the first ends of {} edges", width)});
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
  const bool labelled = first == 1 && table.rows[0].cell(0).empty();
  for (std::size_t i = labelled ? 1 : 0; i < froms.size(); ++i) {
    if (froms[i].empty() || tos[i].empty()) {
      input.fail_at(line, fmt::format("the edge in column {} lacks an end", i + 1));
    }
    graph.add_edge(froms[i], tos[i]);
  }
  if (!input.settings().delimiter) input.reading.guessed = "an edge index, " + split_phrase(table);
  return graph.finish();
}

}  // namespace grundy
