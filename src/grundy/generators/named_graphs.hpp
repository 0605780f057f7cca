// Graph families without randomness.
#pragma once

#include "grundy/graph/graph.hpp"

namespace grundy {

Graph path_graph(Vertex n);
Graph cycle_graph(Vertex n);  // n >= 3
Graph grid_graph(Vertex rows, Vertex columns);
Graph torus_graph(Vertex rows, Vertex columns);  // both at least 3
Graph complete_graph(Vertex n);
Graph complete_bipartite_graph(Vertex left, Vertex right);
Graph complete_multipartite_graph(Vertex parts, Vertex part_size);

// The k-subsets of an n-set in colexicographic order, joined where disjoint. Needs 1 <= k <= n.
Graph kneser_graph(Vertex n, Vertex k);

// The same vertices, joined where they differ in one member.
Graph johnson_graph(Vertex n, Vertex k);

// The field of q elements, joined where they differ by a square. Needs q = 1 (mod 4), a power of
// a prime p. A vertex's digits to base p are a polynomial's coefficients.
Graph paley_graph(Vertex q);

// An outer cycle on 0 to n - 1, a spoke from each v to n + v, and an inner edge from there to
// the vertex k places on. Needs 1 <= k < n / 2.
Graph generalized_petersen_graph(Vertex n, Vertex k);

// K_{side,side} less a perfect matching. It is bipartite, yet Γ = side.
Graph crown_graph(Vertex side);

Graph hypercube_graph(int dimension);

// Squares of a board, joined where a queen, a rook or a king attacks.
Graph queen_graph(Vertex rows, Vertex columns);
Graph rook_graph(Vertex rows, Vertex columns);
Graph king_graph(Vertex rows, Vertex columns);

// Pairs (a, b), numbered a * second.n() + b, joined where both coordinates are adjacent.
Graph tensor_product(const Graph& first, const Graph& second);

// The triangle-free Mycielski graph of chromatic number k >= 2: K_2, C_5, Grötzsch's graph, ...
Graph mycielski_graph(int k);

// The tree of the k-Grundy tree, on 2^(k-1) vertices: the smallest tree with Γ = k. Vertex 0 is
// the root; any other has its lowest set bit as its label, and its parent lacks that bit.
Graph binomial_tree(int k);

}  // namespace grundy
