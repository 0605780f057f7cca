// From the ids at the ends of edges to vertices, for arrays that are too long for Python.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "grundy/graph/graph.hpp"

namespace grundy::python {

struct Numbering {
  std::vector<std::int64_t> ids;  // each once, in increasing order
  std::vector<Vertex> places;     // of each given id, in `ids`
};

Numbering number_ids(std::span<const std::int64_t> given);

}  // namespace grundy::python
