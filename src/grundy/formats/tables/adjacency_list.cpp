// Adjacency lists: a vertex's name, then those of some neighbours. NetworkX and Gephi write the
// bare names. House of Graphs and showg put a colon after the first, and a blank line between
// graphs.
#include <algorithm>
#include <optional>
#include <string>

#include <fmt/format.h>

#include "grundy/formats/edges/named_edges.hpp"
#include "grundy/formats/tables/row_splitter.hpp"
#include "grundy/formats/tables/table_readers.hpp"

namespace grundy {
namespace {

class AdjacencyReader {
 public:
  AdjacencyReader(TextInput& input, const Table& table)
      : input_(input),
        punctuated_(!table.preamble.spaced),
        splitter_(table.delimiter),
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
      if (!is_blank && !is_comment) read_row(row);
    }
    graph_.dropped().both_ends = true;
    return first_.empty() && !is_first ? std::nullopt : std::optional(graph_.finish());
  }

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
    const bool colon_apart = is_plain && cells.size() > 1 && is_listed(cells[1], ": ->");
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
      unended_ = colon_apart && line.find(':') < line.size();
    }
    for (std::string_view neighbor : cells) {
      if (is_plain && (neighbor == "{}" || neighbor.starts_with("{'")))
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
  RowSplitter splitter_;
  const bool colons_;
  const bool ends_in_minus_one_;  // as a mark, and not as a neighbour
  NamedEdges graph_;
  std::string first_;   // the vertex of the first row, with which the next graph starts too
  std::string vertex_;  // of the last row
  bool unended_ = false;
};

}  // namespace

std::optional<Graph> read_adjacency_list(TextInput& input, const Table& table) {
  const ReadSettings& settings = input.settings();
  const bool is_first = input.line_number() == 0;
  if (is_first && input.peek(1).empty()) input.fail("it is empty");
  AdjacencyReader reader(input, table);
  if (is_first) {
    const bool has_header = settings.header.value_or(false) && !table.rows.empty();
    input.skip_to(has_header ? table.rows[0].line : table.hint_line);
    if (!table.preamble.spaced && (!settings.delimiter || settings.format.empty())) {
      input.reading.guessed = "an adjacency list, " + split_phrase(table.delimiter);
    }
  }
  return reader.read(is_first);
}

}  // namespace grundy
