// Witnesses of Γ and ∂Γ, and how they grow into a colouring and a vertex order. All in
// O(n + m).
#pragma once

#include <span>
#include <vector>

#include "grundy/certificate/problem.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// Disjoint, non-empty independent sets; classes[0] has colour 1. A dominator is a vertex with a
// neighbour in every lower class. In a k-partial Grundy witness (Section 3) each class has one;
// in a Grundy witness (Section 4's Grundy set) every vertex is one.
struct Witness {
  std::vector<std::vector<Vertex>> classes;

  int colors() const { return static_cast<int>(classes.size()); }
};

// For each vertex its colour, from 1; 0 where it has none.
using Coloring = std::vector<int>;

Witness classes_of(const Coloring& coloring);

// Class by class, colour 1 first.
std::vector<Vertex> members_of(const Witness& witness);

// Colours these vertices in this order, and no others.
Coloring color_by_first_fit(const Graph& graph, std::span<const Vertex> order);

bool is_witness(const Graph& graph, const Witness& witness, Problem problem);

// Colours the other vertices by first-fit, which keeps either kind of witness one (the paper's
// two extension observations).
Coloring extend(const Graph& graph, const Witness& witness);

// An order of all vertices on which the problem's greedy rule uses at least the witness's
// colours: class by class, each dominator first, then the rest.
std::vector<Vertex> order_of(const Graph& graph, const Witness& witness);

// The claim that a problem's greedy rule uses at least so many colours on this order.
struct Certificate {
  int colors = 0;
  std::vector<Vertex> order;
};

Certificate certificate_of(const Graph& graph, const Witness& witness);

}  // namespace grundy
