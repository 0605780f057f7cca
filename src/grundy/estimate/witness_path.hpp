// Witnesses as the leaves of a search tree. Its levels are a fixed list of demands: "this class
// needs a dominator", or "that dominator needs a neighbour of this colour". A demand that is met
// already is skipped, and any other branches on the vertex that meets it. A colouring holds a
// witness exactly if it agrees with some leaf.
#pragma once

#include <limits>
#include <span>
#include <vector>

#include "grundy/estimate/trial_law.hpp"

namespace grundy::estimate {

inline constexpr Vertex kSkipped = std::numeric_limits<Vertex>::max();
inline constexpr int kClassDemand = -1;

struct Demand {
  int parent = kClassDemand;  // else the level of the dominator that needs a neighbour
  int color = 1;
  bool dominates = false;  // its vertex makes demands in turn
};

// Depth first, from the highest colour down. For Γ these are the nodes of T_k.
std::vector<Demand> demands_of(const TrialLaw& law);

// A node of the tree: the choices at the first levels, and the colours that they give.
class WitnessPath {
 public:
  explicit WitnessPath(const TrialLaw& law);

  const std::vector<Demand>& demands() const { return demands_; }
  int depth() const { return static_cast<int>(choices_.size()); }
  bool is_leaf() const { return choices_.size() == demands_.size(); }
  std::span<const Vertex> choices() const { return choices_; }

  // 0 for a vertex that was not chosen.
  int color(Vertex v) const { return states_[v].color; }

  // The level that first chose the vertex.
  int level_of(Vertex v) const { return states_[v].level; }

  // The colours of the vertex's chosen neighbours.
  ColorList seen(Vertex v) const { return states_[v].seen; }

  // Whether the vertex can be in that class, which must stay independent.
  bool admits(Vertex v, int color) const {
    return states_[v].color == 0 ? (states_[v].seen & only(color)) == 0 : states_[v].color == color;
  }

  // Whether the next demand branches.
  bool is_open() const {
    const Demand& demand = demands_[choices_.size()];
    if (demand.parent == kClassDemand) return true;
    const Vertex dominator = choices_[demand.parent];
    return dominator != kSkipped && (seen(dominator) & only(demand.color)) == 0;
  }

  // Meets the next demand with a vertex that it admits, or skips it.
  void push(Vertex v) {
    sights_before_.push_back(sights_.size());
    if (v != kSkipped && color(v) == 0) give_color(v, demands_[choices_.size()].color);
    choices_.push_back(v);
  }

  void truncate(int depth);

  // Visits each vertex that has a chosen neighbour, once. A visit may push, if it undoes that.
  template <class Visitor>
  void for_each_near(const Visitor& visit) const {
    for (std::size_t i = 0; i < sights_.size(); ++i) {
      if (const auto [v, before] = sights_[i]; before == 0) visit(v);
    }
  }

  Witness witness() const;

 private:
  struct State {
    ColorList seen = 0;
    int color = 0;
    int level = 0;
  };

  void give_color(Vertex v, int color);

  const Graph& graph_;
  std::vector<Demand> demands_;
  std::vector<State> states_;
  std::vector<Vertex> choices_;
  std::vector<std::pair<Vertex, ColorList>> sights_;  // each change of `seen`, with its old value
  std::vector<std::size_t> sights_before_;            // for each level
};

}  // namespace grundy::estimate
