// The reader and the writer of each format that is no table. Each is in the file of its name.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <string_view>
#include <vector>

#include "grundy/formats/format_table.hpp"
#include "grundy/formats/text/text_input.hpp"

namespace grundy {

Graph read_dimacs(TextInput& input);
Graph read_dimacs_binary(TextInput& input);
Graph read_gexf(TextInput& input);
Graph read_matrix_market(TextInput& input);
Graph read_metis(TextInput& input);
Graph read_node_link(TextInput& input);
Graph read_tsplib(TextInput& input);
GraphSource open_gml(TextInput& input);
GraphSource open_graph6(TextInput& input);
GraphSource open_graphml(TextInput& input);
GraphSource open_pajek(TextInput& input);

void write_dimacs(std::ostream& out, const Graph& graph);
void write_dimacs_binary(std::ostream& out, const Graph& graph);
void write_gml(std::ostream& out, const Graph& graph);
void write_graph6(std::ostream& out, const Graph& graph);
void write_graphml(std::ostream& out, const Graph& graph);
void write_matrix_market(std::ostream& out, const Graph& graph);
void write_metis(std::ostream& out, const Graph& graph);
void write_pace(std::ostream& out, const Graph& graph);
void write_sparse6(std::ostream& out, const Graph& graph);

struct ProblemLine {
  Vertex n;
  std::uint64_t m;
};

// Of DIMACS. Skips the comments before it.
ProblemLine read_problem_line(TextInput& input);

// Published files spell it with one per cent sign too.
bool is_matrix_market_banner(std::string_view line);

// The line without a leading ">>graph6<<" or its like.
std::string_view without_graph6_header(std::string_view line);

// `data` follows the size. Loops and repeats are kept.
void decode_sparse6(const TextInput& input, std::string_view data, Vertex n,
                    std::vector<Edge>& edges);

}  // namespace grundy
