// Connected orders that follow a wanted colouring as far as they can.
//
// Whether a connected order gives a fixed Grundy colouring is a closure: from a vertex of colour 1,
// place any vertex that has a placed neighbour and would get its wanted colour now. Placing one
// never hinders another, so only the start matters. Where the closure stops short, the order goes
// on with a vertex that has no wanted colour and takes none from a neighbour, or else with any.
#pragma once

#include <optional>
#include <vector>

#include "grundy/certificate/witness.hpp"
#include "grundy/engine/budget.hpp"
#include "grundy/support/random.hpp"

namespace grundy::connected {

// A connected order of all vertices, with its first-fit colouring.
struct ColoredOrder {
  int colors = 0;
  std::vector<Vertex> order;
  Coloring color;
};

class Follower {
 public:
  // The graph is connected, and must outlive the follower.
  explicit Follower(const Graph& graph);

  // `wanted` need not be proper, and has 0 for a vertex whose colour does not matter. Gives nothing
  // if the budget ends. Each vertex costs its degree, once more for each colour that it waits for.
  std::optional<ColoredOrder> follow(Coloring wanted, Vertex start, Random& random,
                                     const Budget& budget);

 private:
  void place(Vertex v);
  std::optional<Vertex> next_wanted();
  std::optional<Vertex> next_harmless(Random& random, Pace& pace);
  Vertex next_forced(Random& random, Pace& pace);

  const Graph& graph_;
  std::vector<std::size_t> first_seen_;  // where each vertex's part of `seen_` starts
  std::vector<char> seen_;               // for each colour, whether a neighbour has it
  Coloring lowest_;                      // the colour that a vertex would get now
  Coloring wanted_;
  std::vector<char> reached_;  // it has a placed neighbour
  ColoredOrder result_;

  // Reached vertices. An entry may be outdated, and is checked when it is taken.
  std::vector<Vertex> frontier_;
  std::vector<Vertex> ready_;               // would get their wanted colour
  std::vector<std::vector<Vertex>> spare_;  // have none, by `lowest_`
  std::size_t lowest_spare_ = 0;
};

// A random vertex of wanted colour 1, or any if there is none.
Vertex random_start(const Coloring& wanted, Random& random);

// A step of the local search: the colouring with a few wishes changed.
Coloring changed_a_little(const Graph& graph, const ColoredOrder& old, Random& random);

}  // namespace grundy::connected
