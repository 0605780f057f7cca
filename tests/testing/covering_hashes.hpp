#pragma once

#include <cstdint>
#include <vector>

#include "grundy/families/covering_hashes.hpp"

namespace grundy::testing {

// The table's `columns` as they really are, for `rows` rows and up to `most` columns. It finds the
// first row that covers each set of t columns, by Gaussian elimination with a field of its own.
std::vector<std::uint32_t> columns_covered(const CoveringHashes& hashes, std::uint32_t rows,
                                           std::uint32_t most);

}  // namespace grundy::testing
