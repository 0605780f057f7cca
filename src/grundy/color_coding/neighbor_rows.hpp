#pragma once

#include <span>
#include <vector>

#include "grundy/graph/bit_rows.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// Lists of neighbours, laid out in the order that a pass reads them. The rows follow a
// breadth-first search, so that in a large graph with short cuts, such as a mesh, a pass finds most
// planes still in the cache. Within blocks they go by length, so that the processor foresees where
// each row ends.
struct NeighborRows {
  struct Row {
    Vertex vertex;
    Vertex length;
  };

  // Each vertex with its neighbours.
  static NeighborRows of(const Graph& graph);

  // The same, with only the neighbours in `among`.
  static NeighborRows of(const Graph& graph, ConstBits among);

  // Each vertex with its neighbours, and before those that have a higher `position`.
  static NeighborRows in_order(const Graph& graph, std::span<const Vertex> position);

  // The same, with only those later neighbours, and no empty rows.
  static NeighborRows later(const Graph& graph, std::span<const Vertex> position);

  std::vector<Row> rows;
  std::vector<Vertex> neighbors;
};

}  // namespace grundy
