#include "cli/commands.hpp"
#include "cli/task_command.hpp"

namespace grundy::cli {

Command decompose_command() {
  return task_command(
      Task::decompose,
      {.name = "decompose",
       .summary = "run the paper's degree reduction: a certificate, or bicliques",
       .examples = {"grundy decompose graph.col -k 5 --json > bicliques.json"},
       .run = [](const Arguments& arguments) { return run_task("decompose", arguments); }});
}

}  // namespace grundy::cli
