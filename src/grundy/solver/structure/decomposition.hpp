// Cuts a graph along its joins and components, again and again, into parts that have neither.
//
// No class crosses a join, and every vertex sees all classes of the other side, so both numbers
// add up over a join. Γ is the largest over the components. ∂Γ is not, as P_3 + K_2 shows; there
// only isolated vertices come off, since any vertex can lead the lowest class in their place.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "grundy/certificate/problem.hpp"
#include "grundy/engine/budget.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// A binary tree. The root is node 0, and children come after their parent.
struct Decomposition {
  enum class Kind {
    part,
    join,        // the sum of its children's numbers
    components,  // the larger of them
  };

  struct Node {
    Vertex begin = 0;  // its range of `vertices`
    Vertex end = 0;
    std::size_t parent = 0;
    Kind kind = Kind::part;
    std::size_t child = 0;  // the other one is next to it
  };

  std::vector<Node> nodes;
  std::vector<Vertex> vertices;
  std::vector<Vertex> place;  // the inverse of `vertices`; n for a vertex that is not there

  std::span<const Vertex> vertices_of(const Node& node) const {
    return std::span(vertices).subspan(node.begin, node.end - node.begin);
  }
  bool holds(const Node& node, Vertex v) const {
    return node.begin <= place[v] && place[v] < node.end;
  }

  // Vertex i is vertices_of(node)[i]. Takes the time of their degrees.
  Graph subgraph(const Graph& graph, const Node& node) const;
};

// Of G[vertices], in expected time O((n + m) log n) however deep the tree is. Once the budget
// ends, what is not yet cut stays one part.
Decomposition decompose_into_parts(const Graph& graph, std::span<const Vertex> vertices,
                                   Problem problem, const Budget& budget = Budget::unlimited());

}  // namespace grundy
