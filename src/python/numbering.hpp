// From the ids at the ends of edges to vertices, for arrays that are too long for Python.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "grundy/graph/graph.hpp"

namespace grundy::python {

// Gives the distinct ids in increasing order, and writes each given id's place among them.
std::vector<std::int64_t> number_ids(std::span<const std::int64_t> given, std::span<Vertex> places);

}  // namespace grundy::python
