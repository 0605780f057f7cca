// The part of a graph that a strategy works on. Take the lowest classes off a Grundy colouring:
// every vertex that is left sees them all, so any witness in what is left stacks on top of them.
// That lets a search with a limit on its size improve a colouring of any graph.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "grundy/certificate/witness.hpp"
#include "grundy/solver/local_search/steps.hpp"

namespace grundy::local_search {

struct CoreLimit {
  std::size_t vertices;
  std::size_t edges;

  bool admits(const Graph& graph) const { return graph.n() <= vertices && graph.m() <= edges; }
};

// Its vertices are numbered by falling degree, so those that can hold a colour are a prefix of
// the vertices, and of each list of neighbours.
class Core {
 public:
  // Takes off as few classes as bring it within the limit. `coloring` is a Grundy colouring of
  // all vertices, or any witness if the limit admits the graph.
  Steps cut(const Graph& graph, const Coloring& coloring, CoreLimit limit);

  Vertex n() const { return static_cast<Vertex>(originals_.size()); }
  std::size_t m() const { return neighbors_.size() / 2; }
  Vertex degree(Vertex v) const { return static_cast<Vertex>(starts_[v + 1] - starts_[v]); }

  // In increasing order. Neighbour i of v is the end of arc first_arc(v) + i.
  std::span<const Vertex> neighbors(Vertex v) const {
    return {neighbors_.data() + starts_[v], degree(v)};
  }
  std::size_t first_arc(Vertex v) const { return starts_[v]; }
  std::size_t arc(Vertex from, Vertex to) const {
    return starts_[from] +
           (std::ranges::lower_bound(neighbors(from), to) - neighbors(from).begin());
  }

  // How many vertices have at least this degree.
  Vertex with_degree(Vertex least) const;

  // The number of classes taken off.
  int floor() const { return base_.colors(); }

  // The core's share of a colouring of the graph that has the same classes below the floor.
  Coloring lower(const Coloring& coloring) const;

  // The witness in the graph that a witness in the core stands for.
  Witness lift(const Coloring& coloring) const;

 private:
  Witness base_;
  std::vector<Vertex> originals_;
  std::vector<std::size_t> starts_;
  std::vector<Vertex> neighbors_;
};

}  // namespace grundy::local_search
