#include "cli/commands.hpp"
#include "cli/task_command.hpp"

namespace grundy::cli {

Command solve_command() {
  return task_command(
      Task::solve,
      {.name = "solve",
       .summary = "find a graph's Grundy, partial or connected Grundy number, or decide if it is "
                  "at least k",
       .examples =
           {"grundy solve queen8_8.col --time-limit 5",
            "grundy solve graph.col --problem partial -k 4 --algorithm deterministic",
            "grundy solve graph.col --proof graph.proof && grundy-check graph.col graph.proof",
            "nauty-geng 7 | grundy solve - --json"},
       .run = [](const Arguments& arguments) { return run_task("solve", arguments); }});
}

}  // namespace grundy::cli
