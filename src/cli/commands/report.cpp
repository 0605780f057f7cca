#include "cli/commands.hpp"
#include "cli/python.hpp"
#include "cli/sweep_output.hpp"

namespace grundy::cli {
namespace {

int run_report(const Arguments& arguments) {
  std::vector<std::string> words;
  for (const std::string flag : {"out", "formats"}) {
    if (const auto value = arguments.text(flag)) words.push_back("--" + flag + "=" + *value);
  }
  for (const std::string& condition : arguments.all("where"))
    words.push_back("--where=" + condition);
  words.emplace_back("--");
  for (const std::string& folder : arguments.all("DIR")) words.push_back(folder);
  exec_plot_script(std::move(words));
}

}  // namespace

Command report_command() {
  return {
      .name = "report",
      .summary = "turn sweeps into a page, figures and tables",
      .examples = {"grundy report runs/quickstart",
                   "grundy report runs/before runs/after --out runs/comparison --formats pdf"},
      .positionals = {{.name = "DIR", .help = "a folder that 'grundy run' wrote", .many = true}},
      .flags = {{"out", "DIR", "where to write (default: the first DIR)"},
                {"formats", "LIST", "of the figure files: pdf,svg,png (default), fewer, or none"},
                where_flag()},
      .run = run_report,
      .details = "Writes report.html, figures/ and tables/. GRUNDY_PYTHON names the interpreter.",
  };
}

}  // namespace grundy::cli
