// Single lines of graph6, for callers that take millions of them or have no file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "grundy/formats/graph_reader.hpp"
#include "grundy/formats/syntax/six_bits.hpp"

namespace grundy {

// For up to 62 vertices.
constexpr std::uint32_t graph6_length(Vertex n) { return 1 + (n * (n - 1) / 2 + 5) / 6; }

// The length of the well-formed graph6 of at most `most` vertices that starts the text, or 0.
inline std::size_t plain_graph6_length(std::string_view text, Vertex most) {
  if (text.empty() || six_bits_of(text[0]) > most) return 0;
  const Vertex n = six_bits_of(text[0]);
  const std::size_t length = graph6_length(n);
  if (length > text.size()) return 0;
  unsigned all = 0;
  for (std::size_t i = 1; i < length; ++i) all |= six_bits_of(text[i]);
  const std::size_t padding = 6 * (length - 1) - n * (n - 1) / 2;
  return all < 64 && (six_bits_of(text[length - 1]) & ((1U << padding) - 1)) == 0 ? length : 0;
}

// The graph of a line of graph6, sparse6 or digraph6. Throws InputError, which calls it `name`.
Graph graph_of_line(std::string_view line, const std::string& name, const ReadOptions& options);

}  // namespace grundy
