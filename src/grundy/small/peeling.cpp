// Γc and χ, by deleting one maximal independent set after another.
#include "grundy/small/searches.hpp"

namespace grundy::small {
namespace {

// Whether the stair factor allows k colours. Deleting a vertex costs a witness one class at most,
// and what is left of it needs a vertex that sees all its other classes.
bool has_stair(const SmallGraph& graph, Rest rest, int k) {
  for (int degree = k - 1; degree > 0; --degree) {
    const Set high = rest.vertices & at_least(rest.degrees, degree);
    if (high == 0) return false;
    rest = graph.without(rest, with_most(rest.degrees, high));
  }
  return rest.vertices != 0;
}

// Deletes each maximal independent set in turn, until `visit` accepts what is left. The set so far
// is already deleted; `free` may join it, and `passed` may not but still needs a neighbour in it.
template <class Visit>
bool peel(const SmallGraph& graph, Rest rest, Set free, Set passed, const Visit& visit) {
  if (free == 0) return passed == 0 && visit(rest);
  // The set has the pivot or one of its neighbours.
  const Set pivot = passed != 0 ? lowest(passed) : with_fewest(rest.degrees, free);
  for (Set choices = free & (pivot | graph.neighbors(pivot)); choices != 0;) {
    const Set v = with_fewest(rest.degrees, choices);
    choices ^= v;
    free ^= v;
    const Set apart = ~graph.neighbors(v);
    if (peel(graph, graph.without(rest, v), free & apart, passed & apart, visit)) return true;
    passed |= v;
  }
  return false;
}

// Whether a connected order from `start` gives these classes until a vertex gets colour k. A vertex
// can come once it has earlier neighbours in all lower classes, or in class 1 any earlier
// neighbour. That never stands in another's way, so the first that can come is taken.
bool connects(const SmallGraph& graph, const Classes& classes, int k, Set start, Order& order) {
  Classes seen_from{};
  Set placed = 0;
  Set seen = 0;
  const auto place = [&](Set set) {
    order.append(set);
    placed |= set;
    const Set neighbors = graph.neighbors_of_any(set);
    seen |= neighbors;
    return neighbors;
  };
  order.size = 0;
  seen_from[0] = place(start);
  for (Set before = 0; (placed & classes[k - 1]) == 0;) {
    if (placed == before) return false;
    before = placed;
    Set supported = seen;
    for (int c = 0; c < k; ++c) {
      seen_from[c] |= place(supported & classes[c] & ~placed);
      supported &= seen_from[c];
    }
  }
  while (const Set left = graph.whole().vertices & ~placed)
    place((seen & left) != 0 ? seen & left : lowest(left));
  return true;
}

// First-fit's lowest class is a maximal independent set, and the others colour what is left. This
// tries all ways to choose the classes below k, with the rest as class k.
bool peels_connected(const SmallGraph& graph, Rest rest, Classes& classes, int chosen, int k,
                     Work& work) {
  if (--work.steps_left < 0 || !has_stair(graph, rest, k - chosen)) return false;
  if (chosen < k - 1) {
    return peel(graph, rest, rest.vertices, 0, [&](Rest left) {
      classes[chosen] = rest.vertices ^ left.vertices;
      return peels_connected(graph, left, classes, chosen + 1, k, work);
    });
  }
  classes[chosen] = rest.vertices;
  Order order;
  for (Set starts = classes[0]; starts != 0; starts &= starts - 1) {
    if (!connects(graph, classes, k, lowest(starts), order)) continue;
    work.colors = confirmed(graph, order, Rule::connected_first_fit, k);
    return true;
  }
  return false;
}

bool is_colorable(const SmallGraph& graph, Rest rest, int colors, Work& work) {
  if (colors == 0) return rest.vertices == 0;
  // A vertex with fewer neighbours than colours can be coloured last.
  while (const Set low = rest.vertices & ~at_least(rest.degrees, colors))
    rest = graph.without(rest, lowest(low));
  // Giving up counts as a colouring, so that it proves no lower bound.
  if (rest.vertices == 0 || --work.steps_left < 0) return true;
  if (colors == 1) return false;
  // The class of any one vertex can be made maximal.
  const Set v = with_most(rest.degrees, rest.vertices);
  rest = graph.without(rest, v);
  return peel(graph, rest, rest.vertices & ~graph.neighbors(v), 0,
              [&](Rest left) { return is_colorable(graph, left, colors - 1, work); });
}

}  // namespace

bool connected_at_least(const SmallGraph& graph, int k, Work& work) {
  // The search for Γ refutes much faster.
  if (!grundy_at_least(graph, k, work)) return false;
  Classes classes{};
  return peels_connected(graph, graph.whole(), classes, 0, k, work);
}

bool chromatic_at_least(const SmallGraph& graph, int k, Work& work) {
  return !is_colorable(graph, graph.whole(), k - 1, work);
}

}  // namespace grundy::small
