// The subcommands, each in the file of its name.
#pragma once

#include "cli/command.hpp"

namespace grundy::cli {

Command solve_command();
Command greedy_command();
Command rate_command();
Command estimate_command();
Command decompose_command();
Command count_command();
Command pick_command();
Command sum_command();
Command verify_command();
Command draw_command();
Command report_command();
Command info_command();
Command convert_command();
Command generate_command();
Command run_command();
Command status_command();
Command export_command();
Command rerun_command();
Command schema_command();
Command worker_command();
Command slurm_task_command();

}  // namespace grundy::cli
