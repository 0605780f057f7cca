// Questions that only the search of the paper's algorithms can settle, on either side of the
// answer.
#pragma once

#include "grundy/certificate/problem.hpp"
#include "grundy/graph/graph.hpp"
#include "grundy/support/random.hpp"

namespace grundy {

// The vertices of a witness that shares none: 2^(k-1) for Γ, and k(k+1)/2 - 1 for ∂Γ.
int unshared_witness_size(Problem problem, int k);

// A graph whose number is k, and below k without any one edge. It starts as such a witness: the
// k-Grundy tree, or stars of 1 to k - 1 leaves. Then `merges` times two vertices of one colour
// become one, and edges that are not needed go. Isolated vertices fill it up to `least_n`.
// Needs 2 <= k <= 6, and merges <= unshared_witness_size - k.
Graph edge_minimal_instance(Problem problem, int k, int merges, Vertex least_n, Random& random);

// `parts` connected graphs of `size` vertices each. No two vertices have the same neighbours apart
// from each other, and each part's number is below k. But each has a loose witness for k. The
// colour lists and the screen never ask for independent classes, so they let that one pass.
// Needs 4 <= k <= 6 and 2k - 2 <= size <= 64, and one part for ∂Γ, which can grow in a union.
// Throws InputError where none is found.
Graph twin_free_no_instance(Problem problem, int k, Vertex size, Vertex parts, Random& random);

// A connected graph of n vertices and O(n) edges with ∂Γ = k - 1 and a loose witness for k. It is a
// random twin-free graph of `base` vertices, each of which has become an independent set of twins.
// Needs 4 <= k <= 6 and k <= base <= 10. Throws InputError where none is found.
Graph blown_up_no_instance(int k, Vertex base, Vertex n, Random& random);

}  // namespace grundy
