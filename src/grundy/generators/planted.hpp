// Yes-instances that reach the hard part of the paper's algorithms.
#pragma once

#include "grundy/graph/instance.hpp"
#include "grundy/support/random.hpp"

namespace grundy {

// A small k-partial Grundy witness (stars with 0 to k - 1 leaves) in a random host. Host edges
// raise no degree above `degree`. For 2 <= degree <= k - 2, ∂Γ = k and the degree reduction
// cannot find the witness. Needs n > k (k + 1) / 2.
Graph planted_partial_witness(Vertex n, int k, Vertex degree, Random& random);

// That graph for k - 1 on n - 2 side vertices, and K_{side,side} as a further component. So the
// degeneracy is high, and ∂Γ = k needs the biclique, which holds one dominator of any colour but no
// second above colour 1. Needs 2 <= degree <= k - 2 and side >= k - 1.
Graph planted_beside_biclique(Vertex n, int k, Vertex degree, Vertex side, Random& random);

// The k-Grundy tree in a random host of girth at least 5, so the graph is K_{2,2}-free. Host edges
// raise no degree above `degree`. For degree < k, Γ = k. Needs n >= 2^(k-1).
Graph planted_grundy_witness(Vertex n, int k, Vertex degree, Random& random);

// `count` bicliques with `side` vertices a side, which may overlap, over a random d-degenerate
// rest. Needs n >= 2 side.
Instance planted_bicliques(Vertex n, Vertex d, int count, Vertex side, Random& random);

}  // namespace grundy
