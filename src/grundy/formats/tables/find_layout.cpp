// Where an edge list's data starts, and which columns hold the ends.
#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include <fmt/format.h>

#include "grundy/formats/tables/table.hpp"

namespace grundy {
namespace {

using Cells = std::vector<std::string>;

constexpr std::size_t kMostTitleRows = 20;

// Pairs of column names, and what may stand on one side of both: '-' is nothing, and '*' any word.
// Only a header has the first two kinds. Vertices may have the others too.
constexpr std::string_view kEndNames =
    "source target from to src dst src dest src tgt src trg source dest source destination "
    "origin destination sender receiver sender recipient startid endid";
constexpr std::pair<std::string_view, std::string_view> kNamings[] = {
    {kEndNames, "-"},
    {kEndNames, "id node nodeid nid vertex name"},
    {kEndNames, "1 *"},
    {"u v i j tail head start end parent child left right", "-"},
    {"1 2 a b", "*"}};
constexpr std::span kSureNamings = std::span(kNamings).first<2>();

// "From Node_ID" gives "fromnodeid", and Neo4j's ":START_ID(Person)" gives "startid".
std::string plain_column_name(const std::string& cell) {
  if (cell.find(":START_ID") < cell.size()) return "startid";
  if (cell.find(":END_ID") < cell.size()) return "endid";
  std::string name = lower_case(cell);
  std::erase_if(
      name, [](char c) { return std::string_view(" _-.:#").find(c) != std::string_view::npos; });
  return name;
}

std::optional<EndColumns> named_columns(
    const Cells& cells,
    std::span<const std::pair<std::string_view, std::string_view>> namings = kNamings) {
  Cells names(std::min<std::size_t>(cells.size(), 100));  // no table of edges is wider
  std::ranges::transform(std::span(cells).first(names.size()), names.begin(), plain_column_name);
  for (auto [pairs, affixes] : namings) {
    while (!pairs.empty()) {
      const std::string from(take_word(pairs));
      const std::string to(take_word(pairs));
      for (std::size_t i = 0; i < names.size(); ++i) {
        const bool last = names[i].ends_with(from);
        if (!last && (from.size() == 1 || !names[i].starts_with(from))) continue;
        const std::string affix =
            names[i].substr(last ? 0 : from.size(), names[i].size() - from.size());
        const std::size_t j =
            std::ranges::find(names, last ? affix + to : to + affix) - names.begin();
        const bool fits = is_listed(affix.empty() ? "-" : affix, affixes) ||
                          (!affix.empty() && !is_numeric(affix) && is_listed("*", affixes));
        if (fits && j < names.size()) return EndColumns{i, j};
      }
    }
  }
  return std::nullopt;
}

bool names_no_end(std::string_view cell) {
  const std::string name = plain_column_name(std::string(cell));
  return name.empty() || is_listed(name,
                                   "id edge edgeid index label weight value cost length distance "
                                   "count type time timestamp date interaction relation");
}

// Numbers less words. A column of numbers may have a few notes or missing values.
std::ptrdiff_t numeric_lead(Rows rows, std::size_t column) {
  std::ptrdiff_t lead = 0;
  for (const SampleRow& row : rows) {
    if (!row.cell(column).empty()) lead += is_numeric(row.cell(column)) ? 1 : -1;
  }
  return lead;
}

bool recurs_below(const SampleRow& first, Rows below, EndColumns ends) {
  return std::ranges::any_of(below, [&](const SampleRow& row) {
    const auto recurs = [&](std::string_view name) {
      return !name.empty() && (name == first.cell(ends.from) || name == first.cell(ends.to));
    };
    return row.cells != first.cells && (recurs(row.cell(ends.from)) || recurs(row.cell(ends.to)));
  });
}

// pandas and R put row numbers first, under an empty name; pandas reads that back as "Unnamed: 0".
bool starts_with_index(const Cells& header) {
  return header.size() > 2 && is_any_of(header[0], {"", "unnamed: 0"});
}

// A word on top of a column of numbers, or two names like "node1" and "node2" on top of others.
bool looks_like_header(const SampleRow& first, Rows below, EndColumns ends) {
  if (below.empty() || first.cells.size() < 2) return false;
  if (starts_with_index(first.cells) && !below[0].cell(0).empty()) return true;
  // pandas numbers the columns that have no names, which shows only above words.
  const std::size_t last = first.cells.size() - 1;
  if (first.cells[0] == "0" && first.cells[1] == "1" && digits_value(first.cells[last]) == last)
    return (last > 1 && numeric_lead(below, last) < 0) ||
           (numeric_lead(below, 0) < 0 && !recurs_below(first, below, ends));
  if (is_numeric(first.cell(ends.from)) || is_numeric(first.cell(ends.to))) return false;
  const bool recurs = recurs_below(first, below, ends);
  for (std::size_t i = 0; i < first.cells.size(); ++i) {
    const std::string& cell = first.cells[i];
    if (cell.empty() || is_numeric(cell) || cell[0] == '#' ||
        is_listed(cell, "na n/a nan inf null none - ?"))
      continue;
    // Either sign is enough, and both outweigh ends that recur, as in "a,b,weight".
    const bool is_attribute = i > 1 && names_no_end(cell) && below[0].cell(i) != cell;
    if (is_attribute + (numeric_lead(below, i) > 0) > recurs) return true;
  }
  const auto pair = named_columns(first.cells);
  return pair && !recurs && std::ranges::none_of(below, [&](const SampleRow& row) {
           const std::string_view name = first.cell(pair->from);
           const std::string_view cell = row.cell(std::min(pair->from, pair->to));
           return name.size() == 1 ? cell.size() == 1
                                   : cell.starts_with(name.substr(0, name.size() - 1));
         });
}

// A title, or details of an export: rows above a blank one or a header, unlike those below.
std::size_t count_title_rows(Rows rows, EndColumns ends) {
  bool lone_cells = true;
  for (std::size_t count = 1; count < std::min(rows.size(), kMostTitleRows); ++count) {
    const Rows below = rows.subspan(count);
    const bool is_lone = rows[count - 1].cells.size() == 1;
    lone_cells &= is_lone;
    if (!below[0].after_blank && !(is_lone && looks_like_header(below[0], below.subspan(1), ends)))
      continue;
    const auto is_data = [&](const auto& row) {
      return is_numeric(row.cell(0)) || recurs_below(row, below, ends);
    };
    if (std::ranges::any_of(rows.first(count), is_data)) break;
    if (below[0].cells.size() >= 2 &&
        (lone_cells || numeric_lead(below.subspan(below.size() > 1), ends.from) > 0))
      return count;
  }
  return 0;
}

void find_ends_in_header(Table& table) {
  const Rows below = table.data();
  const auto ends = named_columns(table.header);
  const std::size_t first = starts_with_index(table.header) ? 1 : 0;
  const SampleRow& top = table.rows[table.titles];
  if (ends) {
    const std::string_view next = top.cell(ends->to + 1);  // a matrix has no column "weight"
    table.ends_are = table.header_is_guessed && (next.empty() || !names_no_end(next))
                         ? Table::Ends::paired
                         : Table::Ends::named;
  } else if (names_no_end(top.cell(first)) || names_no_end(top.cell(first + 1)) ||
             (table.header.size() > 2 &&
              (numeric_lead(below, first) > 0) != (numeric_lead(below, first + 1) > 0))) {
    table.ends_are = Table::Ends::unclear;
  }
  // R's write.table gives its row numbers no name at all.
  const bool numbered = !below.empty() && std::ranges::all_of(below, [&](const SampleRow& row) {
    return trimmed(row.text).starts_with('"') && row.width == table.header.size() + 1 &&
           digits_value(row.cells[0]);
  });
  table.ends = {(ends ? ends->from : first) + numbered, (ends ? ends->to : first + 1) + numbered};
}

// The greatest common divisor of the steps by which a column ascends, or 0 if it does not.
std::uint64_t step_of(Rows rows, std::size_t column) {
  std::uint64_t step = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    const auto above = digits_value(rows[i - 1].cell(column));
    const auto number = digits_value(rows[i].cell(column));
    if (!above || number < above) return 0;
    step = std::gcd(step, number.value_or(0) - *above);
  }
  return step;
}

bool counts_rows(Rows rows, std::size_t column) {
  return rows.size() > 1 && std::ranges::adjacent_find(rows, [&](auto& above, auto& row) {
                              return digits_value(row.cell(column)) !=
                                     digits_value(above.cell(column)).value_or(0) + 1;
                            }) == rows.end();
}

// Whether a column may hold something else than vertices: row numbers, times, or a relation.
bool is_beside_ends(const Table& table, std::size_t column) {
  const Rows rows = table.data();
  const auto all_cells = [&](auto holds) {
    return std::ranges::all_of(rows, holds, [&](const auto& row) { return row.cell(column); });
  };
  const std::string_view top = rows[0].cell(column);
  const std::size_t recurring = recurring_rows(rows, table.ends);
  // R and pandas print row numbers, which the header has no name for. A path counts up too.
  if (column == 0 && counts_rows(rows, 0) && digits_value(top) < 2 && rows[0].width > 2 &&
      greatest_width(rows) == table.header.size() + 1)
    return table.delimiter == ' ' || recurring < rows.size() ||
           count_values(rows, 1) < rows.size() || recurring_rows(rows, {1, 2}) == rows.size();
  if (table.ends_are == Table::Ends::unclear && names_no_end(table.rows[table.titles].cell(column)))
    return true;
  if (table.has_ends() || recurring > 0) return false;
  // The ticks of a sensor, or seconds or milliseconds since 1970, before shorter names.
  if (column == 0 && is_matrix_value(top) && rows[0].cell(1).size() < top.size()) {
    const std::uint64_t step = step_of(rows, 0);
    return (step > 0 && step % 10 == 0 && digits_value(top).value_or(0) / step > 100) ||
           all_cells([&](std::string_view cell) {
             const std::size_t digits = std::min(cell.find('.'), cell.size());
             return (digits == 10 || digits == 13) && top[0] == '1' &&
                    cell.starts_with(top.substr(0, 2));
           });
  }
  return all_cells([](std::string_view cell) {
    return is_listed(form_of(cell).substr(0, 5), "9-9-9 9/9/9 9:9:9") ||
           is_listed(cell, "v vertex node e edge link arc pp pd");
  });
}

}  // namespace

// Other columns than the assumed ones: the first two that may hold vertices, if they are of one
// kind, or else two whose cells recur like vertices where the assumed do not.
std::optional<EndColumns> other_columns(const Table& table) {
  const Rows rows = table.data();
  if (greatest_width(rows) < 3) return std::nullopt;
  const std::size_t from = table.ends.from;
  const std::size_t to = table.ends.to;
  const auto next_end = [&](std::size_t column) {
    while (column < from + 3 && is_beside_ends(table, column)) ++column;
    return column;
  };
  const std::size_t lead = next_end(from);
  const EndColumns rest{lead, next_end(lead + 1)};
  const auto kind = [](auto cell) { return is_numeric(cell) + whole_number(cell).has_value(); };
  if (rest.to > from + 1 && std::ranges::any_of(rows, [&](const SampleRow& row) {
        return !row.cell(rest.to).empty() && kind(row.cell(lead)) == kind(row.cell(rest.to));
      }))
    return rest;
  if (table.has_ends()) return std::nullopt;
  // Weights are numbers too, so numbers must follow a column of ids or times, or one of a few
  // words. Unlike ends, weights often equal the number beside them.
  const bool ascends = step_of(rows, from) > 0;
  const bool after_ids =
      counts_rows(rows, from) ||
      (ascends && rows.size() > 20 && 4 * recurring_rows(rows, {to, to + 1}, 2) > rows.size());
  const bool after_words = numeric_lead(rows, to) == -std::ssize(rows) &&
                           3 * count_values(rows, to) <= count_values(rows, to + 1) &&
                           2 * count_values(rows, to + 1) > count_values(rows, from);
  for (const EndColumns other :
       {EndColumns{from, to + 1}, {to, to + 1}, {to + 1, to + 2}, {to, to + 2}}) {
    const auto is_number = [&](const auto& row) { return is_numeric(row.cell(other.to)); };
    const auto is_loop = [&](const auto& row) {
      return row.cell(other.from) == row.cell(other.to);
    };
    if (rows[0].cell(other.to).empty() ||
        (other.to < table.header.size() && names_no_end(table.header[other.to])) ||
        (std::ranges::any_of(rows, is_number) &&
         (!(other.from == from ? after_words : after_ids) ||
          16 * std::ranges::count_if(rows, is_loop) > std::ssize(rows))))
      continue;
    const std::size_t count = recurring_rows(rows, other);
    if ((ascends ? 4 : 2) * count > rows.size() && count > 4 * recurring_rows(rows, table.ends) &&
        edges_at(rows, other).size() > 1)
      return other;
  }
  return std::nullopt;
}

// Nothing where --columns is not given, or gives a name that the header lacks.
std::optional<EndColumns> columns_by_setting(const ReadSettings& settings, const Cells& header) {
  std::vector<std::size_t> columns;
  for (const std::string& wanted : settings.columns) {
    auto found = std::ranges::find(header, wanted);
    if (found == header.end())
      found =
          std::ranges::find_if(header, [&](const auto& cell) { return same_word(cell, wanted); });
    if (!digits_value(wanted) && found == header.end()) break;
    columns.push_back(digits_value(wanted).value_or(found - header.begin() + 1) - 1);
  }
  return columns.size() == 2 ? std::optional(EndColumns{columns[0], columns[1]}) : std::nullopt;
}

// The row that the settings or its own names show to be the header.
std::optional<std::size_t> find_named_header(const ReadSettings& settings, Rows rows) {
  const bool by_setting = !settings.columns.empty() && !columns_by_setting(settings);
  for (std::size_t i = 0; settings.header != false && i < std::min(rows.size(), kMostTitleRows);
       ++i) {
    const auto ends = by_setting ? columns_by_setting(settings, rows[i].cells)
                                 : named_columns(rows[i].cells, kSureNamings);
    // In a network of words, "from" and "to" are vertices.
    if (ends)
      return !by_setting && i > 0 && recurs_below(rows[i], rows, *ends) ? std::nullopt
                                                                        : std::optional(i);
  }
  return std::nullopt;
}

void find_layout(const TextInput& input, Table& table) {
  const ReadSettings& settings = input.settings();
  const Rows rows = table.rows;
  auto given = columns_by_setting(settings);
  const bool by_name = !settings.columns.empty() && !given;
  const bool may_have_header = by_name || settings.header.value_or(!table.preamble.known);
  const auto named = may_have_header ? find_named_header(settings, rows) : std::nullopt;
  if (by_name && !named) {
    input.fail_at(0, settings.header == false
                         ? "--columns gives names, but --header is no"
                         : fmt::format("no header row has the columns {} and {} of --columns",
                                       excerpt(settings.columns[0]), excerpt(settings.columns[1])));
  }
  if (rows.empty()) return;
  const SampleRow above{.text = rows[0].comment.substr(!rows[0].comment.empty())};
  const auto comment = split_sample({&above, 1}, table.delimiter);
  if (!given && !comment.empty() && comment[0].cells.size() == rows[0].cells.size()) {
    const auto pair = named_columns(comment[0].cells);
    if (pair && (named_columns(comment[0].cells, kSureNamings) ||
                 recurring_rows(rows, *pair) + (pair->from == 1) > recurring_rows(rows, {})))
      given = pair;
  }
  table.ends = given.value_or(EndColumns());
  if (given) table.ends_are = Table::Ends::named;
  if (!named && !settings.header.value_or(!table.is_headless)) return;

  table.titles = named ? *named : count_title_rows(rows, table.ends);
  const SampleRow& first = rows[table.titles];
  if (!named &&
      (settings.header ? table.titles == 0 && is_row_of_counts(first.cells)
                       : !looks_like_header(first, rows.subspan(table.titles + 1), table.ends))) {
    return;
  }
  table.header = first.cells;
  table.header_is_guessed = !named && !settings.header;
  if (settings.columns.empty()) return find_ends_in_header(table);
  table.ends = columns_by_setting(settings, first.cells).value_or(table.ends);
  if (table.ends.from == table.ends.to)
    input.fail_at(first.line, "--columns names one column twice");
}

// "VERTICES", "VERTICES EDGES" or "VERTICES VERTICES EDGES"
bool is_row_of_counts(const Cells& cells) {
  return std::ranges::all_of(cells,
                             [](const auto& cell) { return digits_value(cell).has_value(); }) &&
         (cells.size() <= 2 || (cells.size() == 3 && cells[0] == cells[1]));
}

}  // namespace grundy
