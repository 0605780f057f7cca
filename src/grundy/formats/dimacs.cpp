// DIMACS: "p edge N M", then "e U V" lines. The shortest-path dialect has "a U V LENGTH" lines,
// and PACE has bare "U V" lines.
#include <ostream>

#include <fmt/format.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/edge_collector.hpp"

namespace grundy {
namespace {

constexpr std::string_view kDimacsComments = "cC#%`";

void write_edge_lines(std::ostream& out, const Graph& graph, std::string_view prefix) {
  for (const auto& [u, v] : graph.edges()) out << fmt::format("{}{} {}\n", prefix, u + 1, v + 1);
}

}  // namespace

ProblemLine read_problem_line(TextInput& input) {
  auto line = input.next_data_line(kDimacsComments);
  if (!line) input.fail("the file ends without a problem line, 'p edge VERTICES EDGES'");
  const std::string_view whole = *line;
  if (!same_word(take_word(*line), "p")) {
    input.fail(fmt::format("expected the problem line, 'p edge VERTICES EDGES', found {}",
                           excerpt(whole)));
  }
  std::string_view rest = *line;
  const std::string_view kind = take_word(rest);
  if (is_any_of(kind, {"cnf", "wcnf", "sat", "hs", "htd"})) {
    input.fail(fmt::format("{} announces a formula or a hypergraph, not a graph", excerpt(whole)));
  }
  if (!digits_value(kind)) line = rest;
  std::uint64_t n = checked_vertex_count(input, input.take_number(*line, "the number of vertices"));
  // PACE's crossing minimisation gives the sizes of two sides.
  if (same_word(kind, "ocr")) {
    n += checked_vertex_count(input, input.take_number(*line, "the second side's size"));
    std::string_view after_edges = *line;
    take_word(after_edges);
    if (!take_word(after_edges).empty()) {
      input.fail("instances of 'p ocr' with a vertex order are not read");
    }
  }
  return {checked_vertex_count(input, n),
          checked_edge_count(input, input.take_number(*line, "the number of edges"))};
}

Graph read_dimacs(TextInput& input) {
  const auto [n, m] = read_problem_line(input);
  EdgeCollector edges(input);
  while (auto line = input.next_data_line(kDimacsComments)) {
    if (!is_digit(line->front())) {
      const std::string_view whole = *line;
      const std::string_view word = take_word(*line);
      const char kind = word.size() == 1 ? lower_letter(word[0]) : '?';
      if (kind == 'p') input.fail("a second problem line; a DIMACS file holds one graph");
      edges.dropped.weights |= kind == 'n';
      edges.dropped.directions |= kind == 'a';
      edges.dropped.color_lists |= kind == 'f';
      // Vertex values, the colours that a vertex may take, and the dimension, coordinates and
      // parameters of geometric graphs.
      if (kind == 'n' || kind == 'f' || kind == 'd' || kind == 'v' || kind == 'x') continue;
      if (kind != 'e' && kind != 'a') {
        input.fail(fmt::format("expected an edge, 'e FROM TO', found {}", excerpt(whole)));
      }
    }
    const Vertex u = take_vertex(input, *line, n);
    edges.add(u, take_vertex(input, *line, n));
    if (const auto more = take_word(*line); !more.empty()) {
      if (is_numeric(more)) {
        edges.dropped.weights = true;
      } else if (kDimacsComments.find(more[0]) == std::string_view::npos) {
        input.fail(fmt::format("expected a weight or the line's end, found {}", excerpt(more)));
      }
    }
  }
  return edges.finish(n, VertexNames(1), m);
}

void write_dimacs(std::ostream& out, const Graph& graph) {
  out << fmt::format("p edge {} {}\n", graph.n(), graph.m());
  write_edge_lines(out, graph, "e ");
}

void write_pace(std::ostream& out, const Graph& graph) {
  out << fmt::format("p tw {} {}\n", graph.n(), graph.m());
  write_edge_lines(out, graph, "");
}

}  // namespace grundy
