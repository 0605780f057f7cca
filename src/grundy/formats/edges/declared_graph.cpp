#include "grundy/formats/edges/declared_graph.hpp"

#include <fmt/core.h>

#include "grundy/formats/text/clean_text.hpp"

namespace grundy {

Vertex DeclaredGraph::mention(std::string_view id, std::uint64_t line) {
  const Vertex v = ids_.vertex_of(id);
  if (v == nodes_.size()) {
    checked_vertex_count(input_, ids_.size());
    if (!is_utf8(id)) input_.fail_at(line, "an id refers to a character that does not exist");
    nodes_.push_back({line});
  }
  return v;
}

void DeclaredGraph::add_node(std::string_view id, std::uint64_t line, std::string label) {
  const Vertex v = mention(id, line);
  if (nodes_[v].declared) {
    input_.fail_at(
        line, fmt::format("node {} was already declared in line {}", excerpt(id), nodes_[v].line));
  }
  nodes_[v] = {line, true, std::move(label)};
}

void DeclaredGraph::add_edge(std::string_view source, std::string_view target, std::uint64_t line) {
  const Vertex u = mention(source, line);
  edges_.add(u, mention(target, line));
}

Graph DeclaredGraph::finish() {
  const auto n = static_cast<Vertex>(nodes_.size());
  NameTable labels;
  for (Vertex v = 0; v < n; ++v) {
    if (!nodes_[v].declared) {
      input_.fail_at(nodes_[v].line, fmt::format("an edge ends at {}, but no node has that id",
                                                 excerpt(ids_.name(v))));
    }
    if (!nodes_[v].label.empty()) labels.vertex_of(nodes_[v].label);
  }
  warn_of_guessed_encoding(input_);
  return edges_.finish(n, (labels.size() == n ? labels : ids_).names());
}

}  // namespace grundy
