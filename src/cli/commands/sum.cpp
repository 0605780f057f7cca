#include <iostream>

#include <fmt/format.h>

#include "cli/census_run.hpp"
#include "cli/commands.hpp"
#include "cli/terminal.hpp"
#include "grundy/census/parts.hpp"
#include "grundy/formats/text/words.hpp"

namespace grundy::cli {
namespace {

int run_sum(const Arguments& arguments) {
  census::TableWriter* const writer = table_writer(arguments);
  const census::CountTable table = census::sum_parts(arguments.all("PARTS"), warn);
  if (table.counts.open > 0)
    warn(fmt::format("{} stayed open", counted(table.counts.open, "graph")));
  std::cout << writer(table, arguments.has("examples"));
  return kExitOk;
}

}  // namespace

Command sum_command() {
  return {.name = "sum",
          .summary = "add up the parts of a count, and check that each is there once",
          .examples = {"grundy sum parts/*.json --latex"},
          .positionals = {{"PARTS", "the files that 'grundy count --part' wrote", true}},
          .flags = with_table_flags({}),
          .run = run_sum};
}

}  // namespace grundy::cli
