// What the names in a header row say about its columns.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace grundy {

struct EndColumns {
  std::size_t from = 0;
  std::size_t to = 1;
};

// Names that only a header has: "Source" and "Target", "FromNodeId" and "ToNodeId".
std::optional<EndColumns> columns_named_as_ends(const std::vector<std::string>& cells);

// Names that a header often has, but vertices may too: "node1" and "node2", "u" and "v".
std::optional<EndColumns> columns_named_as_pair(const std::vector<std::string>& cells);

// "weight", "id" and other names of columns that hold no vertices.
bool names_no_end(const std::string& cell);

}  // namespace grundy
