#pragma once

#include "grundy/certificate/witness.hpp"
#include "grundy/graph/bit_rows.hpp"
#include "grundy/support/random.hpp"

namespace grundy::testing {

inline Coloring random_coloring(Vertex n, int k, Random& random) {
  Coloring coloring(n);
  for (int& color : coloring) color = 1 + static_cast<int>(random.below(k));
  return coloring;
}

// Row c - 1 has the vertices of colour c.
inline BitRows rows_of(const Coloring& coloring, int k) {
  BitRows classes(k, coloring.size());
  for (Vertex v = 0; v < coloring.size(); ++v) {
    if (coloring[v] != 0) set_bit(classes[coloring[v] - 1], v);
  }
  return classes;
}

}  // namespace grundy::testing
