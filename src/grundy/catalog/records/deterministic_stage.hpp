#pragma once

#include <cstdint>

namespace grundy {

// The `decided_by` of a deterministic search that searched so many colourings. Without any, the
// paper's method never ran, and the answer is that of our rules of pruning.
constexpr const char* deterministic_stage(std::uint64_t colorings) {
  return colorings == 0 ? "pruning" : "enumeration";
}

}  // namespace grundy
