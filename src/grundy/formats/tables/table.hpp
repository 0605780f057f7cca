// A file of rows and cells, and the steps that choose its reading from a sample of them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "grundy/formats/format_table.hpp"
#include "grundy/formats/tables/matrix.hpp"
#include "grundy/formats/text/text_input.hpp"

namespace grundy {

// SNAP has "# Nodes: 7 Edges: 9". KONECT has "% sym unweighted", then "% EDGES LEFT RIGHT".
struct ListPreamble {
  bool known = false;  // as one of the two, and so without a header row
  bool directed = false;
  bool bipartite = false;  // both sides are numbered from 1
  bool spaced = false;     // says that only spacing separates names
  std::optional<std::uint64_t> edges;
  std::optional<std::uint64_t> named_vertices;  // how many names appear
  std::uint64_t left = 0;                       // vertices 1 to `left` exist
  std::uint64_t right = 0;

  void read_comment(std::string_view comment);
};

inline constexpr std::string_view kSpacedComment = "# Delimiter: space";

struct SampleRow {
  std::uint64_t line = 0;
  bool after_blank = false;
  std::string comment;  // the last one above it, since the row before
  std::string text;
  std::vector<std::string> cells;  // the first few thousand
  std::size_t width = 0;           // all of them, with the empty ones at the end

  std::string_view cell(std::size_t i) const {
    return i < cells.size() ? cells[i] : std::string_view();
  }
};

using Rows = std::span<const SampleRow>;

struct EndColumns {
  std::size_t from = 0;
  std::size_t to = 1;
};

// What speaks against the edge list that would be read, and the option for another reading.
struct Objection {
  enum Weight { doubt, refusal } weight;
  std::string text;
};

struct Table {
  ListPreamble preamble;
  std::vector<SampleRow> rows;  // the first ones, looked at but not read
  bool whole = false;           // whether the file has no more
  char delimiter = 0;           // 0 until it is known
  std::uint64_t hint_line = 0;  // of Excel's "sep=;"

  // Of an edge list.
  bool is_headless = false;  // by its format, which leaves no doubt about the shape either
  std::size_t titles = 0;    // the rows above the header, or above the data
  std::vector<std::string> header;
  bool header_is_guessed = false;
  bool header_is_doubtful = false;
  bool may_have_header = false;  // the sample shows none, but does not rule one out
  EndColumns ends;
  bool ends_are_named = false;
  std::vector<Objection> objections;

  bool is_spaced() const { return delimiter == ' ' || delimiter == kAsciiSpacing; }
  Rows data() const { return Rows(rows).subspan(titles + !header.empty()); }
};

// Reads a table of the format in `input.reading`, which then says what shape was found.
GraphSource open_table(TextInput& input);

bool is_table_comment(const ReadSettings& settings, std::string_view line);
Table sample_table(TextInput& input);
std::vector<SampleRow> split_sample(Rows rows, char delimiter);

// The steps of open_table, in the files of their names. Each may add objections.
void find_delimiter(const TextInput& input, Table& table);
void find_header(const TextInput& input, Table& table);
void find_ends(Table& table);
// The format of a table that is certainly no edge list, or nothing.
std::string_view find_shape(const TextInput& input, Table& table);

// Nothing where --columns is not given, or gives a name that the header lacks.
std::optional<EndColumns> columns_by_setting(const ReadSettings& settings,
                                             const std::vector<std::string>& header = {});
// The row that --columns, or names such as "source" and "target", show to be the header.
std::optional<std::size_t> find_named_header(const ReadSettings& settings, Rows rows);
bool is_row_of_counts(const std::vector<std::string>& cells);
bool has_colon_rows(Rows rows);
bool has_joined_lists(Rows rows);
MatrixFrame find_matrix_frame(const ReadSettings& settings, const Table& table);

// "with --columns 1,2, the first edge is from 'a' to 'b'"
std::string with_columns(const Table& table, EndColumns ends);

}  // namespace grundy
