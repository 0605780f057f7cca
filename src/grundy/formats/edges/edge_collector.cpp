#include "grundy/formats/edges/edge_collector.hpp"

#include <fmt/format.h>

namespace grundy {

Vertex checked_vertex_count(const TextInput& input, std::uint64_t n) {
  const std::uint64_t limit = input.settings().max_vertices;
  if (n > limit) input.fail(past_limit(limit, fmt::format("vertices ({})", n), "--max-vertices"));
  return static_cast<Vertex>(n);
}

std::uint64_t checked_edge_count(const TextInput& input, std::uint64_t m) {
  const std::uint64_t limit = input.settings().max_edges;
  if (m > limit) input.fail(past_limit(limit, fmt::format("edges ({})", m), "--max-edges"));
  return m;
}

Vertex take_vertex(const TextInput& input, std::string_view& line, Vertex n) {
  const std::uint64_t number = input.take_number(line, "a vertex number");
  if (number == 0 || number > n) {
    input.fail(fmt::format("vertex {} is out of range: the header declares {}, numbered from 1",
                           number, n));
  }
  return static_cast<Vertex>(number - 1);
}

void Dropped::report(const TextInput& input) const {
  std::vector<std::string> parts;
  if (loops > 0) parts.push_back(counted(loops, "loop"));
  if (repeats > 0) parts.push_back(counted(repeats, "repeated edge"));
  if (directions) parts.emplace_back("directions");
  if (weights) parts.emplace_back("weights");
  if (columns) parts.emplace_back("further columns");
  if (color_lists) parts.emplace_back("lists of allowed colours");
  if (parts.empty()) return;
  std::string message = "dropped " + parts[0];
  for (std::size_t i = 1; i < parts.size(); ++i) {
    message += (i + 1 < parts.size() ? ", " : " and ") + parts[i];
  }
  input.warn(message);
}

void EdgeCollector::renumber(const std::vector<Vertex>& position) {
  for (auto& [u, v] : edges_) {
    u = position[u];
    v = position[v];
  }
  dropped.loops += std::erase_if(edges_, [](Edge edge) { return edge.first == edge.second; });
}

Graph EdgeCollector::finish(Vertex n, VertexNames names, std::optional<std::uint64_t> declared) {
  const std::uint64_t all = listed();
  release_spare_room(edges_);
  Graph graph(n, std::move(edges_), std::move(names));
  dropped.repeats = all - dropped.loops - graph.m();
  if (dropped.both_ends && dropped.repeats == graph.m()) dropped.repeats = 0;
  dropped.report(input_);
  if (declared && (*declared < graph.m() || *declared > all)) {
    warn_of_edge_count(input_, *declared, graph.m());
  }
  return graph;
}

void warn_of_guessed_encoding(const TextInput& input) {
  if (!input.guessed_encoding()) return;
  input.warn(
      "the text is not UTF-8, and is read as windows-1252; if names look wrong, give --encoding");
}

void warn_of_edge_count(const TextInput& input, std::uint64_t declared, std::uint64_t found) {
  const char* hint = declared == 2 * found ? " (it may count each edge twice)"
                     : declared > found    ? " (is the file cut short?)"
                                           : "";
  input.warn(fmt::format("the header declares {}, but the file has {}{}", counted(declared, "edge"),
                         found, hint));
}

}  // namespace grundy
