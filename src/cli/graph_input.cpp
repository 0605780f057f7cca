#include "cli/graph_input.hpp"

#include <string>

#include "cli/terminal.hpp"

namespace grundy::cli {

Positional graph_positional() { return {"GRAPH", "a graph file, or - for standard input"}; }

std::vector<Flag> with_read_flags(std::vector<Flag> flags) {
  for (const ReadOption& option : read_option_table()) {
    flags.push_back(
        {flag_name(option.key), std::string(option.value_name), std::string(option.help)});
  }
  return flags;
}

ReadOptions read_options(const Arguments& arguments) {
  ReadOptions options;
  options.warn = warn;
  options.before_waiting = flush_output;
  if (!arguments.has("json"))
    options.tell = [](const std::string& line) { say("grundy: " + line); };
  for (const ReadOption& option : read_option_table()) {
    if (const auto value = arguments.text(flag_name(option.key)))
      options.settings.emplace_back(option.key, *value);
  }
  return options;
}

}  // namespace grundy::cli
