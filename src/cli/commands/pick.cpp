#include <exception>
#include <new>
#include <string>

#include "cli/census_run.hpp"
#include "cli/commands.hpp"
#include "cli/terminal.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy::cli {
namespace {

constexpr int kExitNonePicked = 1;
constexpr int kExitOnlyOpen = 3;

int run_pick(const Arguments& arguments) try {
  if (!arguments.has("where")) throw InputError("--where is required; see 'grundy pick --help'");
  const CensusRun run = run_census(arguments, true);
  if (run.failure) std::rethrow_exception(run.failure);
  if (interrupted()) return kExitInterrupted;
  if (run.table.counts.met() > 0) return kExitOk;
  return run.table.counts.open > 0 ? kExitOnlyOpen : kExitNonePicked;
} catch (const std::bad_alloc&) {
  throw InputError("out of memory");
} catch (const std::exception& error) {
  // As with grep, no failure may pass for "there is none".
  throw InputError(error.what());
}

}  // namespace

Command pick_command() {
  return census_command(
      {.name = "pick",
       .summary = "print the graphs that meet a condition",
       .examples = {"nauty-geng -f 11 | grundy pick - --where 'grundy < min_degree + 1'",
                    "nauty-geng 8 | grundy pick - --where 'partial >= grundy + 2' --first"},
       .flags = {{"first", "", "stop at the first graph that meets the condition"}},
       .run = run_pick,
       .details = "Exit status: 0 if a graph meets the condition, 1 if none does, 3 if none was "
                  "found but some\nare open, 2 after an error, and 130 after Ctrl-C."});
}

}  // namespace grundy::cli
