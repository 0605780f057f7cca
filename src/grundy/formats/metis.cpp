// METIS: "N M [FMT [NCON]]", then a line for each vertex with its neighbours. A blank line is a
// vertex without any.
#include <algorithm>
#include <ostream>

#include <fmt/format.h>

#include "grundy/formats/codecs.hpp"
#include "grundy/formats/edges/edge_collector.hpp"
#include "grundy/formats/syntax/metis_header.hpp"

namespace grundy {
namespace {

void skip_metis_weight(const TextInput& input, std::string_view& line, std::string_view what) {
  const std::string_view word = take_word(line);
  if (word.empty()) input.fail(fmt::format("the line ends where {} should be", what));
  if (!is_numeric(word)) input.fail(fmt::format("expected {}, found {}", what, excerpt(word)));
}

// Each edge stands in the file twice. It goes to `edges` from its lower end's line, and to
// `neighbors` from its higher end's, so that the two can be compared.
struct MetisLists {
  std::vector<Edge> edges;
  std::vector<std::size_t> starts{0};
  std::vector<Vertex> neighbors;
  std::vector<Vertex> comments_before;  // the vertex that follows each comment line
  std::uint64_t first_line = 0;

  std::uint64_t line_of(Vertex v) const {
    return first_line + v +
           (std::ranges::upper_bound(comments_before, v) - comments_before.begin());
  }
};

void read_metis_vertex(const TextInput& input, std::string_view line, const MetisHeader& header,
                       MetisLists& lists, Dropped& dropped) {
  const auto v = static_cast<Vertex>(lists.starts.size() - 1);
  auto& neighbors = lists.neighbors;
  for (std::uint64_t i = 0; i < header.vertex_values; ++i) {
    skip_metis_weight(input, line, "a vertex weight");
  }
  for (skip_spacing(line); !line.empty(); skip_spacing(line)) {
    const Vertex neighbor = take_vertex(input, line, static_cast<Vertex>(header.n));
    if (header.edge_weights) skip_metis_weight(input, line, "an edge weight");
    if (neighbor == v) {
      ++dropped.loops;
    } else {
      make_room_for(neighbors, 1);
      neighbors.push_back(neighbor);
    }
  }

  const auto first = neighbors.begin() + static_cast<std::ptrdiff_t>(lists.starts.back());
  if (!std::is_sorted(first, neighbors.end())) std::sort(first, neighbors.end());
  const auto higher = std::upper_bound(first, neighbors.end(), v);
  const auto distinct_end = std::unique(higher, neighbors.end());
  dropped.repeats += neighbors.end() - distinct_end;
  make_room_for(lists.edges, distinct_end - higher);
  for (const Vertex neighbor : std::span(higher, distinct_end))
    lists.edges.emplace_back(v, neighbor);
  neighbors.erase(std::unique(first, higher), neighbors.end());
  checked_edge_count(input, std::max(lists.edges.size(), neighbors.size()));
  make_room_for(lists.starts, 1);
  lists.starts.push_back(neighbors.size());
}

Graph graph_of_metis_lists(const TextInput& input, MetisLists& lists, Vertex n) {
  release_spare_room(lists.edges);
  Graph graph(n, std::move(lists.edges), VertexNames(1));
  for (Vertex v = 0; v < n; ++v) {
    const Vertex* const lower = lists.neighbors.data();
    const std::span listed(lower + lists.starts[v], lower + lists.starts[v + 1]);
    const auto all = graph.neighbors(v);
    const std::span built(all.begin(), std::ranges::lower_bound(all, v));
    const auto [in_file, in_graph] = std::ranges::mismatch(listed, built);
    if (in_file == listed.end() && in_graph == built.end()) continue;
    const bool extra = in_graph == built.end() || (in_file != listed.end() && *in_file < *in_graph);
    const auto [from, to] = extra ? Edge(v, *in_file) : Edge(*in_graph, v);
    input.fail_at(lists.line_of(from),
                  fmt::format("vertex {0} lists {1}, but vertex {1} (line {2}) does not list {0}; "
                              "METIS gives each edge at both ends",
                              from + 1, to + 1, lists.line_of(to)));
  }
  return graph;
}

}  // namespace

Graph read_metis(TextInput& input) {
  const MetisHeader header = read_metis_header(input);
  Dropped dropped{.weights = header.vertex_values > 0 || header.edge_weights};
  MetisLists lists{.first_line = input.line_number() + 1};
  while (lists.starts.size() <= header.n) {
    auto line = input.next_line();
    if (!line) break;
    skip_spacing(*line);
    if (line->starts_with('%') || line->starts_with('#')) {
      lists.comments_before.push_back(static_cast<Vertex>(lists.starts.size() - 1));
    } else {
      read_metis_vertex(input, *line, header, lists, dropped);
    }
  }
  if (const std::size_t found = lists.starts.size() - 1; found < header.n) {
    // Editors strip blank lines from a file's end. The edge count shows that nothing else is lost.
    const auto cause = fmt::format("the file ends after {} of {} vertex lines", found, header.n);
    if (lists.edges.size() + lists.neighbors.size() != 2 * header.m || header.vertex_values > 0)
      input.fail(cause);
    input.warn(cause + "; the rest are read as vertices without edges");
    lists.starts.resize(header.n + 1, lists.neighbors.size());
  } else if (input.next_data_line("%#")) {
    input.fail(
        fmt::format("more lines than the {} vertices of the METIS header; if this is an edge "
                    "list, give --format edge-list",
                    header.n));
  }
  Graph graph = graph_of_metis_lists(input, lists, static_cast<Vertex>(header.n));
  dropped.report(input);
  const std::uint64_t listed = graph.m() + dropped.loops + dropped.repeats;
  if (!header.multigraph && (header.m < graph.m() || header.m > listed)) {
    warn_of_edge_count(input, header.m, graph.m());
  }
  return graph;
}

void write_metis(std::ostream& out, const Graph& graph) {
  out << fmt::format("{} {}\n", graph.n(), graph.m());
  std::string line;
  for (Vertex v = 0; v < graph.n(); ++v) {
    line.clear();
    for (const Vertex neighbor : graph.neighbors(v)) {
      if (!line.empty()) line += ' ';
      line += std::to_string(neighbor + 1);
    }
    out << line << '\n';
  }
}

}  // namespace grundy
