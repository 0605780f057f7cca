// Binary DIMACS: the length of a text preamble, the preamble, then the lower triangle of the
// adjacency matrix with its diagonal. Each row starts a new byte, high bit first.
#include <bit>
#include <ostream>

#include <fmt/format.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/edge_collector.hpp"

namespace grundy {
namespace {

constexpr std::size_t bitmap_row_size(Vertex v) { return v / 8 + 1; }

}  // namespace

Graph read_dimacs_binary(TextInput& input) {
  std::string_view first = input.next_line().value_or("");
  const std::uint64_t stated = input.take_number(first, "the length of the preamble");

  // The stated length is not trusted: some published files overstate it by a byte. The preamble
  // ends before the first row, which holds only the bit of a loop and so starts no line of text.
  const auto at_bitmap = [&] {
    const std::string_view next = input.peek(1);
    return next.empty() || (next[0] & 0x7F) == 0;
  };
  const std::uint64_t start = input.position();
  const auto [n, m] = read_problem_line(input);
  while (input.position() - start < stated && !at_bitmap()) input.next_line();
  // Some writers count the zero that ends a C string, and write it too.
  std::uint64_t bitmap_size = 0;
  for (Vertex v = 0; v < n; ++v) bitmap_size += bitmap_row_size(v);
  if (input.position() - start + 1 == stated && input.peek(bitmap_size + 1).size() > bitmap_size) {
    input.take(1);
  }

  EdgeCollector edges(input);
  for (Vertex v = 0; v < n; ++v) {
    const std::string_view row = input.take(bitmap_row_size(v));
    if (row.size() < bitmap_row_size(v)) {
      input.fail_at(0, fmt::format("the matrix is cut short in row {} of {}", v + 1, n));
    }
    for (std::size_t i = 0; i < row.size(); ++i) {
      for (auto bits = static_cast<std::uint8_t>(row[i]); bits != 0;) {
        const int bit = std::countl_zero(bits);
        bits ^= 0x80 >> bit;
        const std::size_t u = 8 * i + bit;
        if (u > v) {
          input.fail_at(0, fmt::format("row {} of the matrix has a bit past the diagonal; was the "
                                       "file copied as text?",
                                       v + 1));
        }
        edges.add(static_cast<Vertex>(u), v);
      }
    }
  }
  if (!trimmed(input.peek(64)).empty()) input.fail_at(0, "more data follows the matrix");
  return edges.finish(n, VertexNames(1), m);
}

void write_dimacs_binary(std::ostream& out, const Graph& graph) {
  const std::string preamble = fmt::format("p edge {} {}\n", graph.n(), graph.m());
  out << fmt::format("{}\n{}", preamble.size(), preamble);
  for (Vertex v = 0; v < graph.n(); ++v) {
    std::string row(bitmap_row_size(v), '\0');
    for (const Vertex u : graph.neighbors(v)) {
      if (u < v) row[u / 8] = static_cast<char>(row[u / 8] | 0x80 >> u % 8);
    }
    out << row;
  }
}

}  // namespace grundy
