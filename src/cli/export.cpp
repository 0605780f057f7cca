#include <array>
#include <cstdio>

#include "cli/commands.hpp"
#include "cli/sweep_output.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/sweep/store/csv_table.hpp"
#include "grundy/sweep/store/results.hpp"

namespace grundy::cli {
namespace {

void print_exported(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) < text.size()) flush_output();
}

int run_export(const Arguments& arguments) {
  Results results(arguments.all("DIR"), arguments.has("all"));
  for (const std::string& warning : results.warnings()) warn(warning);
  if (!results.missing().empty()) {
    warn("the sweep is unfinished: no record for " + counted(results.missing().size(), "run"));
  }
  static std::array<char, 1 << 16> buffer;
  std::setvbuf(stdout, buffer.data(), _IOFBF, buffer.size());
  if (arguments.has("json")) {
    results.for_each_line([](std::string_view line) {
      print_exported(line);
      print_exported("\n");
    });
  } else {
    CsvTable table;
    results.for_each_line([&](std::string_view line) { table.survey(line); });
    print_exported(table.header());
    results.for_each_line([&](std::string_view line) { print_exported(table.row(line)); });
  }
  return report_contradictions(results.tally()) ? kExitFailed : kExitOk;
}

}  // namespace

Command export_command() {
  return {
      "export",
      "print the records of sweeps as CSV",
      {"grundy export runs/quickstart > quickstart.csv", "grundy export shard1 shard2 --json"},
      {{"DIR", "sweep folders, or .jsonl files of records", true}},
      {{"json", "", "one whole record a line, with its order, instead of CSV"},
       {"all", "", "also the records of earlier configs, and of graphs since edited"}},
      run_export,
      "Shards and Slurm tasks are merged, each run comes once, and the pieces of a split run\n"
      "are summed. Text that a spreadsheet would take for a formula gets an apostrophe in front."};
}

}  // namespace grundy::cli
