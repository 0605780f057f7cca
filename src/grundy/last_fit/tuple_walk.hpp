// The tuples (Y_1, ..., Y_k) of the classes' listed choices. The walk goes class by class, the
// shortest lists first, and carries the candidates that every chosen set leaves. A prefix dies when
// some class has none of them, and then stands for all its tuples. A large product is spread over
// the workers by its first few classes.
#pragma once

#include <array>

#include "grundy/color_coding/color_planes.hpp"
#include "grundy/engine/search.hpp"
#include "grundy/last_fit/candidates.hpp"

namespace grundy {

// For each class, a place in its list.
using Tuple = std::array<std::size_t, kMostColors>;

// No list is empty. A hit gives a tuple that leaves a candidate of each class that is asked for.
// `left` is scratch.
Visit walk_tuples(const Candidates& candidates, std::span<const ChoiceList* const> lists,
                  const Execution& execution, Pace& pace, BitRows& left, TupleCounters& counters,
                  Tuple& found);

}  // namespace grundy
