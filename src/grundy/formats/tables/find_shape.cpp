// Whether the rows are edges at all. Another shape is taken where it has a graph's symmetry or its
// own punctuation. Where it only explains the cells that an edge list would drop, the file is
// refused, and so is text that is like no table.
#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "grundy/formats/tables/evidence.hpp"
#include "grundy/formats/tables/row_splitter.hpp"

namespace grundy {
namespace {

// The rows as an adjacency list: a head, then its neighbours.
struct Neighborhoods {
  explicit Neighborhoods(Rows rows) : heads(rows, 0), further(rows, 2, SIZE_MAX) {
    for (const SampleRow& row : rows) {
      widths.insert(row.cells.size());
      for (std::size_t i = 1; i < row.cells.size(); ++i) {
        simple &= !row.cells[i].empty() && row.cells[i] != row.cells[0] &&
                  arcs.emplace(row.cells[0], row.cells[i]).second;
        (heads.names.contains(row.cells[i]) ? with_rows : without_rows) += 1;
      }
    }
  }

  Column heads;
  Column further;  // what an edge list would drop
  std::set<std::size_t> widths;
  std::set<std::pair<std::string_view, std::string_view>> arcs;
  std::size_t with_rows = 0;  // neighbours that are heads too
  std::size_t without_rows = 0;
  bool simple = true;  // no loop, repeat or gap
};

// Weights and labels fill a column or two, and seldom look like the names.
bool could_be_lists(const Neighborhoods& lists, const Column& names) {
  const Column& further = lists.further;
  if (further.cells == 0 || further.kind != names.kind) return false;
  const bool distinct = lists.heads.is_key();
  const bool varies = lists.widths.size() > 1;
  const bool ragged = lists.widths.size() - lists.widths.contains(1) > 2;
  const std::size_t known = std::ranges::count_if(
      further.names, [&](std::string_view name) { return names.names.contains(name); });
  if (further.kind == Column::word && 4 * known >= further.names.size()) return varies || distinct;
  if (!distinct || !lists.simple) return false;
  if (further.kind == Column::word)
    return varies && further.has_digits == names.has_digits && (ragged || further.is_key());
  return (varies || (lists.without_rows == 0 && *lists.widths.begin() > 3)) &&
         (ragged ? further.high / *lists.widths.rbegin() <= names.high
                 : further.high / 2 < names.high && names.high / 2 < further.high);
}

// In a matrix the would-be ends are often both zero, or all 0 or 1, or half of the cells are zero.
bool is_full_of_zeros(const Table& table) {
  const auto is_nought = [](std::string_view cell) { return is_numeric(cell) && is_zero(cell); };
  std::size_t marks = 0;
  bool bits = table.data().size() > 2;
  for (const SampleRow& row : table.data()) {
    const std::string_view from = row.cell(table.ends.from);
    const std::string_view to = row.cell(table.ends.to);
    bits &= row.width > 2 && is_listed(from, "0 1") && is_listed(to, "0 1");
    const bool half =
        row.width > 3 && 2 * std::ranges::count_if(row.cells, is_nought) >= std::ssize(row.cells);
    if (row.width > 2 && is_nought(to)) marks += is_nought(from) ? 2 : half;
  }
  return bits || (marks > 2 && 4 * marks > table.data().size());
}

enum class Fit { no, possible, certain };

// A square is an adjacency matrix if it has a graph's diagonal or symmetry, or one set of words on
// both sides.
Fit fit_of_matrix(const ReadSettings& settings, const Table& table) {
  const Rows rows = table.rows;
  const MatrixFrame frame = find_matrix_frame(settings, table);
  if (std::max(rows[0].width, rows.back().width) < 3 && !frame.packed) return Fit::no;
  Matrix matrix(frame);
  for (const SampleRow& row : rows) {
    if (row.after_blank && matrix.ends_at_blank()) break;
    matrix.add_row(std::vector<std::string_view>(row.cells.begin(), row.cells.end()), row.width);
  }
  const std::size_t width = matrix.width();
  const bool labelled = frame.header && frame.row_labels;
  // A stray word must not turn a matrix into an edge list. Reading it will then fail there.
  if (matrix.height() < 2 || 8 * matrix.words > matrix.height() * width ||
      width < (labelled || frame.packed ? 2 : 3))
    return Fit::no;
  const bool even = matrix.has_width(width);
  const bool square = matrix.is_square() || (!table.whole && even && matrix.height() < width);
  const bool bits = !matrix.weighted;
  const bool has_words = labelled && !is_matrix_value(matrix.row_labels[0]);
  const auto [hollow, symmetric, one_sided] = square ? matrix.pattern() : Matrix::Pattern();
  // Without a header, a first row of 0, 1, 2, 3 could still be labels.
  const bool counts_up =
      !frame.header && rows[0].cell(1) == "1" && rows[0].cell(2) == "2" && rows[0].cell(3) == "3";
  if (square && even && matrix.labels_agree() && !counts_up &&
      (has_words || (hollow ? bits || symmetric || one_sided : bits && symmetric)))
    return Fit::certain;
  const bool possible = hollow || symmetric || (square && labelled && matrix.labels_agree()) ||
                        (even && (bits || (has_words && Column(table.data(), 0).is_key()) ||
                                  (width > 6 && width >= matrix.height() &&
                                   Column(rows, 0, 1).kind == Column(rows, 2, width).kind)));
  return possible ? Fit::possible : Fit::no;
}

std::string unlike_a_table(const Table& table, const ColumnPair& ends, const Neighborhoods& lists) {
  const Rows rows = table.data();
  const auto has_cut_name = [&](const SampleRow& row) {
    const std::string from(row.cell(ends.at.from));
    const std::string to(row.cell(ends.at.to));
    const auto count = [&](std::string_view marks) {
      return std::ranges::count_if(to, [&](char c) { return marks.find(c) < marks.size(); });
    };
    return row.text.find('"') > row.text.size() &&
           (count("([{") != count(")]}") || from.ends_with(',') || to.ends_with(';') ||
            (row.width == 2 && from.starts_with('(') && from.ends_with(')') && is_numeric(to)));
  };
  if (2 * std::ranges::count_if(rows, has_cut_name) >= std::ssize(rows))
    return "brackets or punctuation stick to the names";
  // NetworkX ends an edge with a dictionary, which is then the third cell.
  if (table.is_spaced() && std::ranges::any_of(rows, [](const SampleRow& row) {
        return row.width > 1 && row.width != 3 && !is_numeric(row.cell(2)) &&
               (row.cells.back() == "{}" || row.cells.back().starts_with("{'"));
      }))
    return "names seem to have spaces in them, or edges to take several rows";
  const std::size_t pairs = (lists.with_rows + lists.without_rows + rows.size()) / 2 - 1;
  if (rows[0].width == 2 && (rows[0].comment.starts_with("Graph ") ||
                             (pairs >= rows.size() && !lists.widths.contains(3) &&
                              digits_value(rows[0].cell(1)) == pairs)))
    return "rows seem to hold several edges each, as those of showg -e do";
  const auto below_mark = std::ranges::find(rows.subspan(1), "#", &SampleRow::comment);
  if (below_mark != rows.end() && is_numeric(below_mark->cell(1)) && !is_numeric(rows[0].cell(1)))
    return "vertices seem to be listed first, as in the Trivial Graph Format";
  const bool are_names =
      4 * ends.shared >= 3 * ends.to.cells || (ends.from.has_digits && ends.to.has_digits);
  const std::size_t widths = table.header.empty() || table.is_spaced() ? lists.widths.size() : 1;
  if (widths > 2 && (lists.further.is_numbers() ? widths > 4 || widths == rows.size() : !are_names))
    return "the rows have many lengths";
  if (widths > 1 && !are_names && rows.size() > 3 && 2 * ends.to.cells <= rows.size())
    return "most rows have one cell";
  return "";
}

}  // namespace

std::string_view find_shape(const TextInput& input, Table& table) {
  const Rows rows = table.data();
  const ColumnPair ends(rows, table.ends);
  const Neighborhoods lists(rows);
  const std::size_t width = *lists.widths.rbegin();
  const bool has_spare = width > std::max(table.header.size(), table.ends.to + 1);
  const bool bare = rows.size() == table.rows.size();
  const Format* by_name = format_of_path(input.file_name());
  const bool is_called_edges = by_name != nullptr && by_name->name == "edge-list";
  const auto refuse = [&](std::string text) {
    table.objections.push_back({Objection::refusal, std::move(text)});
  };

  if (has_colon_rows(table.rows) && rows[0].cell(1) != "->" &&
      (!table.ends_are_named || table.is_spaced())) {
    // Settings have colons too, but no word of theirs recurs.
    const auto pieces = split_sample(table.rows, kListMarks);
    if (rows.size() < 4 || lists.heads.has_digits || !Column(pieces, 0, SIZE_MAX).is_key())
      return "adjacency-list";
    refuse("no name recurs in these lists, which --format adjacency-list reads all the same");
  }
  const auto all_arcs = [&](auto holds) { return std::ranges::all_of(lists.arcs, holds); };
  if (has_spare && bare && lists.simple && lists.heads.is_key()) {
    if (table.whole && all_arcs([&](auto arc) {
          return ends.edges.contains(std::minmax(arc.first, arc.second));
        })) {
      table.objections.clear();  // both shapes give one graph
      return "";
    }
    if (lists.without_rows == 0 && !(is_called_edges && lists.widths == std::set<std::size_t>{3}) &&
        (lists.widths.contains(1) || all_arcs([&](auto arc) {
           return lists.arcs.contains({arc.second, arc.first});
         })))
      return "adjacency-list";
  }
  // A long header may name a pair by chance, as the labels "i" and "j" do.
  const bool has_ends =
      table.ends_are_named && (!table.header_is_guessed || table.header.size() < 6);
  const Fit matrix = table.ends_are_named && !table.header_is_guessed
                         ? Fit::no
                         : fit_of_matrix(input.settings(), table);
  if (matrix == Fit::certain) return "adjacency-matrix";

  const bool may_be_other = !table.ends_are_named && !is_called_edges;
  if ((may_be_other || (!is_called_edges && lists.widths.size() > 3)) &&
      (has_joined_lists(rows) || (is_listed(rows[0].cell(1), "-> :") && lists.widths.size() > 1) ||
       (has_spare && could_be_lists(lists, Column(rows, 0, 1))))) {
    refuse(std::string("the rows could be lists of neighbours, for --format adjacency-list") +
           (bare ? "" : " --header yes"));
  }
  if (has_ends) return "";
  if ((may_be_other && matrix == Fit::possible) || is_full_of_zeros(table))
    refuse("the rows could be a matrix, for --format adjacency-matrix or --format two-mode-matrix");
  // Two long rows of ids, perhaps below the numbers that pandas gives to columns.
  const SampleRow& top = table.rows[0];
  const bool numbered = table.rows.size() == 3 && top.cell(top.cell(0).empty() + 3) == "3";
  if (may_be_other && table.rows.size() == 2U + numbered && lists.widths.size() == 1 && width > 3 &&
      lists.further.kind == Column::whole &&
      lists.further.high / width <= ends.to.high + ends.from.high)
    refuse(std::string("each column could be an edge, for --format edge-index") +
           (numbered ? " --header yes" : ""));
  if (const std::string cause = unlike_a_table(table, ends, lists); !cause.empty())
    refuse("this does not look like a table of edges: " + cause);
  return "";
}

// Whether most rows start like "1: 2 3", "1 : 2 3" or "1 -> 2 3". "a : b" is as likely an edge.
bool has_colon_rows(Rows rows) {
  std::multiset<std::string_view> heads;
  for (const SampleRow& row : rows) heads.insert(row.cells[0]);
  const auto has_colon = [&](const SampleRow& row) {
    const std::string& head = row.cells[0];
    if (is_listed(row.cell(1), ": ->")) return row.cells.size() != 3 || row.cells[2].ends_with(';');
    return head.ends_with(':') && head.find_first_of("{\"") > head.size() &&
           !trimmed(row.text).starts_with('"') &&
           (is_digit(head[0]) ||
            (heads.count(head) == 1 && row.text.find(": ") == row.text.rfind(": ")));
  };
  return 2 * std::ranges::count_if(rows, has_colon) > std::ssize(rows);
}

// Rows like "1:2,3", "a b|c" or `1,"[2, 3]"`. Their cells are no vertices, but the pieces are.
bool has_joined_lists(Rows rows) {
  const auto pieces = split_sample(rows, kListMarks);
  if (pieces.size() != rows.size() || has_colon_rows(rows)) return false;
  const Column heads(rows, 0);
  const Column cut_heads(pieces, 0);
  bool is_joined = false;
  for (std::size_t i = 0; i < rows.size() && cut_heads.is_key(); ++i) {
    const std::string_view first = pieces[i].cell(1);
    if (rows[i].cell(0) == pieces[i].cell(0) && rows[i].cell(1) == first) continue;
    if (heads.names.contains(rows[i].cell(1)) || heads.names.contains(rows[i].cell(2)))
      return false;
    is_joined |= rows[i].width + pieces[i].width > 3 &&
                 (cut_heads.names.contains(first) || digits_value(first));
  }
  if (!is_joined) return false;
  const Neighborhoods cut(pieces);
  return cut.simple &&
         (cut.with_rows > cut.without_rows ||
          (cut.widths.size() > 1 && cut_heads.is_numbers() && cut.further.is_numbers()));
}

}  // namespace grundy
