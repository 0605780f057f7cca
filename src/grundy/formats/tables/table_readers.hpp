// The reader of each shape of table, in the file of its name.
#pragma once

#include <optional>

#include "grundy/formats/tables/table.hpp"

namespace grundy {

Graph read_edge_list(TextInput& input, const Table& table);
Graph read_edge_index(TextInput& input, const Table& table);

// These give the file's graphs in turn, and then nothing.
std::optional<Graph> read_adjacency_list(TextInput& input, const Table& table);
std::optional<Graph> read_matrix(TextInput& input, const Table& table);

}  // namespace grundy
