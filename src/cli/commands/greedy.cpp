#include <cstdint>
#include <iostream>
#include <string>

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/graph_input.hpp"
#include "cli/record_text.hpp"
#include "cli/task_command.hpp"
#include "cli/terminal.hpp"
#include "grundy/catalog/greedy_overview.hpp"

namespace grundy::cli {
namespace {

Json overview_with_progress(const Instance& instance, const Request& request) {
  // Only while searching: a Ctrl-C that meets a read ends the program at once.
  const InterruptCatcher catcher;
  ProgressLine line;
  const auto show = [&](int lower, int upper) {
    line.show(fmt::format("{} ≤ Γ ≤ {}", lower, upper));
  };
  return greedy_overview(instance, request, {.warn = warn, .bounds = show});
}

int run_greedy(const Arguments& arguments) {
  Request request;
  try {
    request = parse_greedy_request(typed_options(arguments, greedy_options()));
  } catch (const OptionError& error) {
    throw InputError(spelling(error.key) + ": " + error.what());
  }
  const auto out = arguments.text("out");
  if (out && !out->ends_with(".svg")) throw InputError("--out: '" + *out + "' must end in .svg");

  const std::string path = arguments.all("GRAPH").front();
  GraphReader reader(path, read_options(arguments));
  bool failed = false;
  for (std::uint64_t index = 0; !interrupted(); ++index) {
    const Stopwatch reading;
    auto graph = reader.next();
    if (out && (!graph || reader.next())) {
      throw InputError(fmt::format("{} has {}, and --out takes one", path,
                                   graph ? "several graphs" : "no graph"));
    }
    if (!graph) break;
    const double read_seconds = reading.seconds();
    Json record = overview_with_progress({std::move(*graph)}, request);
    failed |= record["status"] == "out-of-memory";
    const std::string source = add_source(record, path, index, read_seconds);
    if (!reader.doubt().empty()) record["doubt"] = reader.doubt();
    std::cout << (arguments.has("json") ? to_line(record) + "\n"
                                        : record_title(record, source) + greedy_table(record));
    flush_output();
    if (!out) continue;
    save_file(*out, greedy_svg(record));
    break;
  }
  return failed ? kExitFailed : kExitOk;
}

}  // namespace

Command greedy_command() {
  std::vector<Flag> flags = flags_of(greedy_options());
  flags.push_back({"out", "FILE", "also draw the table, as an .svg file"});
  flags.push_back({"json", "", "one JSON record a line, with the orders and the witness"});
  return {.name = "greedy",
          .summary = "set the worst case of greedy colouring beside the usual and random orders",
          .examples = {"grundy greedy ranges.col --out colours.svg",
                       "grundy greedy ranges.col --json | grundy draw ranges.col - --out why.svg"},
          .positionals = {graph_positional()},
          .flags = with_read_flags(std::move(flags)),
          .run = run_greedy,
          .details =
              "Gives a clique, the colours that first-fit uses on six usual orders and on random "
              "ones,\nthe Grundy number or bounds on it, and a small subgraph that causes it."};
}

}  // namespace grundy::cli
