// The shapes other than an edge list, each tried on the sample. One is offered if it explains the
// cells that an edge list would drop, and is certain if it also has a graph's symmetry.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table.hpp"

namespace grundy {
namespace {

// Whether the cells after the first two are of a kind with those: words, fractions, or whole
// numbers of about their size that reach `least`.
bool is_of_one_kind(Rows rows, std::uint64_t least = 0) {
  std::map<int, std::set<std::uint64_t>> kinds[2];  // in the first two columns, and in the others
  for (const SampleRow& row : rows) {
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      const auto number = whole_number(row.cells[i]);
      kinds[i > 1][number ? 0 : is_matrix_value(row.cells[i]) ? 1 : 2].insert(number.value_or(0));
    }
  }
  const std::size_t slack = greatest_width(rows);
  return std::ranges::all_of(kinds[1], [&](const auto& kind) {
    const auto& ends = kinds[0][kind.first];
    const std::uint64_t largest = *kind.second.rbegin();
    return !ends.empty() && largest / slack <= *ends.rbegin() && largest >= *ends.begin() / slack &&
           (kind.first > 0 || largest >= least);
  });
}

// Whether the numbers in the first `columns` leave any out between them.
bool has_gaps(Rows rows, std::size_t columns) {
  std::set<std::uint64_t> ids;
  for (const SampleRow& row : rows) {
    for (std::size_t i = 0; i < std::min(columns, row.cells.size()); ++i)
      ids.insert(whole_number(row.cells[i]).value_or(0));
  }
  return *ids.rbegin() - *ids.begin() >= ids.size();
}

void try_lists(const Table& table, std::vector<Offer>& offers) {
  Rows rows = table.data();
  // A row of counts is shorter than the others for another reason.
  rows = rows.subspan(is_row_of_counts(rows[0].cells) && digits_value(rows[0].cells[0]) > 1 &&
                      digits_value(rows[0].cells.back()) == rows.size() - 1 && rows.size() > 1);
  // A row that joins neighbours is no header, whatever it looked like at another delimiter.
  if (table.header_is_guessed && table.header[0].find(':') < table.header[0].size() &&
      has_joined_lists(table.rows))
    rows = table.rows;
  const bool bare = rows.size() == table.rows.size();
  const std::string options =
      bare ? "--format adjacency-list" : "--format adjacency-list --header yes";
  const bool has_columns =
      table.has_ends() && table.delimiter != ' ' && greatest_width(rows) <= table.header.size();
  if (!has_columns && has_colon_rows(table.rows) && rows[0].cell(1) != "->")
    return offers.push_back({.certain_format = "adjacency-list"});
  if (!table.has_ends() && table.ends.from == 0 &&
      (is_listed(rows[0].cell(1), "-> :") || has_joined_lists(rows)))
    return offers.push_back({options, "a vertex and a list of its neighbours"});

  const auto names = names_at_ends(rows, {});
  NamePairs arcs;
  std::set<std::string_view> heads;
  std::multiset<std::string_view> further;
  std::set<std::size_t> widths;
  bool simple = true;
  for (const SampleRow& row : rows) {
    if (row.text.find('\n') < row.text.size()) continue;  // joined by a stray quote, perhaps
    heads.insert(row.cells[0]);
    widths.insert(row.width);
    for (std::size_t i = 1; i < row.cells.size(); ++i) {
      if (row.cells[i].empty() || row.cells[i].starts_with("{'") || row.cells[i] == "{}") return;
      simple &= row.cells[i] != row.cells[0] && arcs.emplace(row.cells[0], row.cells[i]).second;
      if (i > 1) further.insert(row.cells[i]);
    }
  }
  if (further.empty() || *widths.rbegin() <= std::max(table.header.size(), table.ends.to + 1))
    return;
  // Where the further cells add no edge, both shapes are one reading.
  const NamePairs edges = edges_at(rows, {});
  if (table.whole && bare && std::ranges::all_of(arcs, [&](auto arc) {
        return edges.contains(std::minmax(arc.first, arc.second));
      }))
    return;
  const bool distinct = heads.size() == rows.size();
  const bool closed = distinct && simple && std::ranges::all_of(arcs, [&](auto arc) {
                        return heads.contains(arc.second);
                      });
  const bool mutual = std::ranges::all_of(arcs, [&](auto arc) {
    return arcs.contains({arc.second, arc.first});
  });
  if (closed && bare && (mutual || widths.contains(1)))
    return offers.push_back({.certain_format = "adjacency-list"});
  // Attributes fill one or two columns. Labels repeat, and weights may open gaps among the ids.
  const std::size_t known =
      std::ranges::count_if(further, [&](auto cell) { return names.contains(cell); });
  const bool words = !is_numeric(*further.rbegin());
  const bool varies = widths.size() > 1;
  bool fits = false;
  std::uint64_t least = 0;
  if (widths.size() - widths.contains(1) > 2 || (rows.size() == 1 && rows[0].width > 4)) {
    fits = distinct || (2 * known > further.size() && (simple || words));
  } else if (!table.has_ends() && words) {
    fits = known > 0 ? varies || distinct
                     : varies && distinct && std::ranges::adjacent_find(further) == further.end();
  } else if (!table.has_ends()) {
    fits = distinct && simple && (varies || (closed && *widths.begin() > 3)) &&
           (!table.whole || has_gaps(rows, 2) || !has_gaps(rows, *widths.rbegin()));
    if (rows.size() > 10) least = rows.size() / 2 + 1;  // small weights fall short of many ids
  }
  if (fits && is_of_one_kind(rows, least))
    offers.push_back({options, fmt::format("the vertex {} and its {}", excerpt(rows[0].cells[0]),
                                           counted(rows[0].cells.size() - 1, "neighbour"))});
}

// Two long rows of ids. Three columns are two edges with weights, unless all could be ids from 0.
void try_edge_index(const Table& table, std::vector<Offer>& offers) {
  // pandas numbers the columns in a row above, and the rows under an empty cell.
  const SampleRow& top = table.rows[0];
  const std::size_t labels = top.cell(0).empty();
  const bool header =
      table.rows.size() == 3 && top.cell(labels) == "0" && top.cell(labels + 3) == "3";
  const Rows rows = Rows(table.rows).subspan(header);
  if (rows.size() != 2 || rows[0].width != rows[1].width || rows[0].width < 3) return;
  for (std::size_t i = labels; i < rows[0].cells.size(); ++i) {
    const auto from = whole_number(rows[0].cell(i));
    const auto to = whole_number(rows[1].cell(i));
    if (!from || !to || (from == to && top.width < 5)) return;
  }
  const bool from_zero = std::ranges::any_of(
      rows, [](const auto& row) { return std::ranges::any_of(row.cells, is_zero); });
  if (top.width > 4 || (top.width == 4 ? is_of_one_kind(rows) : from_zero && !has_gaps(rows, 3)))
    offers.push_back({header ? "--format edge-index --header yes" : "--format edge-index",
                      header && table.header.empty() ? "a header" : "the first ends of all edges"});
}

// pandas numbers the columns that have no names. Above numbers, that shows only where one stands
// out: no end below it is as small, or no weight.
void try_column_numbers(const Table& table, std::vector<Offer>& offers) {
  const SampleRow& top = table.rows[0];
  const Rows below = Rows(table.rows).subspan(1);
  bool stands_out = false;
  for (std::size_t i = 0; i < top.cells.size(); ++i) {
    if (top.cells[i] != std::to_string(i)) return;
    stands_out |= std::ranges::none_of(below, [&](const SampleRow& row) {
      return row.width != top.width || (i < 2 ? row.cell(0).size() == 1 || row.cell(1).size() == 1
                                              : is_listed(row.cell(i), "2 3 4 5 6 7 8 9"));
    });
  }
  // Where the edge 0-1 stands below as well, the graph is the same.
  if (stands_out && below.size() > 3 && !edges_at(below, {}).contains({"0", "1"}))
    offers.push_back({"--header yes", "a header"});
}

bool is_label(std::string_view cell) {
  return !cell.empty() && !is_matrix_value(cell) &&
         !is_listed(cell, "true false - na n/a nan null inf");
}

bool is_packed(const SampleRow& row) {
  return row.width == 1 && row.cells[0].size() > 1 &&
         row.cells[0].find_first_not_of("01") == std::string::npos;
}

// A square is an adjacency matrix if it has a graph's diagonal or symmetry, or one set of words on
// both sides. Any numbers may be a two-mode matrix, if the would-be ends are no ids.
void try_matrices(const ReadSettings& settings, const Table& table, std::vector<Offer>& offers) {
  const Rows rows = table.rows;
  if (greatest_width(rows) < 3 && std::ranges::none_of(rows, is_packed)) return;
  const MatrixFrame frame = find_matrix_frame(settings, table);
  Matrix matrix(frame);
  for (const SampleRow& row : rows) {
    if (row.after_blank && matrix.ends_at_blank()) break;
    matrix.add_row(std::vector<std::string_view>(row.cells.begin(), row.cells.end()), row.width);
  }
  const std::size_t width = matrix.width();
  // A stray word must not turn a matrix into an edge list. Reading it will then fail there.
  if (matrix.height() < 2 || width < 2 || 8 * matrix.words > matrix.height() * width) return;
  const bool even = matrix.has_width(width);
  const bool bits = !matrix.weighted;
  const bool labelled = frame.header && frame.row_labels;
  const bool has_words = labelled && is_label(matrix.row_labels[0]);
  const bool fractions =
      std::ranges::none_of(
          rows, [](const auto& row) { return row.cell(1).find('.') > row.text.size(); }) &&
      recurring_rows(rows, {}) == 0;
  const bool two_mode =
      even && (width > 2 || labelled) &&
      (bits || is_full_of_zeros(table) ||
       (has_words && count_values(rows) == rows.size() &&
        (table.ends_are != Table::Ends::paired ||
         rows[0].cell(table.ends.to + 1).ends_with('3'))) ||
       (table.header.empty() && !frame.row_labels &&
        (fractions || (width > 4 && width >= matrix.height() && is_of_one_kind(rows, 2)))));
  if (matrix.is_square() || (!table.whole && even && matrix.height() < width)) {
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> values;
    for (const auto& [row, column, value] : matrix.entries) values[{row, column}] = value;
    bool hollow = true;
    bool symmetric = true;  // with one value on the diagonal
    std::set<bool> sides;
    for (const auto& [row, column, value] : matrix.entries) {
      hollow &= row != column || matrix.is_upper();
      symmetric &= column >= matrix.height() ||
                   values[row == column && !bits ? std::pair<std::size_t, std::size_t>()
                                                 : std::pair(column, row)] == value;
      sides.insert(row < column);
    }
    // Without a header, a first row of 0, 1, 2, 3 could still be labels.
    const bool counts_up =
        !frame.header && rows[0].cell(1) == "1" && rows[0].cell(2) == "2" && rows[0].cell(3) == "3";
    if (even && matrix.labels_agree() && !counts_up &&
        (width > 2 || labelled || frame.packed || rows.size() > 3) &&
        (has_words || (hollow ? bits || symmetric || sides.size() < 2 : bits && symmetric)))
      return offers.push_back({.certain_format = "adjacency-matrix"});
    if ((width > 2 || labelled) &&
        (two_mode || bits || hollow || symmetric || (labelled && matrix.labels_agree())))
      offers.push_back({"--format adjacency-matrix",
                        fmt::format("a vertex's row in a square of {} columns", width)});
  }
  if (two_mode)
    offers.push_back({"--format two-mode-matrix",
                      fmt::format("a vertex's ties to {} others, one for each column", width)});
}

}  // namespace

void try_shapes(const ReadSettings& settings, const Table& table, std::vector<Offer>& offers) {
  try_lists(table, offers);
  if (table.ends_are != Table::Ends::named) try_matrices(settings, table, offers);
  try_edge_index(table, offers);
  if (!settings.header && table.header.empty() && table.delimiter != ' ')
    try_column_numbers(table, offers);
}

// Whether most rows start like "1: 2 3", "1 : 2 3" or "1 -> 2 3". "a : b" is as likely an edge.
bool has_colon_rows(Rows rows) {
  const auto heads = names_at_ends(rows, {0, 0});
  const auto has_colon = [&](const SampleRow& row) {
    const std::string& head = row.cells[0];
    if (is_listed(row.cell(1), ": ->")) return row.cells.size() != 3 || row.cells[2].ends_with(';');
    return head.ends_with(':') && head.find_first_of("{\"") > head.size() &&
           !trimmed(row.text).starts_with('"') &&
           (is_digit(head[0]) ||
            (heads.count(head) == 2 && row.text.find(": ") == row.text.rfind(": ")));
  };
  return 2 * std::ranges::count_if(rows, has_colon) > std::ssize(rows);
}

// Rows like "1:2,3", "a b|c" or `1,"[2, 3]"`: one mark sets off the vertex, and another joins its
// neighbours. Each vertex has one row, and its neighbours are numbers or stand in other places too.
bool has_joined_lists(Rows sample) {
  const auto rows = split_sample(sample, kListMarks);
  std::map<std::string_view, std::set<std::size_t>> places;
  for (const SampleRow& row : rows) {
    for (std::size_t i = 0; i < row.cells.size(); ++i) places[row.cells[i]].insert(i);
  }
  std::ptrdiff_t lead = 0;
  for (const SampleRow& row : rows) {
    const std::string_view text = trimmed(row.text);
    lead += row.width == 2 && text.ends_with(']') && text.find('[') == text.rfind('[') &&
            places[row.cells[1]].contains(0);
    if (row.width < 3) continue;
    if (!text.starts_with(row.cells[0])) return false;
    const char mark = text[row.cells[0].size()];
    const std::string_view list = trimmed(text.substr(row.cells[0].size() + 1));
    const std::size_t at = list.find_first_of(",;|");
    const char joint = at < list.size() ? list[at] : ' ';
    const std::size_t joints = std::ranges::count(list, joint);
    if (joints != row.width - 2 || list.ends_with(joint) ||
        list.find_first_of(":\n") < list.size() || (mark == joint && !list.starts_with('"')))
      return false;
    // Spaces also stand within names and before weights, so they need neighbours that have rows.
    const bool loose = joint == ' ' && mark != ':';
    if (loose && std::string_view("\t,;|").find(mark) == std::string_view::npos) return false;
    for (const std::string& name : std::span(row.cells).subspan(1)) {
      const bool numbers = digits_value(row.cells[0]) && digits_value(name);
      const bool moves = places[name].size() > 1;
      lead += (loose ? !numbers && places[name].contains(0) : numbers || moves) ? 1 : -1;
    }
  }
  return lead > 0 && count_values(rows) == rows.size() &&
         !has_colon_rows(split_sample(sample, ' '));
}

// In a matrix, the would-be ends are all 0 or 1. Or the second is often zero, and so is the first
// or half of the row.
bool is_full_of_zeros(const Table& table) {
  const auto is_nought = [](std::string_view cell) { return is_numeric(cell) && is_zero(cell); };
  std::size_t marks = 0;
  bool bits = table.data().size() > 2;
  for (const SampleRow& row : table.data()) {
    bits &= row.width > 2 && is_listed(row.cell(table.ends.from), "0 1") &&
            is_listed(row.cell(table.ends.to), "0 1");
    if (row.width < 3 || !is_nought(row.cell(table.ends.to))) continue;
    const bool half =
        row.width > 3 && 2 * std::ranges::count_if(row.cells, is_nought) >= std::ssize(row.cells);
    marks += is_nought(row.cell(table.ends.from)) ? 2 : half;
  }
  return table.ends_are != Table::Ends::named &&
         (bits || (marks > 2 && 4 * marks > table.data().size()));
}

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
  frame.row_labels =
      is_label(rows.back().cells[0]) ||
      (frame.header && (shorter || top[0].empty() ||
                        (named ? rows[1].cells[0] == rows[0].cell(1)
                               : open_corner || rows.size() == top.size()))) ||
      (body.size() > 2 && body.size() != width && count_values(body) == body.size() &&
       (named || (table.whole && body.size() + 1 == width)));
  frame.corner = frame.row_labels && !shorter;
  return frame;
}

}  // namespace grundy
