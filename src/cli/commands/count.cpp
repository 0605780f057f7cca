#include <exception>
#include <iostream>
#include <optional>

#include <fmt/format.h>

#include "cli/census_run.hpp"
#include "cli/commands.hpp"
#include "grundy/census/parts.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy::cli {
namespace {

std::optional<census::PartNumber> part_number_of(const Arguments& arguments) {
  const auto typed = arguments.text("part");
  if (!typed) return std::nullopt;
  if (arguments.has("csv") || arguments.has("latex"))
    throw InputError("--part writes JSON; give --csv or --latex to 'grundy sum'");
  if (const auto number = census::parse_part_number(*typed)) return number;
  throw InputError(
      fmt::format("--part: expected I/N as for geng, with I from 0 to N - 1, not '{}'", *typed));
}

int run_count(const Arguments& arguments) {
  census::TableWriter* const writer = table_writer(arguments);
  const auto part = part_number_of(arguments);
  const CensusRun run = run_census(arguments, false);
  if (!run.failure || run.table.counts.graphs > 0) {
    std::cout << (part ? census::part_line({*part, run.first_graph, run.table})
                       : writer(run.table, arguments.has("examples")));
  }
  if (run.failure) std::rethrow_exception(run.failure);
  return run.table.complete ? kExitOk : kExitInterrupted;
}

}  // namespace

Command count_command() {
  return census_command(
      {.name = "count",
       .summary = "count many graphs by their invariants",
       .examples = {"nauty-geng 9 | grundy count - --by grundy,partial",
                    "nauty-geng -c 8 | grundy count - --by m --where 'grundy == chromatic' --latex",
                    "nauty-geng 11 3/16 | grundy count - --by grundy --part 3/16 > 3.json"},
       .flags = with_table_flags(
           {{"by", "A,B", "the invariants whose values make a row", true},
            {"part", "I/N", "the graphs are part I of N, from 0; write a file for 'grundy sum'"}}),
       .run = run_count});
}

}  // namespace grundy::cli
