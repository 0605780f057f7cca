// Which columns hold an edge's ends: the first two, unless the data speak against that. A header
// may name others, but its words never outweigh the data.
#include <algorithm>
#include <string>

#include <fmt/format.h>

#include "grundy/formats/tables/evidence.hpp"

namespace grundy {
namespace {

using ColumnNames = std::vector<std::string>;

// Times, measurements, arrows and keywords. Numbers that are like times are suspect only in front.
bool holds_no_ends(const ColumnPair& pair) {
  const auto holds_no_names = [](const Column& column) {
    const auto is_keyword = [](auto cell) { return is_listed(cell, "e edge link arc pp pd"); };
    return column.kind == Column::time || column.kind == Column::mark ||
           column.kind == Column::fraction ||
           (column.cells > 0 && std::ranges::all_of(column.names, is_keyword));
  };
  return !pair.sharing && (holds_no_names(pair.from) || holds_no_names(pair.to) ||
                           (pair.from.is_like_times() && !pair.to.is_like_times()));
}

bool is_misnamed(const ColumnNames& names, EndColumns at) {
  return at.to < names.size() && (names_attribute(names[at.from]) || names_attribute(names[at.to]));
}

// Whole numbers of one size, without the loops that a weight beside an id would give.
bool are_like_ids(const ColumnPair& pair) {
  return pair.from.kind == Column::whole && pair.to.kind == Column::whole &&
         pair.from.high / 2 <= pair.to.high && pair.to.high / 2 <= pair.from.high &&
         16 * pair.loops <= pair.to.cells;
}

// Whether the data show the ends to be in `other`, and not in `first`.
bool outweighs(const ColumnPair& other, const ColumnPair& first) {
  if (std::min(other.at.from, other.at.to) > first.at.to) {
    // Attributes of the two ends share names too. But the ends tell the rows apart better, unless
    // one column does so alone.
    const bool has_key = first.to.cells > 7 && (first.from.is_key() || first.to.is_key());
    return other.sharing > first.sharing &&
           (2 * other.edges.size() > 3 * first.edges.size() || (has_key && !first.sharing));
  }
  if (other.sharing == ColumnPair::words) return !first.sharing;
  const Column& left_out = other.at.from == first.at.from ? first.to : first.from;
  if (other.to.kind == Column::word)
    return left_out.step > 0 && left_out.step % 10 == 0 &&
           2 * other.to.names.size() > other.from.names.size();
  if (!are_like_ids(other)) return false;
  if (!left_out.is_numbers())  // a relation has few values
    return other.sharing && 3 * left_out.names.size() <= other.to.names.size();
  if (&left_out == &first.to || left_out.step == 0 || (left_out.step == 1 && other.loops > 0))
    return false;
  if (left_out.is_key() && first.loops > 0) return true;
  // A clock or a counter ascends, and keeps to a range or to steps of its own.
  const bool above = left_out.high / 3 > std::max(other.from.high, other.to.high) / 2;
  if (first.sharing) return above && other.sharing && left_out.cells > 10;
  return above || left_out.step % 5 == 0 || left_out.high < std::min(other.from.low, other.to.low);
}

// Two readings that give the same edges are one.
void object_to_ends(Table& table, Objection::Weight weight, std::string_view cause,
                    const ColumnPair& other) {
  if (table.whole && other.edges == ColumnPair(table.data(), table.ends).edges) return;
  table.objections.push_back({weight, fmt::format("{}: {}", cause, with_columns(table, other.at))});
}

void weigh_named_pair(Table& table, const ColumnNames& names, const NamedPair& pair) {
  const ColumnPair first(table.data(), table.ends);
  const ColumnPair named(table.data(), pair.at);
  const bool is_first = std::max(pair.at.from, pair.at.to) == first.at.to;
  const bool overlaps = std::min(pair.at.from, pair.at.to) <= first.at.to;
  // The ids and the names of the same vertices give one graph.
  const bool is_same = first.sharing && named.sharing && first.edges.size() == named.edges.size() &&
                       first.from.names.size() == named.from.names.size() &&
                       first.to.names.size() == named.to.names.size();
  const bool is_out = holds_no_ends(first) || is_misnamed(names, first.at);
  // "from" and "to" also name the hours of a booking, after who and where.
  const bool is_weak = pair.strength == NamedPair::weak ||
                       (!overlaps && named.to.is_numbers() && first.to.kind == Column::word &&
                        pair.at.to < names.size() && same_word(names[pair.at.to], "to"));
  for (std::size_t i = first.at.to;
       is_weak && named.sharing != ColumnPair::words && i + 1 < pair.at.from; ++i) {
    if (ColumnPair(table.data(), {i, i + 1}).sharing == ColumnPair::words)
      return;  // before the scores
  }
  bool taken = is_first || is_out;
  if (!is_weak) {
    taken |= is_same || (first.sharing == ColumnPair::words ? named.sharing == ColumnPair::words
                                                            : !holds_no_ends(named));
  } else {
    taken |= overlaps ? named.sharing >= first.sharing
                      : outweighs(named, first) || (is_same && named.sharing > first.sharing) ||
                            (!first.sharing && (named.sharing || !named.to.is_numbers()) &&
                             named.edges.size() > first.edges.size());
  }
  if (taken) {
    table.ends = pair.at;
    // A third of the series, as in "gene1,gene2,gene3", shows the labels of a matrix.
    const std::string next = pair.at.to + 1 < names.size() ? names[pair.at.to + 1] : "";
    table.ends_are_named =
        pair.strength == NamedPair::sure || names_attribute(next) ||
        (!next.ends_with('3') && (pair.strength == NamedPair::clear || !is_first));
  }
  bool is_close = !overlaps && first.sharing != ColumnPair::words;
  if (taken && overlaps) {
    is_close = !is_first && !is_out && !named.sharing && pair.at.from > pair.at.to;
  } else if (taken) {
    is_close = is_out
                   ? is_weak && pair.at.from > first.at.to + 1
                   : is_weak || first.sharing || (named.to.is_numbers() && !first.to.is_numbers());
  }
  if (!table.header.empty() && !is_same && is_close)
    object_to_ends(table, Objection::doubt, "other columns could be the ends",
                   taken ? first : named);
}

void weigh_other_columns(Table& table, const ColumnNames& names) {
  const Rows rows = table.data();
  const ColumnPair ends(rows, table.ends);
  if (ends.sharing == ColumnPair::words) return;
  const auto [from, to] = ends.at;
  const bool is_out = is_misnamed(names, ends.at) || holds_no_ends(ends);
  const std::size_t before = table.objections.size();
  for (const EndColumns at :
       {EndColumns{to, to + 1}, {from, to + 1}, {to + 1, to + 2}, {to, to + 2}, {to + 2, to + 3}}) {
    if (at.to >= rows[0].cells.size() || is_misnamed(names, at)) continue;
    const ColumnPair other(rows, at);
    if (other.from.kind != other.to.kind || holds_no_ends(other)) continue;
    if (is_out || outweighs(other, ends)) {
      object_to_ends(table, Objection::refusal, "other columns look more like the ends", other);
    } else if (other.sharing == ColumnPair::words && !ends.sharing) {
      object_to_ends(table, Objection::doubt, "other columns could be the ends", other);
    }
  }
  if (!is_out || table.objections.size() > before) return;
  // With no other pair to offer, days may well be one side of the graph.
  const auto is_measured = [](const Column& column) {
    return column.kind == Column::fraction && 2 * column.names.size() > column.cells;
  };
  // Nor does a header's word alone count against two columns that could be a graph.
  const bool could_be_graph = ends.sharing || (names.size() == 2 && !ends.to.is_numbers() &&
                                               !ends.to.is_key() && !names_attribute(names[0]));
  const bool is_no_graph = (is_misnamed(names, ends.at) && !could_be_graph) ||
                           is_measured(ends.from) || is_measured(ends.to) ||
                           ends.to.kind == Column::mark ||
                           (ends.from.kind == ends.to.kind &&
                            (ends.to.kind == Column::time || ends.to.kind == Column::fraction));
  table.objections.push_back(
      {is_no_graph ? Objection::refusal : Objection::doubt,
       fmt::format("column {} or {} may hold no vertices; --columns names those that do", from + 1,
                   to + 1)});
}

}  // namespace

void find_ends(Table& table) {
  const Rows rows = table.data();
  ColumnNames names = table.header;
  // R and pandas print row numbers that the header has no name for. R's write.table quotes them.
  const bool has_spare = names.size() > 1 && rows.back().width == names.size() + 1;
  const bool has_quoted_index =
      has_spare && std::ranges::all_of(rows, [](const SampleRow& row) {
        return trimmed(row.text).starts_with('"') && digits_value(row.cells[0]);
      });
  if (has_quoted_index) names.insert(names.begin(), "");
  if (starts_with_index(names)) table.ends = {1, 2};

  // The last comment may name the columns, as "# id from to" does.
  const SampleRow above{.text = table.rows[0].comment.substr(!table.rows[0].comment.empty())};
  const auto comment = split_sample({&above, 1}, table.delimiter);
  const bool is_commented =
      names.empty() && !comment.empty() && comment[0].cells.size() == rows[0].cells.size();
  if (const auto pair = named_pair(is_commented ? comment[0].cells : names))
    weigh_named_pair(table, names, *pair);

  if (const Column first(rows, 0); has_spare && !has_quoted_index && first.step == 1 &&
                                   first.low < 2 && first.is_key() && first.high <= first.cells) {
    const ColumnPair next(rows, {table.ends.from + 1, table.ends.to + 1});
    if (next.from.kind == next.to.kind &&
        (table.is_spaced() || !next.to.is_numbers() || (are_like_ids(next) && rows.size() > 3)))
      object_to_ends(table, Objection::refusal, "the first column could number the rows", next);
  }
  if (!table.ends_are_named) weigh_other_columns(table, names);
}

std::string with_columns(const Table& table, EndColumns ends) {
  const SampleRow& row = table.data()[0];
  return fmt::format("with --columns {},{}, the first edge is from {} to {}", ends.from + 1,
                     ends.to + 1, excerpt(row.cell(ends.from)), excerpt(row.cell(ends.to)));
}

}  // namespace grundy
