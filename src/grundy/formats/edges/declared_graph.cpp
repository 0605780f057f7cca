#include "grundy/formats/edges/declared_graph.hpp"

#include <utility>

#include <fmt/format.h>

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

void DeclaredGraph::spell(std::string_view id, std::string spelling) {
  if (id != spelling) spellings_[ids_.vertex_of(id)] = std::move(spelling);
}

Graph DeclaredGraph::finish() {
  const auto n = static_cast<Vertex>(nodes_.size());
  for (Vertex v = 0; v < n; ++v) {
    if (nodes_[v].declared) continue;
    input_.fail_at(nodes_[v].line, fmt::format("an edge ends at {}, but no node has that id",
                                               excerpt(ids_.name(v))));
  }
  warn_of_guessed_encoding(input_);
  return edges_.finish(n, names());
}

VertexNames DeclaredGraph::names() const {
  const std::string& wanted = input_.settings().names;
  NameTable labels;
  Vertex v = 0;
  for (; v < nodes_.size(); ++v) {
    const std::string& label = nodes_[v].label;
    if (label.empty() || !is_utf8(label) || labels.vertex_of(label) != v) break;
  }
  if (v == nodes_.size()) return labels.names();
  if (!wanted.empty() && (wanted != "id" || v > 0)) {
    const std::string& label = nodes_[v].label;
    input_.fail_at(
        nodes_[v].line,
        fmt::format("--names needs a distinct {} for each node, and node {} has {}",
                    excerpt(wanted), excerpt(ids_.name(v)),
                    label.empty() || !is_utf8(label) ? "none" : excerpt(label) + " again"));
  }
  if (spellings_.empty()) return ids_.names();
  VertexNames spelled;
  for (v = 0; v < nodes_.size(); ++v) {
    spelled.add(spellings_.contains(v) ? spellings_.at(v) : ids_.name(v));
  }
  return spelled;
}

}  // namespace grundy
