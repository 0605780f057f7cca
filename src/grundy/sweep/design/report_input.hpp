// What `grundy export --for-report` prints, and scripts/grundy_report reads.
#pragma once

#include <functional>
#include <string_view>

#include "grundy/sweep/design/design.hpp"

namespace grundy {

// The first line is {schema, sweeps, variants, warnings, cautions, contradictions}. Each further
// line is [the sweep's number, the variant's number, whether the filter chose it, the time limit
// that its config now gives it or 0, the record].
void print_report_input(Design& design, const std::function<void(std::string_view line)>& print);

}  // namespace grundy
