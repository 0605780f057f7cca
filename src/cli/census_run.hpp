// What `count` and `pick` share: their flags, and going through the graphs.
#pragma once

#include <exception>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "grundy/census/count_table.hpp"

namespace grundy::cli {

// Adds the graphs' files, the common flags and the list of invariants.
Command census_command(Command command);

struct CensusRun {
  census::CountTable table;
  std::string first_graph;
  std::exception_ptr failure;  // what ended it early; the table has the graphs before that
};

// Prints the graphs that meet the condition if `print_met`. Says on standard error how many stayed
// open, and whether Ctrl-C ended it.
CensusRun run_census(const Arguments& arguments, bool print_met);

// The flags that choose how counts are written, and their choice.
std::vector<Flag> with_table_flags(std::vector<Flag> flags);
census::TableWriter* table_writer(const Arguments& arguments);

}  // namespace grundy::cli
