// The hidden commands of sweeps.
#include "grundy/sweep/run/worker.hpp"

#include "cli/commands.hpp"
#include "cli/sweep_output.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/numbers.hpp"
#include "grundy/sweep/run/slurm.hpp"

namespace grundy::cli {
namespace {

int run_slurm_task(const Arguments& arguments) {
  const auto task = parse_count(arguments.all("TASK").at(0));
  if (!task) throw InputError("TASK: expected the task's number in its array");
  const Totals totals =
      run_array_task(arguments.all("SUBMISSION").at(0), *task, terminal_listener());
  say(counted(totals.total, "run") + " made (" + totals.statuses_text() + ")");
  return sweep_exit_status(totals);
}

int run_worker(const Arguments& arguments) {
  serve_jobs({arguments.all("FOLDER").at(0), arguments.all("SCRATCH").at(0),
              arguments.text("OUT").value_or("")});
}

}  // namespace

Command worker_command() {
  return {.name = "worker",
          .summary = "do the runs that a sweep sends",
          .examples = {"(only 'grundy run' starts it)"},
          .positionals = {{"FOLDER", "the config's folder"},
                          {"SCRATCH", "a name for a temporary folder"},
                          {.name = "OUT", .help = "the sweep's folder", .required = false}},
          .run = run_worker,
          .hidden = true};
}

Command slurm_task_command() {
  return {.name = "slurm-task",
          .summary = "do one task of a job array that 'grundy run --slurm' submitted",
          .examples = {"grundy slurm-task runs/study/slurm/1 0"},
          .positionals = {{"SUBMISSION", "the submission's folder"}, {"TASK", "from 0"}},
          .run = run_slurm_task,
          .hidden = true};
}

}  // namespace grundy::cli
