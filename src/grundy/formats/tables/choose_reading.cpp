// A table must earn its reading. First each delimiter is tried on the sample, then each shape and
// pair of columns. One is taken if it explains the rows, and no other does as well.
#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <unordered_set>
#include <utility>

#include <fmt/format.h>

#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table_readers.hpp"

namespace grundy {
namespace {

// Refuses the file if there is a cause, or more than one offer.
void demand_one_reading(const TextInput& input, const SampleRow& row, std::string_view cause,
                        const std::vector<Offer>& offers) {
  if (cause.empty() && offers.size() < 2) return;
  std::string message(cause.empty() ? "the file can be read in several ways" : cause);
  for (const Offer& offer : offers) {
    message += &offer == offers.data() ? ". With " + offer.options + ", this row is " + offer.result
                                       : "; with " + offer.options + ", it is " + offer.result;
  }
  input.fail_at(row.line, message);
}

Offer offer_edge(const SampleRow& row, EndColumns ends, const std::string& options = "") {
  const std::string from = excerpt(row.cell(ends.from));
  const std::string_view to = row.cell(ends.to);
  return {options.empty() ? fmt::format("--columns {},{}", ends.from + 1, ends.to + 1) : options,
          to.empty() ? "the vertex " + from : "an edge from " + from + " to " + excerpt(to)};
}

// Not "1 2" or "a,", nor the half of something in brackets or quotes.
bool is_whole_name(const std::string& form) {
  const auto count = [&](char c) { return std::ranges::count(form, c); };
  const bool opens_quote = form.starts_with('"') || form.find(" \"") < form.size();
  return count('(') == count(')') && count('[') == count(']') && count('{') == count('}') &&
         !(opens_quote && count('"') % 2 == 1) && count('\t') == 0 && !form.starts_with("9 9") &&
         !form.ends_with(',') && !form.ends_with(';') && !form.ends_with('|');
}

// A wrong delimiter cuts names up or leaves the right one in them. So a row gives a mark each for
// whole names, for the usual width, for ends with as many delimiters in them, for ends that have
// those in the same places, and for an end that recurs. A run of numbers, as in a matrix, gets all.
std::size_t marks_of_split(Rows rows, char delimiter, EndColumns ends) {
  std::unordered_set<std::string_view> names;
  for (const SampleRow& row : rows) {
    if (row.width > 1) names.insert(row.cells.begin(), row.cells.end());
  }
  std::map<std::size_t, std::size_t> widths;
  std::size_t marks = 0;
  std::size_t usual = 0;
  for (const SampleRow& row : rows) {
    const auto form = [&](std::string_view cell) {
      const bool quoted = row.text.find(fmt::format("\"{}\"", cell)) < row.text.size();
      return quoted || (delimiter == ';' && is_numeric(cell)) ? "a" : form_of(cell);
    };
    const std::string from = form(row.cell(ends.from));
    const std::string to = form(row.cell(ends.to));
    if (row.width == 1 && names.contains(row.cells[0])) marks += 4;
    // Numbers that a tab leaves joined by spaces are a list.
    if (delimiter == '\t' && from == "9" && to.starts_with("9 9") && to.find('a') > to.size())
      return 1;
    if (row.width == 1 || !is_whole_name(from) || !is_whole_name(to)) continue;
    usual = std::max(usual, ++widths[row.width]);
    const bool cuts_number = delimiter == ',' && from.ends_with(" a 9") && to == "9";
    const bool alike = std::ranges::all_of(std::string_view(",;|"), [&](char c) {
      return std::ranges::count(from, c) == std::ranges::count(to, c);
    });
    const bool same = from == to && from.find_first_of(" ,;|") < from.size();
    const bool numbers =
        row.cells.size() > 3 && std::all_of(row.cells.begin() + 1, row.cells.end(), is_numeric);
    marks += numbers ? 3 : 1 + (alike && !cuts_number) + same;
  }
  return usual == 0 ? 0 : marks + usual + recurring_rows(rows, ends);
}

char choose_delimiter(const TextInput& input, Rows sample) {
  const EndColumns ends = columns_by_setting(input.settings()).value_or(EndColumns());
  const std::size_t chance = sample.size() / 5 + 1;  // the lead that a reading needs
  std::multimap<std::size_t, char, std::greater<>> ranking;
  for (const char delimiter : {'\t', ';', ',', '|', ' ', kAsciiSpacing}) {
    const bool is_spacing = delimiter == ' ' || delimiter == kAsciiSpacing;
    const auto holds_it = [&](const SampleRow& row) {
      return is_spacing ? delimiter == ' ' || holds_wide_space(row.text)
                        : row.text.find(delimiter) < row.text.size();
    };
    if (std::ranges::none_of(sample, holds_it)) continue;
    const auto rows = split_sample(sample, delimiter);
    // A header decides, if it names the ends or starts with an empty corner.
    const bool corner = !rows.empty() && rows[0].cells.size() > 2 && rows[0].cells[0].empty() &&
                        !rows[0].cells[1].empty();
    if (is_spacing ? has_colon_rows(rows) : corner || find_named_header(input.settings(), rows))
      return delimiter;
    // A tab is there on purpose, even below a title. So is what the file's name says.
    const bool is_csv = input.reading.format == "csv" && (delimiter == ',' || delimiter == ';');
    if (const std::size_t marks = marks_of_split(rows, delimiter, ends); marks > 0)
      ranking.emplace(marks + (delimiter == '\t' ? chance + 4 : is_csv ? chance : 0), delimiter);
  }
  if (ranking.empty()) return ' ';
  std::vector<Offer> offers;
  for (const auto& [marks, delimiter] : ranking) {
    if (marks + chance <= ranking.begin()->first || delimiter == '\t') break;
    const auto rows = split_sample(sample, delimiter);
    // Two ways to split that give the same edges are one reading.
    if (!offers.empty() &&
        edges_at(rows, ends) == edges_at(split_sample(sample, ranking.begin()->second), ends))
      continue;
    offers.push_back(offer_edge(rows[0], ends, "--delimiter " + delimiter_name(delimiter)));
  }
  if (offers.size() > 1 && !has_joined_lists(sample))  // those are offered among the shapes
    demand_one_reading(input, sample[0], "", offers);
  return ranking.begin()->second;
}

// The rows grow, or shrink, by one number each.
bool is_triangle(Rows rows) {
  const bool labelled = rows.size() > 3 && rows[0].width > 2 && !is_numeric(rows[0].cells.back());
  rows = rows.subspan(labelled);
  const bool grows = rows[0].width < rows.back().width;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (rows[i - grows].width + 1 != rows[i - !grows].width) return false;
    if (rows[i].width > 1 && !is_numeric(rows[i].cells.back())) return false;
  }
  return labelled || rows.size() > 3 || (rows.size() == 3 && rows[grows ? 0 : 2].width == 1);
}

// The name of a format without a reader that shows in the step from one row to the next, or
// nothing.
std::string_view format_of_step(const SampleRow& above, const SampleRow& row, bool is_first) {
  const auto end = row.cell(1);
  if (row.comment == "#" && is_numeric(end) && is_numeric(above.cell(0)) && above.width > 1 &&
      !is_numeric(above.cell(1)))
    return "Trivial Graph Format";
  if (digits_value(above.cell(1)) && (end == "{}" || end.starts_with("{'")))
    return "NetworkX's multiline adjacency list";
  const bool showg =
      is_first && above.width == 2 && is_row_of_counts(above.cells) &&
      (above.comment.starts_with("Graph ") || form_of(row.text).starts_with("9 9  9 9"));
  return showg ? "the output of showg -e" : "";
}

// Refuses at the first row that an edge list does not explain.
void demand_edge_rows(const TextInput& input, const Table& table,
                      const std::vector<Offer>& offers) {
  const Rows rows = table.data();
  const auto names = names_at_ends(rows, table.ends);
  const auto most_rows = [&](auto holds) {
    return table.header.empty() && 2 * std::ranges::count_if(rows, holds) > std::ssize(rows);
  };
  const bool numbered =
      most_rows([](const auto& row) { return is_numeric(row.cell(0)) && is_numeric(row.cell(1)); });
  // "(1", "2;", or a matrix's entry "(0, 1) 5" as SciPy and MATLAB print it
  const bool punctuated = most_rows([](const SampleRow& row) {
    const auto sticks = [](std::string_view cell) {
      constexpr std::string_view kMarks = "()[]{};:,";
      const auto rest = cell.substr(std::min(cell.find_first_not_of(kMarks), cell.size()));
      const auto inner = rest.substr(0, rest.find_last_not_of(kMarks) + 1);
      return cell.starts_with('"') || (inner != cell && digits_value(inner));
    };
    return sticks(row.cell(0)) || sticks(row.cell(1)) ||
           (row.width == 2 && row.cells[0].starts_with('(') && is_numeric(row.cell(1)));
  });
  for (const SampleRow& row : rows) {
    const std::string_view first = row.cell(0);
    const std::string_view second = row.cell(1);
    const std::string_view word = first.substr(0, first.find_first_of(" ,;|:"));
    const auto is_stray = [&](std::string_view name) {
      return (name == "-1" || !is_numeric(name)) && names.count(name) <= 1U + (first == second);
    };
    const bool is_top = &row == rows.data();
    // Readings are offered only if the row may be meant as it stands.
    const auto refuse = [&](std::string_view cause, bool may_be_meant) {
      if (!may_be_meant) input.fail_at(row.line, cause);
      if (is_top || offers.size() == 1)
        demand_one_reading(input, row, cause,
                           is_top ? offers : std::vector{offer_edge(row, table.ends)});
    };
    if (punctuated)
      refuse("brackets or punctuation stick to the names; remove them, unless they belong there",
             offers.size() > 1 || (is_whole_name(form_of(first)) &&
                                   is_whole_name(form_of(second)) && !is_numeric(second)));
    if (table.delimiter == ' ' && row.cells.size() > 3 && row.cells.back().starts_with('{') &&
        !first.starts_with('{') && !is_numeric(row.cells[2]))
      refuse("names seem to have spaces in them, and need quotes or another delimiter",
             offers.size() > 1);
    if (row.width == 1 && table.delimiter != '\t' && word != first && !names.contains(first) &&
        first[word.size()] != ':' && (digits_value(word) || names.contains(word)))
      refuse("this row has another delimiter than the others", true);
    const bool is_odd = numbered && is_stray(first);
    const bool is_note = is_top && (first == "//" || (is_odd && is_listed(word, "nodes vertices")));
    if (is_note || (is_odd && (is_stray(second) || (is_top && same_word(word, "n")))))
      refuse(
          "this is no edge like the others; if it is a note, a size or an end mark, put '#' before "
          "it",
          !is_note && first != second);
  }
}

std::string_view choose_shape(const TextInput& input, const Table& table) {
  const Rows rows = table.data();
  std::vector<Offer> offers;
  if (input.settings().format != "edge-list") try_shapes(input.settings(), table, offers);
  for (const Offer& offer : offers) {
    if (!offer.certain_format.empty()) return offer.certain_format;
  }
  const auto refuse = [&](std::string_view cause) {
    demand_one_reading(input, rows[0], cause, offers);
  };
  // In these cases the first two columns are no reading at all.
  for (std::size_t i = 1; i < rows.size() && table.ends_are != Table::Ends::named; ++i) {
    if (const auto name = format_of_step(rows[i - 1], rows[i], i == 1); !name.empty())
      input.fail_at(rows[i].line, fmt::format("this looks like {}, which is not read", name));
  }
  if (table.ends_are != Table::Ends::named && is_triangle(rows)) {
    if (!is_numeric(rows.back().cells[0]) ||
        is_full_of_zeros(table))  // then the numbers are no neighbours
      std::erase_if(offers, [](const Offer& offer) {
        return offer.options.starts_with("--format adjacency-list");
      });
    refuse("the rows form a triangle; half a matrix is read only with its diagonal of zeros");
  }
  const auto has_arrow = [](const SampleRow& row) {
    return row.width == 1 || is_listed(row.cell(1), "-> -- <-> => <- - : =");
  };
  const auto [narrowest, widest] = std::ranges::minmax_element(rows, {}, &SampleRow::width);
  if (table.ends.to == 1 && widest->width > 2 && std::ranges::all_of(rows, has_arrow)) {
    if ((narrowest->width == 3 && widest->width == 3) || !is_listed(widest->cell(1), "-> :"))
      offers.clear();
    if (narrowest->width == widest->width)
      offers.insert(offers.begin(), offer_edge(rows[0], {0, 2}));
    refuse("the second column holds no vertices");
  }

  offers.insert(offers.begin(), offer_edge(rows[0], table.ends));
  if (const auto other = other_columns(table);
      other && !(table.whole && edges_at(rows, *other) == edges_at(rows, table.ends)))
    offers.push_back(offer_edge(rows[0], *other));
  if (table.ends_are == Table::Ends::unclear)
    refuse("the header does not show which two columns hold the ends");
  demand_edge_rows(input, table, offers);
  if (is_full_of_zeros(table)) refuse("the rows are full of zeros, as a matrix's are");
  demand_one_reading(input, rows[0], "", offers);
  return input.reading.format;
}

// Two names and perhaps a weight. A file with other rows is a table like any other.
bool is_ncol_row(const SampleRow& row) {
  return row.width == 2 ||
         (row.width == 3 && is_numeric(row.cells[2]) &&
          (row.text.find('\t') > row.text.size() || row.text.find(' ') > row.text.size()));
}

}  // namespace

GraphSource open_table(TextInput& input) {
  const ReadSettings& settings = input.settings();
  const auto table = std::make_shared<Table>(sample_table(input));
  std::string_view& format = input.reading.format;
  const bool is_ncol = is_listed(format, "ncol pairs") &&
                       std::ranges::all_of(split_sample(table->rows, ' '), is_ncol_row);
  if (is_listed(format, "ncol pairs")) format = "edge-list";
  table->is_headless = is_ncol || table->preamble.known;
  table->delimiter =
      settings.delimiter.value_or(table->preamble.spaced || is_ncol ? ' ' : table->delimiter);
  if (format == "adjacency-list" && !table->preamble.spaced &&
      has_joined_lists(Rows(table->rows).subspan(settings.header == true && !table->rows.empty())))
    table->delimiter = kListMarks;
  if (table->delimiter == 0) table->delimiter = choose_delimiter(input, table->rows);
  table->rows = split_sample(table->rows, table->delimiter);
  if (is_listed(format, "edge-list csv tsv")) {
    find_layout(input, *table);
    if (!table->data().empty() && settings.columns.empty() && !table->is_headless)
      format = choose_shape(input, *table);
  }
  if (format == "adjacency-list")
    return [&input, table] { return read_adjacency_list(input, *table); };
  if (format.ends_with("matrix")) return [&input, table] { return read_matrix(input, *table); };
  const auto read = format == "edge-index" ? read_edge_index : read_edge_list;
  return only_graph([&input, table, read] { return read(input, *table); });
}

}  // namespace grundy
