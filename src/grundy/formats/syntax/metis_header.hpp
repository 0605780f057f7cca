// The first line of a METIS file, and whether the lines after it bear it out.
#pragma once

#include <cstdint>

#include "grundy/formats/text/text_input.hpp"

namespace grundy {

struct MetisHeader {
  std::uint64_t n = 0;
  std::uint64_t m = 0;
  std::uint64_t vertex_values = 0;  // the size and the weights before a vertex's neighbours
  bool edge_weights = false;
  bool multigraph = false;  // m counts the entries of all lists
};

// Skips the comments before it, and checks the limits.
MetisHeader read_metis_header(TextInput& input);

enum class Likeness { no, doubtful, yes };

// For a file of numbers whose name tells nothing. Doubtful where it is as good an edge list.
// `offset` is that of the first line after the comments.
Likeness metis_likeness(TextInput& input, std::size_t offset);

}  // namespace grundy
