// What every reader does with the edges that it finds: keeps them within the limits, builds the
// graph, and says in one line what was dropped.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "grundy/formats/text/text_input.hpp"
#include "grundy/graph/graph.hpp"
#include "grundy/graph/large_array.hpp"

namespace grundy {

// Both refuse a size above its limit.
Vertex checked_vertex_count(const TextInput& input, std::uint64_t n);
std::uint64_t checked_edge_count(const TextInput& input, std::uint64_t m);

// Takes a vertex, written from 1 to n, from the line.
Vertex take_vertex(const TextInput& input, std::string_view& line, Vertex n);

struct Dropped {
  std::uint64_t loops = 0;
  std::uint64_t repeats = 0;
  bool directions = false;
  bool weights = false;
  bool columns = false;
  bool color_lists = false;
  bool both_ends = false;  // where every edge is listed twice, that is the format, and no repeat

  // Says nothing where nothing was dropped.
  void report(const TextInput& input) const;
};

class EdgeCollector {
 public:
  explicit EdgeCollector(const TextInput& input) : input_(input) {}

  void add(Vertex u, Vertex v) {
    if (listed() >= input_.settings().max_edges) checked_edge_count(input_, listed() + 1);
    if (u == v) {
      ++dropped.loops;
    } else {
      make_room_for(edges_, 1);
      edges_.emplace_back(u, v);
    }
  }

  // Loops and repeats included.
  std::uint64_t listed() const { return edges_.size() + dropped.loops; }

  const std::vector<Edge>& kept() const { return edges_; }

  // Vertex v becomes `position[v]`.
  void renumber(const std::vector<Vertex>& position);

  // Reports what was dropped. Warns if the header's count of edges, where there is one, is
  // wrong by more than loops and repeats.
  Graph finish(Vertex n, VertexNames names, std::optional<std::uint64_t> declared = std::nullopt);

  Dropped dropped;

 private:
  const TextInput& input_;
  std::vector<Edge> edges_;
};

// For readers whose vertex names are text.
void warn_of_guessed_encoding(const TextInput& input);

void warn_of_edge_count(const TextInput& input, std::uint64_t declared, std::uint64_t found);

}  // namespace grundy
