#include "grundy/sweep/compare/export.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

#include "cli/commands.hpp"
#include "cli/sweep_output.hpp"
#include "grundy/formats/text/words.hpp"

namespace grundy::cli {
namespace {

void print_exported_line(std::string_view line) {
  const bool written = std::fwrite(line.data(), 1, line.size(), stdout) == line.size();
  if (!written || std::fputc('\n', stdout) == EOF) flush_output();
}

int run_export(const Arguments& arguments) {
  const bool for_report = arguments.has("for-report");
  Comparison comparison(
      arguments.all("DIR"),
      {arguments.has("all"), for_report || arguments.has("apart"), Filter(arguments.all("where"))});
  static std::array<char, 1 << 16> buffer;
  std::setvbuf(stdout, buffer.data(), _IOFBF, buffer.size());
  if (for_report) {
    print_report_input(comparison, print_exported_line);
    return kExitOk;
  }

  warn_of(comparison, arguments.all("DIR"));
  std::uint64_t missing = 0;
  bool any = false;
  for (const Comparison::Sweep& sweep : comparison.sweeps()) {
    missing += sweep.missing.size();
    any = any || std::ranges::count(sweep.chosen, true) > 0;
  }
  if (missing > 0) warn("the sweep is unfinished: no record for " + counted(missing, "run"));
  if (!any && arguments.has("where")) warn("--where: no record meets the conditions");
  if (arguments.has("json")) {
    comparison.for_each_row([](const Comparison::Row& row) {
      if (row.chosen) print_exported_line(row.record.text());
    });
  } else {
    print_csv(comparison, print_exported_line);
  }
  return report_contradictions(comparison.contradictions()) ? kExitFailed : kExitOk;
}

}  // namespace

Command export_command() {
  return {
      "export",
      "print the records of sweeps as CSV",
      {"grundy export runs/quickstart > quickstart.csv", "grundy export shard1 shard2 --json"},
      {{"DIR", "sweep folders, or .jsonl files of records", true}},
      {{"json", "", "one whole record a line, with its order, instead of CSV"},
       {"all", "", "also the records of earlier configs, and of graphs since edited"},
       where_flag(),
       {"apart", "",
        "keep the records of sweeps that made the same runs, as variants of their own"},
       {"for-report", "", "print what the report's scripts read"}},
      run_export,
      "Shards and Slurm tasks are merged, each run comes once, and the pieces of a split run\n"
      "are summed. Text that a spreadsheet would take for a formula gets an apostrophe in front."};
}

}  // namespace grundy::cli
