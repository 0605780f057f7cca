// The options of read_option_table(), checked and typed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "grundy/formats/graph_reader.hpp"

namespace grundy {

// As a delimiter: any run of spacing, but a no-break space is part of a name.
inline constexpr char kAsciiSpacing = '\x1F';

struct ReadSettings {
  std::string format;    // empty: detect it
  std::string encoding;  // empty: detect it
  std::string member;    // empty: an archive's one graph
  std::string names;     // the attribute that names the vertices; empty: the format's own rule
  std::optional<bool> header;
  std::optional<char> delimiter;        // ' ' stands for any run of spacing
  std::optional<std::string> comments;  // the characters that start a comment line
  std::vector<std::string> columns;     // none or two: names, or positions from 1

  std::uint64_t max_vertices = 100'000'000;
  std::uint64_t max_edges = 1'000'000'000;
  std::uint64_t max_line_bytes = 1'000'000'000;
  std::uint64_t max_nesting = 200;
  std::uint64_t max_unpacked_bytes = 20'000'000'000;
};

// Throws InputError for an unknown key or a wrong value.
ReadSettings parse_read_settings(const ReadOptions& options);

}  // namespace grundy
