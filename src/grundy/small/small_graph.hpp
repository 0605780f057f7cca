// A graph of up to 16 vertices, on machine words. A word has four bits for each vertex. So it holds
// a set, or all degrees at once, and deleting a vertex updates every degree in one subtraction. No
// instruction is needed that a portable binary lacks.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string_view>

#include "grundy/graph/graph.hpp"

namespace grundy::small {

inline constexpr Vertex kMostVertices = 16;

// Vertex v is bit 4v. A sum of neighbourhoods has a count in the four bits of each vertex.
using Set = std::uint64_t;
using Counts = std::uint64_t;

// Colour classes, from colour 1.
using Classes = std::array<Set, kMostVertices>;

inline constexpr Set kEveryVertex = 0x1111'1111'1111'1111;

constexpr Set only(int v) { return Set{1} << 4 * v; }
constexpr Set lowest(Set set) { return set & -set; }
constexpr int first_vertex(Set set) { return std::countr_zero(set) / 4; }

// The product adds up the lowest 15 vertices, since 16 would not fit in four bits.
constexpr int size_of(Set set) {
  return static_cast<int>(((set << 4) * kEveryVertex >> 60) + (set >> 60));
}

// The vertices whose count is at least `least`, which is from 1 to 16. For those, the mean of the
// count and 16 - least is at least 8.
constexpr Set at_least(Counts counts, int least) {
  const Counts rest = kEveryVertex * static_cast<Counts>(16 - least);
  return ((counts & rest) + (((counts ^ rest) & ~kEveryVertex) >> 1)) >> 3 & kEveryVertex;
}

// A vertex of the set, which is not empty, with the largest count.
constexpr Set with_most(Counts counts, Set set) {
  for (int bit = 3; bit >= 0; --bit) {
    const Set higher = set & counts >> bit;
    set = higher != 0 ? higher : set;
  }
  return lowest(set);
}
constexpr Set with_fewest(Counts counts, Set set) { return with_most(~counts, set); }

constexpr int count_at(Counts counts, Set vertex) {
  return static_cast<int>(counts >> std::countr_zero(vertex) & 15);
}

// An induced subgraph.
struct Rest {
  Set vertices = 0;
  Counts degrees = 0;  // for every vertex of the whole graph, its neighbours in `vertices`
};

class SmallGraph {
 public:
  // Both take at most kMostVertices. The text is not checked.
  explicit SmallGraph(const Graph& graph);
  explicit SmallGraph(std::string_view graph6);

  Graph as_graph() const;

  int n() const { return n_; }
  Rest whole() const { return whole_; }

  // Of the set's lowest vertex.
  Set neighbors(Set vertex) const { return rows_[first_vertex(vertex)]; }

  Set neighbors_of_any(Set set) const {
    Set seen = 0;
    for (; set != 0; set &= set - 1) seen |= neighbors(set);
    return seen;
  }

  Rest without(Rest rest, Set vertex) const {
    return {rest.vertices ^ vertex, rest.degrees - neighbors(vertex)};
  }

 private:
  void sum_rows();

  int n_;
  Rest whole_;
  std::array<Set, kMostVertices> rows_{};
};

// Each is 0 on the graph without vertices.
int edge_count(const SmallGraph& graph);
int min_degree(const SmallGraph& graph);
int max_degree(const SmallGraph& graph);
int component_count(const SmallGraph& graph);
int degeneracy(const SmallGraph& graph);
int stair_factor(const SmallGraph& graph);

// 0 for a forest.
int girth(const SmallGraph& graph);

}  // namespace grundy::small
