// Adjacency matrices as NumPy, pandas, R, spreadsheets, House of Graphs and showg write them. In a
// two-mode matrix the rows are one side of a bipartite graph, and the columns the other.
#include <algorithm>
#include <set>
#include <span>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "grundy/formats/edges/edge_collector.hpp"
#include "grundy/formats/tables/evidence.hpp"
#include "grundy/formats/tables/matrix.hpp"
#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table_readers.hpp"
#include "grundy/formats/text/name_table.hpp"

namespace grundy {
namespace {

bool is_label(std::string_view cell) {
  return !cell.empty() && !is_matrix_value(cell) &&
         !is_listed(cell, "true false - na n/a nan null inf");
}

bool is_packed(const SampleRow& row) {
  return row.width == 1 && row.cells[0].size() > 1 &&
         row.cells[0].find_first_not_of("01") == std::string::npos;
}

// Adds the names of one side: its labels, or else numbers. False if one is taken or empty.
bool add_side(NameTable& names, const std::vector<std::string>& labels, std::size_t count,
              std::string_view prefix) {
  for (std::size_t i = 0; i < count; ++i) {
    const std::string name = labels.empty() ? std::to_string(i + 1) : labels[i];
    const std::size_t before = names.size();
    if (name.empty() || names.vertex_of(std::string(prefix) + name) != before) return false;
  }
  return true;
}

Graph graph_of_matrix(const TextInput& input, const Matrix& matrix, bool two_mode) {
  const std::size_t height = matrix.height();
  const std::size_t columns = two_mode ? matrix.width() : height;
  if (two_mode ? !matrix.has_width(columns) : !matrix.is_square()) {
    input.fail(matrix.has_width(matrix.width())
                   ? fmt::format("the matrix is {} by {}, but an adjacency matrix is square; "
                                 "--format two-mode-matrix "
                                 "reads rows and columns as different vertices",
                                 height, matrix.width())
                   : "the rows of the matrix differ in length; a triangle is read only with its "
                     "diagonal of zeros");
  }
  if (!matrix.column_labels.empty() && matrix.column_labels.size() != columns) {
    input.fail(fmt::format("the header has {} for {}",
                           counted(matrix.column_labels.size(), "label"),
                           counted(columns, "column")));
  }
  const Vertex n = checked_vertex_count(input, height + (two_mode ? columns : 0));
  const auto& labels =
      matrix.row_labels.empty() && !two_mode ? matrix.column_labels : matrix.row_labels;
  NameTable names;
  bool named = !two_mode ? add_side(names, labels, height, "")
                         : !labels.empty() && !matrix.column_labels.empty() &&
                               add_side(names, labels, height, "") &&
                               add_side(names, matrix.column_labels, columns, "");
  if (!named && two_mode) {
    names = NameTable();
    named =
        add_side(names, labels, height, "L") && add_side(names, matrix.column_labels, columns, "R");
  }
  if (!named) input.fail_at(0, "a label of the matrix is empty, or stands twice on one side");

  // Columns may have the rows' labels in another order.
  std::vector<Vertex> vertex_of_column;
  const bool permuted = !two_mode &&
                        std::set(labels.begin(), labels.end()) ==
                            std::set(matrix.column_labels.begin(), matrix.column_labels.end()) &&
                        !labels.empty();
  for (std::size_t i = 0; i < columns; ++i) {
    vertex_of_column.push_back(permuted ? names.vertex_of(matrix.column_labels[i])
                                        : static_cast<Vertex>(n - columns + i));
  }
  if (!two_mode && !matrix.labels_agree())
    input.warn("rows and columns have different labels; those of the rows are the names");

  if (matrix.missing > 0) input.warn(counted(matrix.missing, "missing value") + " read as no edge");

  EdgeCollector edges(input);
  const bool shifted = !two_mode && matrix.is_upper();
  for (const Matrix::Entry& entry : matrix.entries) {
    edges.add(static_cast<Vertex>(entry.row),
              vertex_of_column[entry.column + (shifted ? entry.row : 0)]);
  }
  edges.dropped.weights = matrix.weighted;
  edges.dropped.both_ends = true;
  warn_of_guessed_encoding(input);
  return edges.finish(n, names.names());
}

}  // namespace

MatrixFrame find_matrix_frame(const ReadSettings& settings, const Table& table) {
  MatrixFrame frame;
  Rows rows = table.rows;
  for (; rows.size() > 1; rows = rows.subspan(1), ++frame.titles) {
    const auto& top = rows[0].cells;
    const std::size_t columns = is_packed(rows[1]) ? rows[1].cells[0].size() : rows[1].cells.size();
    const bool is_title =
        is_label(top[0]) && !is_numeric(top.back()) && (rows[1].after_blank || top.size() == 1);
    const bool is_size = top.size() < std::min<std::size_t>(columns, 3) && is_numeric(top[0]) &&
                         std::ranges::count(top, std::to_string(columns)) > 0;
    if (!is_title && !is_size && rows[0].text != std::to_string(rows.size() - 1)) break;
  }
  if (rows.size() < 2) return frame;
  const auto& top = rows[0].cells;
  const std::span rest(top.begin() + 1, top.end());
  frame.packed = is_packed(rows[0]);
  const bool named = std::ranges::any_of(rest, is_label);
  const bool distinct = std::set(rest.begin(), rest.end()).size() == rest.size() && !frame.packed;
  const bool counts_up = digits_value(top[0]).value_or(2) < 2 &&
                         digits_value(top.back()) == top.size() - (top[0] == "0");
  const bool shorter = rows[0].width + 1 == rows.back().width &&
                       (rows[1].width == rows.back().width || rows[1].cells[0] == top[0]);
  const bool open_corner = top[0].empty() ? !rows[1].cell(1).empty() || top.size() > 4
                                          : !is_numeric(top[0]) && is_numeric(rows[1].cells[0]);
  const bool one_too_many = top.size() > 2 && rows.size() == top.size() + 1 &&
                            (counts_up || std::ranges::count(top, "0") == 0);
  frame.header =
      named || (distinct && (shorter || open_corner || one_too_many ||
                             (counts_up && top.size() > 3 && rows.size() != top.size())));
  if (settings.header && frame.titles == 0) frame.header = *settings.header;
  // Numbers can be labels too, if no two are the same and the rest is no square without them.
  const Rows body = rows.subspan(frame.header);
  const std::size_t width = std::max(body[0].width, body.back().width);
  frame.row_labels = is_label(rows.back().cells[0]) ||
                     (frame.header && (shorter || top[0].empty() ||
                                       (named ? rows[1].cells[0] == rows[0].cell(1)
                                              : open_corner || rows.size() == top.size()))) ||
                     (body.size() > 2 && body.size() != width && Column(body, 0).is_key() &&
                      (named || (table.whole && body.size() + 1 == width)));
  frame.corner = frame.row_labels && !shorter;
  return frame;
}

std::optional<Graph> read_matrix(TextInput& input, const Table& table) {
  const ReadSettings& settings = input.settings();
  const bool two_mode = input.reading.format == "two-mode-matrix";
  const bool is_first = input.line_number() == 0;
  const MatrixFrame frame = find_matrix_frame(settings, table);
  Matrix matrix(frame);
  RowSplitter splitter(table.delimiter);
  input.skip_to(table.hint_line);
  while (const auto line = input.next_line()) {
    if (is_table_comment(settings, *line)) continue;
    const auto cells = splitter.read_row(input, *line);
    if (cells.empty() && !two_mode && matrix.ends_at_blank()) break;
    if (cells.empty()) continue;
    if (const auto odd = matrix.add_row(cells, splitter.width())) {
      input.fail(fmt::format("expected a number of the matrix, found {}", excerpt(*odd)));
    }
    checked_vertex_count(input, std::max(matrix.height(), matrix.width()));
    checked_edge_count(input, matrix.entries.size());
  }
  if (matrix.is_empty() && !is_first) return std::nullopt;
  if (matrix.height() == 0) input.fail("the file ends without a row of the matrix");
  input.reading.guessed =
      fmt::format("{} matrix, {}, with {}", two_mode ? "a two-mode" : "an adjacency",
                  frame.packed ? "a digit for each entry" : split_phrase(table.delimiter),
                  frame.header ? frame.row_labels ? "labels above and beside it" : "labels above it"
                  : frame.row_labels ? "labels beside it"
                                     : "no labels");
  return graph_of_matrix(input, matrix, two_mode);
}

}  // namespace grundy
