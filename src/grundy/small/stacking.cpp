// Γ and ∂Γ, by building a witness from its top class down.
//
// A vertex that sees all dominators above its class can be that class alone, and can then move to
// the top, since it has a neighbour in every other class. So some witness has a clique of single
// vertices on top, whose order does not matter. Below it, no class has a dominator that sees all
// those above, and so each class has at least two vertices.
#include <algorithm>

#include "grundy/small/searches.hpp"

namespace grundy::small {
namespace {

// In each step `color` is the class to fill, `above` has the dominators so far, and `rest` the
// vertices in no class. For Γ all vertices of a class are dominators, and for ∂Γ only its leader.
template <bool kAllDominate>
class Stacker {
 public:
  Stacker(const SmallGraph& graph, Work& work) : graph_(graph), work_(work) {}

  bool finds(int k) {
    const Rest whole = graph_.whole();
    if (!choose_clique(whole, 0, k, whole.vertices & can_dominate(whole, k))) return false;
    Order order;
    for (int c = 0; c < k; ++c) {
      order.append(leaders_[c]);
      order.append(helpers_[c]);
    }
    order.append(unused_);
    work_.colors = confirmed(graph_, order, kAllDominate ? Rule::first_fit : Rule::last_fit, k);
    return true;
  }

 private:
  // The vertices with enough neighbours left for all classes below `color`.
  static Set can_dominate(Rest rest, int color) {
    return color == 1 ? kEveryVertex : at_least(rest.degrees, color - 1);
  }

  bool choose_clique(Rest rest, Set above, int color, Set candidates) {
    // Each further vertex of the clique saves one of the two that a class needs.
    const int lacking = 2 * color - size_of(rest.vertices);
    if (above != 0 && lacking <= 0 && choose_class(rest, above, color)) return true;
    for (int spare = size_of(candidates) - std::max(lacking, 1); spare >= 0; --spare) {
      const Set v = with_most(rest.degrees, candidates);
      candidates ^= v;
      if (choose_clique(graph_.without(rest, v), above | v, color - 1,
                        candidates & graph_.neighbors(v))) {
        leaders_[color - 1] = v;
        return true;
      }
    }
    return false;
  }

  bool choose_class(Rest rest, Set above, int color) {
    if (color == 0) {
      unused_ = rest.vertices;
      return true;
    }
    if (--work_.steps_left < 0) return false;
    Set sees_all = kEveryVertex;
    for (Set left = above; left != 0; left &= left - 1) sees_all &= graph_.neighbors(left);
    const Set dominators = rest.vertices & can_dominate(rest, color) & ~sees_all;
    if (kAllDominate) return choose_helpers(rest, above, color, above, dominators);
    for (Set choices = dominators; choices != 0; choices &= choices - 1) {
      const Set v = lowest(choices);
      const Rest left = graph_.without(rest, v);
      const Set apart = ~graph_.neighbors(v);
      if (can_go_on(left, above, color) &&
          choose_helpers(left, above | v, color, above & apart, left.vertices & apart)) {
        leaders_[color - 1] = v;
        return true;
      }
    }
    return false;
  }

  // Adds vertices of `free` to the class, until no dominator is `waiting` for a neighbour in it.
  bool choose_helpers(Rest rest, Set above, int color, Set waiting, Set free) {
    Set choices = free & graph_.neighbors(with_fewest(rest.degrees, waiting));
    for (; choices != 0; choices &= choices - 1) {
      const Set v = lowest(choices);
      free ^= v;
      const Rest left = graph_.without(rest, v);
      if (!can_go_on(left, above, color)) continue;
      const Set apart = ~graph_.neighbors(v);
      const Set all_above = kAllDominate ? above | v : above;
      if ((waiting & apart) == 0
              ? choose_class(left, all_above, color - 1)
              : choose_helpers(left, all_above, color, waiting & apart, free & apart)) {
        helpers_[color - 1] |= v;
        return true;
      }
    }
    return false;
  }

  static bool can_go_on(Rest rest, Set above, int color) {
    return (above & ~can_dominate(rest, color)) == 0 && size_of(rest.vertices) >= 2 * (color - 1);
  }

  const SmallGraph& graph_;
  Work& work_;
  Classes leaders_{};
  Classes helpers_{};
  Set unused_ = 0;
};

}  // namespace

bool grundy_at_least(const SmallGraph& graph, int k, Work& work) {
  return Stacker<true>(graph, work).finds(k);
}

bool partial_at_least(const SmallGraph& graph, int k, Work& work) {
  return Stacker<false>(graph, work).finds(k);
}

}  // namespace grundy::small
