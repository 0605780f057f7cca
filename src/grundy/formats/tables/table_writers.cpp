#include "grundy/formats/tables/table_writers.hpp"

#include <ostream>

#include <fmt/core.h>

#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

std::string table_cell(const Graph& graph, Vertex v) {
  std::string name = graph.name(v);
  if (name.empty() || trimmed(name) != name || name.find_first_of("\r\x1A") != std::string::npos) {
    throw InputError(fmt::format(
        "a table cannot hold the vertex name {}, which is empty, has spacing at an end or has a "
        "control character; write GraphML or GML",
        excerpt(name)));
  }
  std::string_view rest = name;
  if (take_word(rest) == name && name.find_first_of("\",;|#%`{:") == std::string::npos) return name;
  std::string cell = "\"";
  for (const char c : name) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

void write_edge_rows(std::ostream& out, const Graph& graph, char delimiter, bool full_rows) {
  for (Vertex u = 0; u < graph.n(); ++u) {
    const std::string start = table_cell(graph, u) + delimiter;
    for (const Vertex v : graph.neighbors(u)) {
      if (u < v) out << start << table_cell(graph, v) << '\n';
    }
  }
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (graph.degree(v) > 0) continue;
    out << table_cell(graph, v);
    if (full_rows) out << delimiter;
    out << '\n';
  }
}

}  // namespace

void write_edge_list(std::ostream& out, const Graph& graph) {
  // SNAP's comment, which also tells a reader that the first row is an edge.
  out << fmt::format("# Nodes: {} Edges: {}\n", graph.n(), graph.m());
  write_edge_rows(out, graph, '\t', false);
}

void write_csv(std::ostream& out, const Graph& graph) {
  write_edge_rows(out << "source,target\n", graph, ',', true);
}

void write_tsv(std::ostream& out, const Graph& graph) {
  write_edge_rows(out << "source\ttarget\n", graph, '\t', true);
}

void write_adjacency_list(std::ostream& out, const Graph& graph) {
  out << "# adjacency list\n";
  for (Vertex u = 0; u < graph.n(); ++u) {
    out << table_cell(graph, u);
    for (const Vertex v : graph.neighbors(u)) {
      if (u < v) out << ' ' << table_cell(graph, v);
    }
    out << '\n';
  }
}

}  // namespace grundy
