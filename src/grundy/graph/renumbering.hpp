// The same instance under other vertex numbers. A deterministic search's work depends on them.
#pragma once

#include <cstdint>
#include <vector>

#include "grundy/graph/instance.hpp"

namespace grundy {

struct Renumbering {
  Instance instance;             // each vertex keeps its name
  std::vector<Vertex> original;  // for each of its vertices, the old number
};

// Uniform among all numberings, and fixed by the seed.
Renumbering renumbered(const Instance& instance, std::uint64_t seed);

}  // namespace grundy
