// What the commands about sweeps print alike.
#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "grundy/sweep/compare/comparison.hpp"
#include "grundy/sweep/run/recorder.hpp"

namespace grundy::cli {

// Messages and a progress bar on standard error.
SweepListener terminal_listener();

// --where, of `run`, `export` and `report`.
Flag where_flag();

// Says the warnings and cautions of the comparison, which was read from these paths.
void warn_of(Comparison& comparison, const std::vector<std::string>& paths);

Json totals_json(const Totals& totals);

// A line with its end, or nothing where no run asked for a proof.
std::string proofs_text(const Totals& totals);

// Says the first few contradictions on standard error. False where there are none.
bool report_contradictions(const std::vector<std::string>& found);

// Reports contradictions too. After a stop signal it is 128 plus the signal, as in a shell.
int sweep_exit_status(const Totals& totals);

}  // namespace grundy::cli
