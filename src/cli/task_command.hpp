// What `solve`, `rate`, `estimate` and `decompose` share: options in, one result for each graph
// out.
#pragma once

#include "cli/command.hpp"
#include "grundy/catalog/request.hpp"

namespace grundy::cli {

// The command with the GRAPH argument, and the flags and algorithms that the catalog has for the
// task. The command's name is the task's.
Command task_command(Task task, Command command);

int run_task(const std::string& task, const Arguments& arguments);

}  // namespace grundy::cli
