#include "cli/commands.hpp"
#include "cli/task_command.hpp"

namespace grundy::cli {

Command rate_command() {
  return task_command(
      Task::rate,
      {.name = "rate",
       .summary = "count the successes in a fixed number of the paper's random trials",
       .examples = {"grundy rate graph.col --problem partial -k 4 --trials 1e7 --preset paper"},
       .run = [](const Arguments& arguments) { return run_task("rate", arguments); }});
}

}  // namespace grundy::cli
