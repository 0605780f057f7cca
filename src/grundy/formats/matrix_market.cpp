// Matrix Market: a square matrix, by coordinates or as an array, read as an adjacency matrix.
#include <algorithm>
#include <optional>
#include <ostream>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/edge_collector.hpp"

namespace grundy {
namespace {

struct MatrixKind {
  bool array = false;
  bool complex = false;
  bool triangle = false;  // only the lower one is stored
  bool skew = false;      // and without the diagonal
};

MatrixKind read_matrix_banner(TextInput& input) {
  MatrixKind kind;
  for (std::size_t offset = 0;; offset = 0, input.next_line()) {
    const auto line = input.look_ahead(offset);
    if (!line || (!trimmed(*line).empty() && !trimmed(*line).starts_with('%'))) return kind;
    if (is_matrix_market_banner(*line)) break;
  }
  std::string_view line = input.next_line().value_or("");
  line.remove_prefix(line.find_first_of("Mm"));
  take_word(line);
  for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
    if (!is_any_of(
            word, {"matrix", "coordinate", "array", "real", "double", "integer", "unsigned-integer",
                   "complex", "pattern", "general", "symmetric", "skew-symmetric", "hermitian"})) {
      input.fail(fmt::format("{} in the banner names no kind of matrix", excerpt(word)));
    }
    kind.array |= same_word(word, "array");
    kind.complex |= same_word(word, "complex");
    kind.skew |= same_word(word, "skew-symmetric");
    kind.triangle |= kind.skew || is_any_of(word, {"symmetric", "hermitian"});
  }
  return kind;
}

// The counts of "ROWS ROWS ENTRIES", if the line is that and no more.
std::optional<std::pair<std::uint64_t, std::uint64_t>> square_size(std::string_view line) {
  const auto rows = digits_value(take_word(line));
  const auto columns = digits_value(take_word(line));
  const auto entries = digits_value(take_word(line));
  if (!rows || rows != columns || !entries || !take_word(line).empty()) return std::nullopt;
  return std::pair(*rows, *entries);
}

// Network Repository writes the size as a comment, and then the first line is an entry.
// Where that line could be a size too, the number of entries tells which of the two is.
std::optional<std::string> size_in_comment(TextInput& input) {
  std::string comment;
  std::size_t offset = 0;
  std::optional<std::string_view> line;
  while ((line = input.look_ahead(offset)) &&
         (trimmed(*line).empty() || trimmed(*line)[0] == '%')) {
    const auto text = line->substr(std::min(line->find_first_not_of("% \t"), line->size()));
    if (square_size(text)) comment = text;
  }
  const auto commented = square_size(comment);
  if (!commented || !line) return std::nullopt;
  if (const auto header = input.settings().header) {
    return *header ? std::nullopt : std::optional(comment);
  }
  const auto stated = square_size(*line);
  if (stated == commented) return std::nullopt;
  std::string_view words = *line;
  take_word(words);
  take_word(words);
  const auto entries = digits_value(take_word(words));
  if (!entries) return comment;
  std::uint64_t below = 0;
  while (below <= std::max(*entries, commented->second) && (line = input.look_ahead(offset))) {
    below += !trimmed(*line).empty() && trimmed(*line)[0] != '%';
  }
  if (below + 1 != commented->second) return std::nullopt;
  if (!stated || below != *entries) return comment;
  input.fail_at(0, fmt::format("the size could be the first row, which --header yes takes, or the "
                               "comment {}, which --header no takes",
                               excerpt(comment)));
}

bool is_zero_entry(const TextInput& input, std::string_view word) {
  if (!is_numeric(word)) {
    if (is_any_of(word.substr(word.starts_with('-') || word.starts_with('+')),
                  {"nan", "inf", "infinity"}))
      return false;
    input.fail(fmt::format("expected a value, found {}", excerpt(word)));
  }
  return is_zero(word);
}

void read_matrix_coordinates(TextInput& input, Vertex n, std::uint64_t declared,
                             EdgeCollector& edges) {
  std::uint64_t zeros = 0;
  while (auto line = input.next_data_line("%")) {
    const Vertex row = take_vertex(input, *line, n);
    const Vertex column = take_vertex(input, *line, n);
    edges.add(row, column);
    if (const auto real = take_word(*line); !real.empty()) {
      const auto imaginary = take_word(*line);
      edges.dropped.weights = true;
      zeros += is_zero_entry(input, real) &&
               (imaginary.empty() || is_zero_entry(input, imaginary)) && row != column;
    }
  }
  if (zeros > 0) input.warn(fmt::format("entries stored as zero count as edges ({} here)", zeros));
  if (edges.listed() != declared) warn_of_edge_count(input, declared, edges.listed());
}

void read_matrix_array(TextInput& input, Vertex n, const MatrixKind& kind, EdgeCollector& edges) {
  std::string_view line;
  const auto next_word = [&] {
    if (trimmed(line).empty()) line = input.next_data_line("%").value_or("");
    return take_word(line);
  };
  for (Vertex column = 0; column < n; ++column) {
    for (Vertex row = kind.triangle ? column + kind.skew : 0; row < n; ++row) {
      bool zero = true;
      for (int part = 0; part < (kind.complex ? 2 : 1); ++part) {
        const std::string_view word = next_word();
        if (word.empty()) {
          input.fail(fmt::format("the array ends before row {} of column {}", row + 1, column + 1));
        }
        zero &= is_zero_entry(input, word);
      }
      if (!zero) edges.add(row, column);
    }
  }
  if (!next_word().empty()) input.fail("the array has more values than its size allows");
  edges.dropped.weights = true;
}

}  // namespace

bool is_matrix_market_banner(std::string_view line) {
  skip_spacing(line);
  const auto start = line.find_first_not_of("% ");
  if (start == 0 || start == std::string_view::npos) return false;
  line.remove_prefix(start);
  return same_word(take_word(line), "MatrixMarket");
}

Graph read_matrix_market(TextInput& input) {
  const MatrixKind kind = read_matrix_banner(input);
  const auto comment = kind.array ? std::nullopt : size_in_comment(input);
  if (comment)
    input.reading.guessed =
        fmt::format("Matrix Market, with its size in the comment {}", excerpt(*comment));
  auto line = comment ? std::optional<std::string_view>(*comment) : input.next_data_line("%");
  if (!line) input.fail("the file ends without the matrix's size");
  const std::uint64_t rows = input.take_number(*line, "the number of rows");
  const std::uint64_t columns = input.take_number(*line, "the number of columns");
  if (rows != columns) {
    input.fail(
        fmt::format("the matrix is {} by {}, but an adjacency matrix is square", rows, columns));
  }
  const Vertex n = checked_vertex_count(input, rows);
  EdgeCollector edges(input);
  edges.dropped.directions = !kind.triangle;
  if (kind.array) {
    read_matrix_array(input, n, kind, edges);
  } else {
    const std::uint64_t entries = input.take_number(*line, "the number of entries");
    read_matrix_coordinates(input, n, checked_edge_count(input, entries), edges);
  }
  return edges.finish(n, VertexNames(1));
}

void write_matrix_market(std::ostream& out, const Graph& graph) {
  out << "%%MatrixMarket matrix coordinate pattern symmetric\n"
      << fmt::format("{0} {0} {1}\n", graph.n(), graph.m());
  for (const auto& [u, v] : graph.edges()) out << fmt::format("{} {}\n", v + 1, u + 1);
}

}  // namespace grundy
