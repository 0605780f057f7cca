// An edge list must earn its reading. Each other shape is tried on the sample, and one that
// explains it beyond chance is taken. Else the edge list is, if it explains every row and nothing
// else does.
#include <algorithm>

#include <fmt/core.h>

#include "grundy/formats/tables/table.hpp"

namespace grundy {
namespace {

Offer offer_columns(const SampleRow& row, EndColumns ends) {
  return offer_edge(fmt::format("--columns {},{}", ends.from + 1, ends.to + 1), row, ends);
}

// Other columns than the assumed ones, if their cells recur like vertices and the assumed do not.
void offer_other_columns(const Table& table, Rows rows, std::vector<Offer>& offers) {
  const std::size_t from = table.ends.from;
  const std::size_t to = table.ends.to;
  const bool arrow = rows[0].cell(to).find_first_not_of("<->=:") == std::string_view::npos;
  // Weights are numbers too, so numbers count only after a column of row numbers, or where they
  // recur at both ends of many rows, as after a column of times.
  const bool numbered =
      column_is_distinct(rows, from) ||
      (rows.size() > 20 && 4 * recurring_rows(rows, {to, to + 1}, 2) > rows.size());
  for (const EndColumns other :
       {EndColumns{from, to + 1}, {to, to + 1}, {to + 1, to + 2}, {to, to + 2}}) {
    const std::string_view last = rows[0].cell(other.to);
    if (last.empty() || (!arrow && is_numeric(last) && (other.from == from || !numbered))) continue;
    const std::size_t count = recurring_rows(rows, other);
    if (arrow || (2 * count > rows.size() && count > 4 * recurring_rows(rows, table.ends)))
      return offers.push_back(offer_columns(rows[0], other));
  }
}

// R and pandas print a table with row numbers that its header has no name for.
bool has_row_numbers(const Table& table, Rows rows) {
  const std::size_t first = rows[0].cell(0) == "0" ? 0 : 1;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].cells.size() != table.header.size() + 1 ||
        digits_value(rows[i].cell(0)) != first + i)
      return false;
  }
  // With quotes they leave no doubt, and the ends have been moved already.
  return rows.size() > 1 && !table.header.empty() && !trimmed(rows[0].text).starts_with('"');
}

// "(1", "2;" or the start of a quotation
bool is_punctuated(std::string_view cell) {
  constexpr std::string_view kMarks = "()[]{};:,";
  const std::size_t first = std::min(cell.find_first_not_of(kMarks), cell.size());
  const std::string_view inner = cell.substr(first, cell.find_last_not_of(kMarks) + 1 - first);
  return cell.starts_with('"') || (inner.size() < cell.size() && digits_value(inner));
}

// The rows grow, or shrink, by one number each.
bool is_triangle(Rows rows) {
  const bool grows = rows[0].width == 1;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].width != (grows ? i + 1 : rows.size() - i) || !is_numeric(rows[i].cells.back()))
      return false;
  }
  return rows.size() > 2;
}

// The counts, below a title with the first of them or above pairs that stand two spaces apart.
bool is_showg_edges(const Table& table, Rows rows) {
  const SampleRow& last = rows[rows.size() > 1];
  return rows[0].width == 2 && is_row_of_counts(rows[0].cells) &&
         (table.last_comment.ends_with(fmt::format(", order {}.", rows[0].cell(0))) ||
          (last.width > 3 &&
           last.text.starts_with(fmt::format("{} {}  {} {}", last.cell(0), last.cell(1),
                                             last.cell(2), last.cell(3)))));
}

// Refuses at the first row that an edge list does not explain.
void check_rows(const TextInput& input, const Table& table, Rows rows, std::vector<Offer> offers) {
  const auto names = names_at_ends(rows, table.ends);
  const auto ends_that = [&](const SampleRow& row, auto test) {
    return int{test(row.cell(table.ends.from))} + test(row.cell(table.ends.to));
  };
  std::size_t numbered = 0;
  std::size_t punctuated = 0;
  std::size_t zeroed = 0;
  for (const SampleRow& row : rows) {
    numbered += ends_that(row, is_numeric) == 2;
    const auto is_nought = [](std::string_view cell) { return is_numeric(cell) && is_zero(cell); };
    zeroed += row.width > 3 && is_nought(row.cell(table.ends.to)) &&
              2 * std::ranges::count_if(row.cells, is_nought) >= std::ssize(row.cells);
    // Below a header, only a row that is in brackets as a whole counts.
    // SciPy and MATLAB print a matrix's entry as "(0, 1) 5".
    const bool entry = row.width == 2 && row.cell(0).starts_with('(') && is_numeric(row.cell(1));
    punctuated += (entry || ends_that(row, is_punctuated) > 0) &&
                  (table.header.empty() || row.text.starts_with('('));
  }
  for (const SampleRow& row : rows) {
    const std::string_view word = row.cell(0).substr(0, row.cell(0).find_first_of(" ,;|"));
    const auto is_known = [&](auto name) { return is_numeric(name) || names.count(name) > 1; };
    std::string_view cause;
    if (table.header.empty() && 4 * numbered > rows.size() && ends_that(row, is_known) == 0)
      cause = "this is no edge like those of the other rows";
    if (&row == rows.data() && table.header.empty() && 2 * numbered >= rows.size() &&
        is_any_of(word.substr(0, word.find(':')), {"n", "nodes", "vertices"}) &&
        names.count(row.cell(0)) == 1 && digits_value(row.cell(1)))
      cause = "this row seems to give the graph's size; put '#' in front of such rows";
    if (row.width == 1 && word != row.cell(0) && names.count(row.cell(0)) == 1 &&
        !table.mixes_spacing && (digits_value(word) || names.contains(word)))
      cause = "this row has another delimiter than the others";
    if (table.delimiter == ' ' && row.cells.size() > 3 && row.cells.back().starts_with('{') &&
        !is_numeric(row.cells[2]))
      cause = "names seem to have spaces in them, and need quotes or another delimiter";
    if (2 * punctuated > rows.size())
      cause = "brackets or punctuation stick to the names; remove them, unless they belong there";
    if (table.ends_are != Table::Ends::named && zeroed > 1 && 4 * zeroed > rows.size())
      cause = "the rows are full of zeros, as a matrix's are";
    if (cause.empty()) continue;
    if (&row != rows.data()) offers = {offer_columns(row, table.ends)};
    refuse_table(input, row, cause, offers);
  }
}

}  // namespace

std::string_view choose_shape(const TextInput& input, const Table& table) {
  const ReadSettings& settings = input.settings();
  const Rows rows = table.data();
  if (rows.empty() || !settings.columns.empty() || table.is_headless()) return input.reading.format;
  std::vector<Offer> offers{offer_columns(rows[0], table.ends)};
  if (has_row_numbers(table, rows)) {
    offers.push_back(offer_columns(rows[0], {table.ends.from + 1, table.ends.to + 1}));
  } else if (table.ends_are != Table::Ends::named) {
    offer_other_columns(table, rows, offers);
  }
  if (settings.format != "edge-list") {
    offer_adjacency_list(table, offers);
    if (!find_named_header(settings, table.rows)) offer_matrices(settings, table, offers);
    offer_edge_index(table, offers);
  }
  for (const Offer& offer : offers) {
    if (!offer.certain_format.empty()) return offer.certain_format;
  }
  if (table.ends_are == Table::Ends::unclear)
    refuse_table(input, rows[0], "the header does not show which two columns hold the ends",
                 offers);
  if (is_showg_edges(table, rows))
    refuse_table(
        input, rows[0],
        "this looks like the output of showg -e, which is not read; give the graph6 file itself",
        {});
  if (table.header.empty() && is_triangle(rows))
    refuse_table(input, rows[0],
                 "the rows form a triangle; half a matrix is read only with its diagonal of zeros",
                 offers);
  check_rows(input, table, rows, offers);
  if (offers.size() > 1) refuse_table(input, rows[0], "", offers);
  return input.reading.format;
}

}  // namespace grundy
