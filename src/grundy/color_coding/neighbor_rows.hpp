#pragma once

#include <span>
#include <vector>

#include "grundy/graph/bit_rows.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// Lists of neighbours, laid out in the order that a pass reads them.
struct NeighborRows {
  struct Row {
    Vertex vertex;
    Vertex length;
  };

  // Each vertex of `order` with its neighbours.
  static NeighborRows in_order(const Graph& graph, std::span<const Vertex> order);

  // All vertices by degree, so that the processor foresees where each row ends.
  static NeighborRows by_degree(const Graph& graph);

  // The same, with only the neighbours in `among`.
  static NeighborRows by_degree(const Graph& graph, ConstBits among);

  // Each vertex that has neighbours after it in `order`, with those, and before their own rows.
  // `position` inverts `order`.
  static NeighborRows later(const Graph& graph, std::span<const Vertex> order,
                            std::span<const Vertex> position);

  std::vector<Row> rows;
  std::vector<Vertex> neighbors;
};

}  // namespace grundy
