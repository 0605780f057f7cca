// What `grundy export` prints of a comparison.
#pragma once

#include <functional>
#include <string_view>

#include "grundy/sweep/compare/comparison.hpp"

namespace grundy {

// Takes a line without its end.
using PrintLine = std::function<void(std::string_view line)>;

// The chosen records as CSV that pandas, R and spreadsheets open as it is. A nested object gives a
// column for each member, as in `phases.trials`. Orders and other lists of vertices are left out.
void print_csv(Comparison& comparison, const PrintLine& print);

// What the package grundy_report reads. The first line is {schema, problems, sweeps, variants,
// warnings, cautions, contradictions}. Each further line is [the sweep's number, the variant's
// number, whether the filter chose it, the time limit that its config now gives it or 0, the
// record].
void print_report_input(Comparison& comparison, const PrintLine& print);

}  // namespace grundy
