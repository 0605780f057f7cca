// A set A fits a χ-independent B exactly when B avoids the labelled vertices that clash with a
// member of A. So a set that forbids all that another forbids is never the only one to fit.
#pragma once

#include "grundy/engine/budget.hpp"
#include "grundy/families/set_family.hpp"

namespace grundy {

// Leaves one set for each minimal forbidden set, counting only the labels z with most[z - 1] > 0,
// which B can have. A set is compared with the first `most_compared` that are kept, so a longer
// family may keep more.
void drop_dominated(const ColoredGraph& colored, SetFamily& family, std::span<const int> most,
                    std::size_t most_compared, Pace& pace);

}  // namespace grundy
