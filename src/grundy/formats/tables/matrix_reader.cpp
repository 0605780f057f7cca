// Adjacency matrices as NumPy, pandas, R, spreadsheets, House of Graphs and showg write them. In a
// two-mode matrix the rows are one side of a bipartite graph, and the columns the other.
#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include <fmt/core.h>

#include "grundy/formats/edges/edge_collector.hpp"
#include "grundy/formats/tables/matrix.hpp"
#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table.hpp"
#include "grundy/formats/text/name_table.hpp"

namespace grundy {
namespace {

bool is_label(std::string_view cell) {
  return !cell.empty() && !is_matrix_value(cell) &&
         !is_any_of(cell, {"true", "false", "-", "na", "n/a", "nan", "null", "inf"});
}

bool is_packed(const SampleRow& row) {
  return row.width == 1 && row.cells[0].size() > 1 &&
         row.cells[0].find_first_not_of("01") == std::string::npos;
}

// What stands above and beside the numbers. Every matrix of a file has the same.
struct MatrixFrame {
  std::size_t titles = 0;  // rows, such as one with the size
  bool header = false;
  bool corner = false;  // the header has a cell above the rows' labels
  bool row_labels = false;
  bool packed = false;
};

bool is_matrix_title(const SampleRow& row, const SampleRow& next) {
  const std::size_t columns = is_packed(next) ? next.cells[0].size() : next.cells.size();
  if (is_label(row.cells[0]))
    return (next.after_blank || row.cells.size() == 1) && !is_numeric(row.cells.back());
  return row.cells.size() <= 2 && columns > row.cells.size() &&
         (row.cells[0] == std::to_string(columns) || row.cell(1) == std::to_string(columns));
}

MatrixFrame find_matrix_frame(const ReadSettings& settings, const Table& table) {
  MatrixFrame frame;
  Rows rows = table.rows;
  for (; rows.size() > 1 && is_matrix_title(rows[0], rows[1]); rows = rows.subspan(1))
    ++frame.titles;
  if (rows.size() < 2) return frame;
  const auto& top = rows[0].cells;
  const std::span rest(top.begin() + 1, top.end());
  bool counts_up = digits_value(top[0]).value_or(2) <= 1;
  for (std::size_t i = 1; i < top.size(); ++i)
    counts_up &= digits_value(top[i]) == (top[0] == "1") + i;
  const bool named = std::ranges::any_of(rest, is_label);
  const bool distinct =
      std::set(rest.begin(), rest.end()).size() == rest.size() && !is_packed(rows[0]);
  const bool shorter = rows[0].width + 1 == rows[1].width && rows[1].width == rows.back().width;
  const bool open_corner =
      !is_numeric(top[0]) &&
      (top[0].empty() ? !rows[1].cell(1).empty() || top.size() > 4 : is_numeric(rows[1].cells[0]));
  frame.header = named || (distinct && (shorter || open_corner)) ||
                 (counts_up && top.size() > 3 && rows.size() != top.size()) ||
                 (distinct && top.size() > 2 && rows.size() == top.size() + 1 &&
                  (counts_up || std::ranges::count(top, "0") == 0));
  if (settings.header && frame.titles == 0) frame.header = *settings.header;
  frame.row_labels =
      is_label(rows.back().cells[0]) ||
      (frame.header &&
       (shorter || top[0].empty() ||
        (named ? rows[1].cells[0] == rows[0].cell(1) : open_corner || rows.size() == top.size())));
  // Numbers can be labels too, if no two are the same and the rest is no square without them.
  const Rows body = rows.subspan(frame.header);
  frame.row_labels |= body.size() > 2 && body.size() != body[0].width &&
                      column_is_distinct(body, 0) &&
                      (named || (table.whole && body.size() + 1 == body[0].width));
  frame.corner = frame.row_labels && !shorter;
  frame.packed = is_packed(rows[0]);
  return frame;
}

// Takes a matrix's rows one by one, those of its frame too.
class FramedMatrix {
 public:
  explicit FramedMatrix(const MatrixFrame& frame) : frame_(frame) {
    matrix.has_row_labels = frame.row_labels;
    matrix.packed = frame.packed;
  }

  std::optional<std::string_view> add_row(std::span<const std::string_view> cells,
                                          std::size_t width) {
    const std::size_t position = seen_++;
    if (position >= frame_.titles + frame_.header) return matrix.add_row(cells, width);
    if (position == frame_.titles)
      matrix.column_labels.assign(cells.begin() + frame_.corner, cells.end());
    return std::nullopt;
  }

  bool is_empty() const { return seen_ == 0; }
  bool ends_at_blank() const { return matrix.height() > 0 && matrix.has_width(matrix.height()); }

  Matrix matrix;

 private:
  MatrixFrame frame_;
  std::size_t seen_ = 0;
};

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

// The sample's first matrix. Nothing if its cells are no numbers.
std::optional<Matrix> sample_matrix(const ReadSettings& settings, const Table& table) {
  FramedMatrix rows(find_matrix_frame(settings, table));
  for (const SampleRow& row : table.rows) {
    if (row.after_blank && rows.ends_at_blank()) break;
    rows.add_row(std::vector<std::string_view>(row.cells.begin(), row.cells.end()), row.width);
  }
  // A stray word must not turn a matrix into an edge list. Reading it will then fail there.
  if (8 * rows.matrix.words > rows.matrix.height() * rows.matrix.width()) return std::nullopt;
  return std::move(rows.matrix);
}

}  // namespace

// A square is an adjacency matrix if it has a graph's diagonal or symmetry, or one set of words on
// both sides. Any numbers may be a two-mode matrix if the would-be ends are too often zero or no
// ids.
void offer_matrices(const ReadSettings& settings, const Table& table, std::vector<Offer>& offers) {
  const auto is_narrow = [](const SampleRow& row) { return row.width < 3 && !is_packed(row); };
  if (std::ranges::all_of(table.rows, is_narrow)) return;
  const auto matrix = sample_matrix(settings, table);
  if (!matrix || matrix->height() < 2 || matrix->width() < 2) return;
  const bool labelled = !matrix->row_labels.empty() && !matrix->column_labels.empty();
  if (matrix->width() < 3 && !labelled && !matrix->packed &&
      (table.rows.back().width < 3 || !matrix->is_square() || table.rows.size() < 4))
    return;
  const MatrixTraits is = matrix->traits();
  const bool has_words = labelled && is_label(matrix->row_labels[0]);
  const bool square =
      matrix->is_square() || (!table.whole && is.even && matrix->height() < matrix->width());
  const bool graphlike =
      is.symmetric ? is.bits || is.hollow : is.hollow && (is.bits || is.triangular);
  if (square && is.even && matrix->labels_agree() && !is.counts_up && (has_words || graphlike))
    return offers.push_back({.certain_format = "adjacency-matrix"});

  const Rows rows = table.rows;
  const auto has_fraction = [](const SampleRow& row) {
    return !whole_number(row.cell(0)) || !whole_number(row.cell(1));
  };
  const bool fractions = !matrix->has_row_labels && std::ranges::all_of(rows, has_fraction) &&
                         recurring_rows(rows, {}) == 0;
  const bool wide = matrix->width() > 4 && matrix->width() >= matrix->height();
  const bool gappy = labelled && matrix->width() > 4 && table.ends_are != Table::Ends::named &&
                     3 * matrix->entries.size() < 2 * matrix->width() * matrix->height();
  const bool two_mode =
      is.even &&
      (is.bits || is.sparse || gappy || (table.header.empty() && (wide || fractions)) ||
       (has_words && (table.ends_are != Table::Ends::named || rows[0].cells[0].empty())));
  if (square &&
      (two_mode || is.bits || is.hollow || is.symmetric || (labelled && matrix->labels_agree())))
    offers.push_back({"--format adjacency-matrix",
                      fmt::format("a vertex's row in a square of {} columns", matrix->width())});
  if (two_mode)
    offers.push_back(
        {"--format two-mode-matrix",
         fmt::format("a vertex's ties to {} others, one for each column", matrix->width())});
}

std::optional<Graph> read_matrix(TextInput& input, const Table& table) {
  const ReadSettings& settings = input.settings();
  const bool two_mode = input.reading.format == "two-mode-matrix";
  const bool is_first = input.line_number() == 0;
  const MatrixFrame frame = find_matrix_frame(settings, table);
  FramedMatrix rows(frame);
  RowSplitter splitter(table.delimiter);
  input.skip_to(table.hint_line);
  while (const auto line = input.next_line()) {
    if (is_table_comment(settings, *line)) continue;
    const auto cells = splitter.read_row(input, *line);
    if (cells.empty() && !two_mode && rows.ends_at_blank()) break;
    if (cells.empty()) continue;
    if (const auto odd = rows.add_row(cells, splitter.width())) {
      input.fail(fmt::format("expected a number of the matrix, found {}", excerpt(*odd)));
    }
    checked_vertex_count(input, std::max(rows.matrix.height(), rows.matrix.width()));
    checked_edge_count(input, rows.matrix.entries.size());
  }
  if (rows.is_empty() && !is_first) return std::nullopt;
  if (rows.matrix.height() == 0) input.fail("the file ends without a row of the matrix");
  input.reading.guessed =
      fmt::format("{} matrix, {}, with {}", two_mode ? "a two-mode" : "an adjacency",
                  frame.packed ? "a digit for each entry" : split_phrase(table),
                  frame.header ? frame.row_labels ? "labels above and beside it" : "labels above it"
                  : frame.row_labels ? "labels beside it"
                                     : "no labels");
  return graph_of_matrix(input, rows.matrix, two_mode);
}

}  // namespace grundy
