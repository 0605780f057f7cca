#include <iostream>

#include "cli/commands.hpp"
#include "grundy/sweep/plan/config.hpp"

namespace grundy::cli {
namespace {

// A line for each definition keeps the file short and its changes readable.
void print_schema(const Json& value, int depth) {
  const std::string line = to_line(value);
  if (line.size() < 400 || !value.is_structured()) {
    std::cout << line;
    return;
  }
  std::cout << (value.is_object() ? "{" : "[");
  const char* separator = "\n";
  for (const auto& member : value.items()) {
    std::cout << std::exchange(separator, ",\n") << std::string(depth + 1, ' ');
    if (value.is_object()) std::cout << to_line(member.key()) << ": ";
    print_schema(member.value(), depth + 1);
  }
  std::cout << '\n' << std::string(depth, ' ') << (value.is_object() ? "}" : "]");
}

int run_schema(const Arguments& /*arguments*/) {
  print_schema(config_schema(), 0);
  std::cout << '\n';
  return kExitOk;
}

}  // namespace

Command schema_command() {
  return {.name = "schema",
          .summary = "print the JSON Schema of a config, for editors",
          .examples = {"grundy schema > configs/schema.json"},
          .run = run_schema};
}

}  // namespace grundy::cli
