#include "cli/commands.hpp"
#include "cli/task_command.hpp"

namespace grundy::cli {

Command estimate_command() {
  return task_command(
      Task::estimate,
      {.name = "estimate",
       .summary = "estimate a success rate or a running time that is too extreme to measure",
       .examples = {"grundy estimate graph.col -k 7 --preset paper --time-limit 5",
                    "grundy estimate graph.col -k 5 --algorithm deterministic"},
       .run = [](const Arguments& arguments) { return run_task("estimate", arguments); }});
}

}  // namespace grundy::cli
