#include "grundy/formats/tables/adjacency_list.hpp"

#include "grundy/formats/edges/named_edges.hpp"
#include "grundy/formats/tables/row_splitter.hpp"

namespace grundy {

Graph read_adjacency_list(TextInput& input) {
  const ReadSettings& settings = input.settings();
  const std::string comment_marks = settings.comments.value_or("#%");
  RowSplitter splitter(settings.delimiter.value_or(' '));
  NamedEdges graph(input);
  if (settings.header.value_or(false)) input.next_data_line(comment_marks);
  while (const auto line = input.next_data_line(comment_marks)) {
    const bool is_quoted = line->starts_with('"');
    const bool is_plain = line->find('"') == std::string_view::npos;
    const auto cells = splitter.read_row(input, *line);
    if (cells.empty()) continue;
    std::string_view vertex = cells[0];
    if (!is_quoted && vertex.ends_with(':')) vertex.remove_suffix(1);  // "1: 2 3"
    if (vertex.empty()) input.fail("the row starts without a vertex");
    graph.add_vertex(vertex);
    for (std::string_view neighbor : cells.subspan(1)) {
      if (is_plain && neighbor.starts_with('{'))
        input.fail("edge data, as in NetworkX's multiline adjacency lists, is not read");
      if (is_plain && (neighbor.ends_with(',') || neighbor.ends_with(';') || neighbor == ":"))
        neighbor.remove_suffix(1);  // "1 : 2, 3;"
      if (!neighbor.empty()) graph.add_edge(vertex, neighbor);
    }
  }
  return graph.finish();
}

}  // namespace grundy
