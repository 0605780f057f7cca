// Writers of the formats that are rows of names. A vertex without edges gets a row of its own.
// They throw InputError for a name that would not be read back.
#pragma once

#include <iosfwd>
#include <string_view>

#include "grundy/graph/graph.hpp"

namespace grundy {

void write_edge_list(std::ostream& out, const Graph& graph);
void write_ncol(std::ostream& out, const Graph& graph);
void write_pairs(std::ostream& out, const Graph& graph);  // throws for a vertex without edges
void write_csv(std::ostream& out, const Graph& graph);
void write_tsv(std::ostream& out, const Graph& graph);
void write_adjacency_list(std::ostream& out, const Graph& graph);

// Whether edge lists and adjacency lists put the name in quotes.
bool is_quoted_in_lists(std::string_view name);

// NCOL has no quotes and no vertices without edges. Other graphs are written as edge lists.
bool fits_ncol(const Graph& graph);

}  // namespace grundy
