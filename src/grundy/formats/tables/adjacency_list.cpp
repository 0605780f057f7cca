// Adjacency lists: a vertex's name, then those of some neighbours. NetworkX and Gephi write the
// bare names. House of Graphs and showg put a colon after the first, and a blank line between
// graphs.
#include <algorithm>
#include <bitset>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "grundy/formats/edges/named_edges.hpp"
#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table.hpp"

namespace grundy {
namespace {

std::string without_list_marks(std::string_view line) {
  const auto is_mark = [&](std::size_t i) {
    return i >= line.size() ||
           std::string_view(":,;[]{}\" \t").find(line[i]) != std::string_view::npos;
  };
  std::string text(line);
  for (std::size_t i = 0; i < line.size(); ++i) {
    // An apostrophe within a name is no quote.
    if (is_mark(i) || (line[i] == '\'' && (i == 0 || is_mark(i - 1) || is_mark(i + 1))))
      text[i] = ' ';
  }
  return text;
}

// Rows like "1:2,3", "1 2,3" or `1,"[2, 3]"`, which no one delimiter takes apart. Each vertex has
// one row, and the names are all numbers or mostly have rows.
bool has_joined_lists(Rows rows) {
  if (has_colon_rows(rows)) return false;
  std::set<std::string_view> heads;
  std::vector<std::string> neighbors;
  bool joined = false;
  bool numbers = true;
  for (const SampleRow& row : rows) {
    const std::string_view text = trimmed(row.text);
    const std::string_view head = text.substr(0, text.find_first_of(":,; \t"));
    const std::string_view mark = text.substr(head.size(), 1);
    const std::string_view list = trimmed(text.substr(head.size() + mark.size()));
    if (!heads.insert(head).second || list.find_first_of(":;") < list.size()) return false;
    const std::string spaced = without_list_marks(list);
    std::ptrdiff_t count = 0;
    for (std::string_view rest = trimmed(spaced); !rest.empty(); rest = trimmed(rest), ++count)
      numbers &= digits_value(neighbors.emplace_back(take_word(rest))).has_value();
    const auto commas = std::ranges::count(list, ',');
    if ((mark != ":" || commas > 0) && count > 0 && commas != count - 1) return false;
    if (mark == "," && count > 1 && !(list.starts_with('"') && std::ranges::count(list, '"') == 2))
      return false;
    joined |= count > 1;
    numbers &= digits_value(head).has_value();
  }
  const auto has_row = [&](const std::string& name) { return heads.contains(name); };
  return joined &&
         (numbers || 2 * std::ranges::count_if(neighbors, has_row) > std::ssize(neighbors));
}

class AdjacencyReader {
 public:
  AdjacencyReader(TextInput& input, const Table& table)
      : input_(input),
        punctuated_(!table.preamble.spaced),
        joined_(punctuated_ &&
                has_joined_lists(
                    Rows(table.rows)
                        .subspan(input.settings().header.value_or(false) && !table.rows.empty()))),
        splitter_(joined_ ? ' ' : table.delimiter),
        colons_(punctuated_ && has_colon_rows(table.rows)),
        ends_in_minus_one_(colons_ && std::ranges::all_of(table.rows,
                                                          [](const SampleRow& row) {
                                                            return row.cells.back() == "-1";
                                                          })),
        graph_(input) {}

  // Nothing where no row is left.
  std::optional<Graph> read(bool is_first) {
    bool after_blank = false;
    for (std::size_t offset = 0; const auto line = input_.look_ahead(offset); offset = 0) {
      const bool is_blank = trimmed(*line).empty();
      if (colons_ && after_blank && !first_.empty() && starts_with_first(*line)) break;
      const bool is_comment = is_table_comment(input_.settings(), *line);
      after_blank = is_blank || (after_blank && is_comment);
      const std::string_view row = input_.next_line().value_or("");
      if (!is_blank && !is_comment)
        read_row(joined_ ? std::string_view(without_list_marks(row)) : row);
    }
    graph_.dropped().both_ends = true;
    return first_.empty() && !is_first ? std::nullopt : std::optional(graph_.finish());
  }

  bool is_joined() const { return joined_; }

 private:
  bool starts_with_first(std::string_view line) const {
    return trimmed(line.substr(0, line.rfind(':'))) == first_;
  }

  // "(1, 5)", "1(5)" or "1:5", where the row's own vertex has no such name.
  bool has_weight(std::string_view neighbor) const {
    return digits_value(vertex_)
               ? neighbor.find_first_of("(:") < neighbor.size()
               : neighbor.substr(0, 2).find('(') < 2 && vertex_.find('(') > vertex_.size();
  }

  void read_row(std::string_view line) {
    const bool is_quoted = trimmed(line).starts_with('"');
    const bool is_plain = punctuated_ && line.find('"') == std::string_view::npos;
    const bool has_quoted_colon = punctuated_ && is_quoted && !trimmed(line).starts_with("\"\"") &&
                                  line.find("\":") < line.size();
    std::string spaced;
    if (colons_ && is_plain && line.find('(') > line.size() &&
        line.find(',') > line.find(':')) {  // "1: [2,3]"
      spaced = line;
      std::ranges::replace_if(
          spaced, [](char c) { return c == ',' || c == '[' || c == ']'; }, ' ');
      line = spaced;
    }
    auto cells = splitter_.read_row(input_, line);
    if (cells.empty()) return;
    if (has_quoted_colon && cells[0].starts_with('"')) {
      input_.fail("a colon after a name in quotes is not read; remove the colons");
    }
    const bool colon_sticks = punctuated_ && !is_quoted && cells[0].ends_with(':');
    const bool colon_apart = is_plain && cells.size() > 1 && cells[1] == ":";
    // showg breaks a long row, and ends each with ';'.
    if (colon_sticks || colon_apart || !unended_) {
      if (colons_ && is_plain && !colon_sticks && !colon_apart &&
          (cells.size() > 1 || first_.empty())) {
        input_.fail("this row has no ':' after its vertex, as the others have");
      }
      const bool follows_other = vertex_ != first_;
      vertex_ = cells[0].substr(0, cells[0].size() - colon_sticks);
      if (colons_ && follows_other && vertex_ == first_ && input_.settings().format.empty()) {
        input_.fail(
            "the first vertex has a row again; put a blank line between graphs, or give --format "
            "adjacency-list to join the rows");
      }
      if (vertex_.empty()) input_.fail("the row starts without a vertex");
      if (first_.empty()) first_ = vertex_;
      graph_.add_vertex(vertex_);
      cells = cells.subspan(colon_apart ? 2 : 1);
      unended_ = colon_apart;
    }
    for (std::string_view neighbor : cells) {
      if (is_plain && neighbor.starts_with('{'))
        input_.fail("edge data, as in NetworkX's multiline adjacency lists, is not read");
      if (colons_ && is_plain && has_weight(neighbor))
        input_.fail(
            fmt::format("neighbours with weights, such as {}, are not read", excerpt(neighbor)));
      if (ends_in_minus_one_ && neighbor == "-1") break;
      unended_ &= !neighbor.ends_with(';');
      if (is_plain && (neighbor.ends_with(',') || neighbor.ends_with(';')))
        neighbor.remove_suffix(1);
      if (!neighbor.empty()) graph_.add_edge(std::string_view(vertex_), neighbor);
    }
  }

  TextInput& input_;
  const bool punctuated_;  // whether ':', ',' and ';' at a name's end are no part of it
  const bool joined_;
  RowSplitter splitter_;
  const bool colons_;
  const bool ends_in_minus_one_;  // as a mark, and not as a neighbour
  NamedEdges graph_;
  std::string first_;   // the vertex of the first row, with which the next graph starts too
  std::string vertex_;  // of the last row
  bool unended_ = false;
};

// Further cells are neighbours if they are of a kind with the names, and either are names elsewhere
// or vary in number. Lists that give every neighbour a row of its own leave no doubt.
enum class ListFit { no, possible, certain };

ListFit fit_of_lists(Rows rows, std::size_t header_width) {
  if (std::ranges::none_of(rows, [](const auto& row) { return row.cells.size() > 2; }))
    return ListFit::no;
  const auto names = names_at_ends(rows, {});
  const auto kind_of = [](std::string_view cell) {
    return digits_value(cell) ? 0 : is_numeric(cell) ? 1 : 2;
  };
  std::bitset<3> kinds;
  for (const std::string_view name : names) kinds.set(kind_of(name));
  std::set<std::string_view> heads;
  std::set<std::size_t> widths;
  std::set<std::pair<std::string_view, std::string_view>> arcs;
  bool repeats = false;
  std::size_t further = 0;
  std::size_t known[2] = {};  // whole numbers, which weights are too, and others
  for (const SampleRow& row : rows) {
    if (row.text.find('\n') < row.text.size()) continue;
    heads.insert(row.cells[0]);
    widths.insert(row.width);
    for (std::size_t i = 1; i < row.cells.size(); ++i) {
      const std::string& cell = row.cells[i];
      repeats |= !arcs.emplace(row.cells[0], cell).second;
      if (i == 1) continue;
      if (!kinds[kind_of(cell)] || cell.empty() || cell[0] == '{') return ListFit::no;
      ++further;
      known[kind_of(cell) > 0] += names.contains(cell);
    }
  }
  if (further == 0 || *widths.rbegin() <= header_width) return ListFit::no;
  const bool distinct = heads.size() == rows.size();
  const bool closed = distinct && !repeats && std::ranges::all_of(arcs, [&](auto arc) {
                        return arc.first != arc.second && heads.contains(arc.second);
                      });
  const bool mutual = std::ranges::all_of(arcs, [&](auto arc) {
    return arcs.contains({arc.second, arc.first});
  });
  if (closed && (mutual || widths.contains(1))) return ListFit::certain;
  const bool varies = widths.size() > 1 && (distinct || known[1] > 0 ||
                                            (*widths.rbegin() > 3 && 2 * known[0] > further));
  const bool fits =
      varies || known[1] > (distinct ? 0 : further / 2) || (closed && *widths.begin() > 3);
  return fits ? ListFit::possible : ListFit::no;
}

}  // namespace

bool has_colon_rows(Rows rows) {
  const auto has_colon = [](const SampleRow& row) {
    // "a : b" is as likely an edge.
    if (row.cell(1) == ":") return row.cells.size() != 3 || row.cells[2].ends_with(';');
    return row.cell(0).ends_with(':') &&
           row.cell(0).find_first_of("{\"") == std::string_view::npos &&
           !trimmed(row.text).starts_with('"');
  };
  return 2 * std::ranges::count_if(rows, has_colon) > std::ssize(rows);
}

void offer_adjacency_list(const Table& table, std::vector<Offer>& offers) {
  if (has_colon_rows(table.rows)) return offers.push_back({.certain_format = "adjacency-list"});
  Rows rows = table.data();
  const bool is_bare = rows.size() == table.rows.size();
  const char* options =
      is_bare ? "--format adjacency-list" : "--format adjacency-list --header yes";
  if (table.ends_are != Table::Ends::named && has_joined_lists(rows))
    return offers.push_back({options, "a vertex and a list of its neighbours"});
  const bool has_columns = !table.header.empty() || table.ends_are == Table::Ends::named;
  const std::size_t width =
      has_columns ? std::max(table.rows[table.titles].width, table.ends.to + 1) : 0;
  const ListFit fit = fit_of_lists(rows, width);
  if (fit == ListFit::certain && is_bare)
    return offers.push_back({.certain_format = "adjacency-list"});
  // A row of counts is shorter than the rows below it for another reason.
  const bool counts =
      is_row_of_counts(rows[0].cells) &&
      (!table.whole || rows[0].width == 1 || digits_value(rows[0].cells.back()) == rows.size() - 1);
  if (fit == ListFit::no || (counts && fit_of_lists(rows.subspan(1), width) == ListFit::no)) return;
  offers.push_back({options, fmt::format("the vertex {} and its {}", excerpt(rows[0].cells[0]),
                                         counted(rows[0].cells.size() - 1, "neighbour"))});
}

std::optional<Graph> read_adjacency_list(TextInput& input, const Table& table) {
  const ReadSettings& settings = input.settings();
  const bool is_first = input.line_number() == 0;
  if (is_first && input.peek(1).empty()) input.fail("it is empty");
  AdjacencyReader reader(input, table);
  if (is_first) {
    const bool has_header = settings.header.value_or(false) && !table.rows.empty();
    input.skip_to(has_header ? table.rows[0].line : table.hint_line);
    if (!table.preamble.spaced && (!settings.delimiter || settings.format.empty())) {
      input.reading.guessed =
          "an adjacency list, " +
          (reader.is_joined() ? "split at spacing and punctuation" : split_phrase(table));
    }
  }
  return reader.read(is_first);
}

}  // namespace grundy
