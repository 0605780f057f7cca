// grundy run --dry-run
#pragma once

#include "grundy/sweep/run/sweep.hpp"

namespace grundy::cli {

// Prints the runs to do and what they cost at worst. Refuses what the real call would.
int list_runs(const Plan& plan, const SweepFolder& folder, const SweepSettings& settings,
              bool json);

}  // namespace grundy::cli
