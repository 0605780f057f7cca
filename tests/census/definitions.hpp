// The invariants by their definitions, for up to about 9 vertices.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "grundy/graph/graph.hpp"

namespace grundy::testing {

// Under the names of the invariant table.
std::map<std::string, std::int64_t> invariants_by_definition(const Graph& graph);

}  // namespace grundy::testing
