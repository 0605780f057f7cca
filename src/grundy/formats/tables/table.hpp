// A file of rows and cells, and the steps that choose its reading from a sample of them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <unordered_set>
#include <vector>

#include "grundy/formats/format_table.hpp"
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
inline constexpr std::size_t kMostTitleRows = 20;

struct SampleRow {
  std::uint64_t line = 0;
  bool after_blank = false;
  std::string_view text;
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

struct Table {
  ListPreamble preamble;
  std::string last_comment;        // of the opening ones
  std::vector<std::string> lines;  // the first rows, looked at but not read
  std::vector<SampleRow> rows;     // their cells
  bool whole = false;              // whether the file has no more
  char delimiter = 0;              // 0 until it is known
  std::uint64_t hint_line = 0;     // of Excel's "sep=;"

  // Of an edge list.
  bool is_ncol = false;    // which has no header, and no other delimiter than spacing
  std::size_t titles = 0;  // the rows above the header, or above the data
  std::vector<std::string> header;
  bool header_is_guessed = false;
  EndColumns ends;
  enum class Ends { named, assumed, unclear } ends_are = Ends::assumed;
  bool mixes_spacing = false;  // lists without a header mix tabs and spaces freely

  bool is_headless() const { return preamble.known || is_ncol; }
  Rows data() const { return Rows(rows).subspan(titles + !header.empty()); }
};

// A reading that the sample allows: the options that take it, and what it makes of the first row.
struct Offer {
  std::string options;
  std::string result;
  std::string_view certain_format;  // set where it fits beyond chance
};

// Reads a table of the format in `input.reading`. For "edge-list", "csv" and "tsv", that is the one
// shape that explains its rows, and `input.reading` then says which.
GraphSource open_table(TextInput& input);

// The steps, in their order. Each throws InputError where it cannot choose.
void sample_table(TextInput& input, Table& table);
char choose_delimiter(const TextInput& input, const Table& table);
void find_layout(const TextInput& input, Table& table);
std::string_view choose_shape(const TextInput& input, const Table& table);

// Each shape's file has its reader, and its test of the sample.
Graph read_edge_list(TextInput& input, const Table& table);
Graph read_edge_index(TextInput& input, const Table& table);
std::optional<Graph> read_adjacency_list(TextInput& input, const Table& table);
std::optional<Graph> read_matrix(TextInput& input, const Table& table);
void offer_edge_index(const Table& table, std::vector<Offer>& offers);
void offer_adjacency_list(const Table& table, std::vector<Offer>& offers);
void offer_matrices(const ReadSettings& settings, const Table& table, std::vector<Offer>& offers);
Offer offer_edge(std::string options, const SampleRow& row, EndColumns ends);

[[noreturn]] void refuse_table(const TextInput& input, const SampleRow& row, std::string_view cause,
                               std::span<const Offer> offers);

std::vector<SampleRow> split_sample(std::vector<SampleRow> rows, char delimiter);
std::unordered_multiset<std::string_view> names_at_ends(Rows rows, EndColumns ends);
bool column_is_distinct(Rows rows, std::size_t column);

// The rows with `least` ends that some row has at its other end. Vertices do that; other cells
// hardly.
std::size_t recurring_rows(Rows rows, EndColumns ends, int least = 1);

// Nothing where --columns is not given, or gives a name that the header lacks.
std::optional<EndColumns> columns_by_setting(const ReadSettings& settings,
                                             const std::vector<std::string>& header);

// The position of the row that the settings or its own names show to be the header.
std::optional<std::size_t> find_named_header(const ReadSettings& settings, Rows rows);

// Whether a first row could be "VERTICES", "VERTICES EDGES" or "VERTICES VERTICES EDGES".
bool is_row_of_counts(const std::vector<std::string>& cells);

// Whether most rows start like "1: 2 3" or "1 : 2 3".
bool has_colon_rows(Rows rows);

// "split at commas"
std::string split_phrase(const Table& table);

bool is_table_comment(const ReadSettings& settings, std::string_view line);

}  // namespace grundy
