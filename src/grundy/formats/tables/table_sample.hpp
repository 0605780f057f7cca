// The first rows of an edge list, looked at but not read, and what its opening comments declare.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grundy/formats/text/text_input.hpp"

namespace grundy {

// SNAP has "# Nodes: 7 Edges: 9". KONECT has "% sym unweighted", then "% EDGES LEFT RIGHT".
struct ListPreamble {
  bool known = false;  // as one of the two, and so without a header row
  bool directed = false;
  bool bipartite = false;  // both sides are numbered from 1
  std::optional<std::uint64_t> edges;
  std::optional<std::uint64_t> named_vertices;  // how many names appear
  std::uint64_t left = 0;                       // vertices 1 to `left` exist
  std::uint64_t right = 0;

  void read_comment(std::string_view comment);
};

struct SampleRow {
  std::uint64_t line = 0;
  bool after_blank = false;
  bool starts_quoted = false;
  std::vector<std::string> cells;

  std::string_view cell(std::size_t i) const {
    return i < cells.size() ? cells[i] : std::string_view();
  }
};

struct TableSample {
  ListPreamble preamble;
  char delimiter = ' ';
  std::uint64_t hint_line = 0;                // of Excel's "sep=;"
  std::vector<std::string> commented_header;  // the cells of the last opening comment
  std::vector<SampleRow> rows;                // without comments and blank rows
};

TableSample sample_table(TextInput& input);

// Also true of a code fence, which comes along when a table is copied from a page.
inline bool is_table_comment(const ReadSettings& settings, std::string_view line) {
  skip_spacing(line);
  if (line.empty()) return false;
  if (settings.comments) return settings.comments->find(line[0]) != std::string::npos;
  return line[0] == '#' || line[0] == '%' || line.starts_with("```");
}

}  // namespace grundy
