// Derandomized colour coding for both problems: the preset chooses the family of colourings.
#pragma once

#include "grundy/by_class/class_search.hpp"
#include "grundy/color_coding/universal_colorings.hpp"
#include "grundy/families/union_bound.hpp"
#include "grundy/support/preset.hpp"

namespace grundy {

namespace detail {

// The paper's preset takes from the shape only how many vertices a witness has.
template <class Method>
auto search_universal(const Method& method, const WitnessShape& shape, const SearchPlan& plan,
                      const Execution& execution) {
  const Stopwatch clock;
  const UniversalColorings source(shape.graph.n(), shape.vertices_below(shape.k() + 1), shape.k(),
                                  plan.piece, plan.sample);
  const double family_seconds = clock.seconds();
  auto found = search_colorings(method, source, true, plan.memory_bytes, execution);
  found.summary.family_seconds = family_seconds;
  found.summary.coloring_family = source.kind();
  if (found.summary.complete) found.summary.finish(plan.piece, source.fingerprint());
  return found;
}

}  // namespace detail

// Method is as for search_colorings.
template <class Method>
auto search_deterministic(const Method& method, const WitnessShape& shape, Preset preset,
                          const SearchPlan& plan, const Execution& execution) {
  const bool by_class = preset == Preset::tuned && shape.k() > 1;
  auto found = by_class ? search_by_class(method, shape, plan, execution)
                        : detail::search_universal(method, shape, plan, execution);
  const Vertex n = shape.graph.n();
  found.summary.union_bound_log10 =
      by_class ? class_union_bound_log10(n, shape.sizes)
               : universal_union_bound_log10(n, shape.vertices_below(shape.k() + 1), shape.k());
  // Pieces do not add up if they numbered the vertices differently, or are of different splits.
  if (auto& order = found.summary.exhausted_order)
    order = stream_seed(stream_seed(*order, shape.fingerprint()), plan.piece.count);
  return found;
}

}  // namespace grundy
