// Reads the graph for grundy-check.
#pragma once

#include <cstdint>
#include <istream>
#include <string>
#include <vector>

#include "checker/checker.hpp"

namespace grundy_check {

struct Dimacs {
  std::uint32_t n = 0;
  std::vector<Edge> edges;  // without loops and repeats
  std::string warning;      // if the header's count of edges does not fit the file
  std::string error;        // "LINE:COLUMN: why", if the file is not read
};

Dimacs read_dimacs(std::istream& file);

}  // namespace grundy_check
