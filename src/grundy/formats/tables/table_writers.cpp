// NetworkX and igraph know no quotes, so a name gets them only where it cannot be read without.
#include "grundy/formats/tables/table_writers.hpp"

#include <algorithm>
#include <ostream>
#include <string>

#include <fmt/format.h>

#include "grundy/formats/tables/table.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

// At a cell's start these open a quote, a comment, a dictionary or a tuple.
bool opens_something(std::string_view name) {
  return name.find_first_of("\"#%{") == 0 || name.starts_with("```") || name.starts_with("sep=") ||
         name == "//" || name.starts_with("// ") ||
         (name.starts_with('(') && std::ranges::count(name, '(') > std::ranges::count(name, ')'));
}

std::string table_cell(const Graph& graph, Vertex v, char delimiter) {
  std::string name = graph.name(v);
  if (name.empty() || trimmed(name) != name || name.find_first_of("\r\x1A") != std::string::npos) {
    throw InputError(fmt::format(
        "a table cannot hold the vertex name {}, which is empty, has spacing at an end or has a "
        "control character; write GraphML or GML",
        excerpt(name)));
  }
  const bool quoted = delimiter == ' '
                          ? is_quoted_in_lists(name)
                          : opens_something(name) || name.find_first_of("\",;\t\n") < name.size();
  if (!quoted) return name;
  std::string cell = "\"";
  for (const char c : name) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

// Tells a reader not to weigh other delimiters, where names hold some.
void declare_spacing(std::ostream& out, const Graph& graph) {
  for (Vertex v = 0; v < graph.n(); ++v) {
    const std::string name = graph.name(v);
    if (name.find_first_of(",;|:") == std::string::npos && name != "->") continue;
    out << kSpacedComment << '\n';
    return;
  }
}

// `delimiter` is ' ' for a list, where `between` may be any spacing.
void write_edge_rows(std::ostream& out, const Graph& graph, char delimiter, char between) {
  for (Vertex u = 0; u < graph.n(); ++u) {
    const std::string from = table_cell(graph, u, delimiter);
    for (const Vertex v : graph.neighbors(u)) {
      if (u > v) continue;
      const std::string to = table_cell(graph, v, delimiter);
      const bool like_header = from == "source" && to == "target";
      out << (like_header ? to : from) << between << (like_header ? from : to) << '\n';
    }
  }
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (graph.degree(v) > 0) continue;
    out << table_cell(graph, v, delimiter);
    if (delimiter != ' ') out << delimiter;
    out << '\n';
  }
}

}  // namespace

bool is_quoted_in_lists(std::string_view name) {
  std::string_view rest = name;
  return take_word(rest) != name || opens_something(name);
}

bool fits_ncol(const Graph& graph) {
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (graph.degree(v) == 0 || is_quoted_in_lists(graph.name(v))) return false;
  }
  return graph.n() > 0;
}

void write_edge_list(std::ostream& out, const Graph& graph) {
  // SNAP's comment, which also tells a reader that the first row is an edge.
  out << fmt::format("# Nodes: {} Edges: {}\n", graph.n(), graph.m());
  declare_spacing(out, graph);
  write_edge_rows(out, graph, ' ', '\t');
}

void write_ncol(std::ostream& out, const Graph& graph) {
  if (!fits_ncol(graph)) return write_edge_list(out, graph);
  write_edge_rows(out, graph, ' ', ' ');
}

// All that igraph's reader of edge lists takes: numbers from 0, and no comment.
void write_pairs(std::ostream& out, const Graph& graph) {
  bool fits = graph.n() > 0;
  for (Vertex v = 0; v < graph.n(); ++v) fits &= graph.degree(v) > 0;
  if (!fits) {
    throw InputError(
        "pairs cannot hold an empty graph or a vertex without edges; write graphml or gml");
  }
  for (Vertex u = 0; u < graph.n(); ++u) {
    for (const Vertex v : graph.neighbors(u)) {
      if (u < v) out << fmt::format("{} {}\n", u, v);
    }
  }
}

void write_csv(std::ostream& out, const Graph& graph) {
  write_edge_rows(out << "source,target\n", graph, ',', ',');
}

void write_tsv(std::ostream& out, const Graph& graph) {
  write_edge_rows(out << "source\ttarget\n", graph, '\t', '\t');
}

void write_adjacency_list(std::ostream& out, const Graph& graph) {
  declare_spacing(out << "# adjacency list\n", graph);
  for (Vertex u = 0; u < graph.n(); ++u) {
    out << table_cell(graph, u, ' ');
    for (const Vertex v : graph.neighbors(u)) {
      if (u < v) out << ' ' << table_cell(graph, v, ' ');
    }
    out << '\n';
  }
}

}  // namespace grundy
