// What `solve`, `rate`, `estimate` and `decompose` share: options in, one result for each graph
// out.
#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "grundy/catalog/options.hpp"
#include "grundy/catalog/request.hpp"

namespace grundy::cli {

// The options' flags, and what was typed for them as parse_request takes it.
std::vector<Flag> flags_of(const std::vector<Option>& options);
Json typed_options(const Arguments& arguments, const std::vector<Option>& options);

// The command with the GRAPH argument, and the flags and algorithms that the catalog has for the
// task. The command's name is the task's.
Command task_command(Task task, Command command);

int run_task(const std::string& task, const Arguments& arguments);

}  // namespace grundy::cli
