// Vertices with the same neighbours and the same list. A witness can swap one for another, so the
// sampler treats a set as one choice.
#pragma once

#include <span>
#include <vector>

#include "grundy/color_coding/color_planes.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy::estimate {

class TwinSets {
 public:
  TwinSets() = default;
  TwinSets(const Graph& graph, const std::vector<ColorList>& lists);

  // The least vertex of v's set.
  Vertex first(Vertex v) const { return sets_[v].first; }

  // The set that starts with this vertex. Empty where none does.
  std::span<const Vertex> led_by(Vertex v) const {
    return std::span(members_).subspan(sets_[v].start, v == first(v) ? sets_[v].size : 0);
  }

 private:
  struct Set {
    Vertex first;
    Vertex start;  // its place among the members
    Vertex size;
  };

  std::vector<Vertex> members_;
  std::vector<Set> sets_;  // for each vertex
};

}  // namespace grundy::estimate
