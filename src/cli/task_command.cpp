#include "cli/task_command.hpp"

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <system_error>

#include <fmt/format.h>

#include "cli/graph_input.hpp"
#include "cli/graph_stream.hpp"
#include "cli/terminal.hpp"
#include "grundy/catalog/algorithm.hpp"
#include "grundy/catalog/options.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/support/numbers.hpp"

namespace grundy::cli {
namespace {

// Text that is not of the option's kind stays text, for parse_request to refuse.
Json typed_value(const Option& option, const std::string& text) {
  if (option.kind == Option::Kind::count) {
    if (const auto count = parse_count(text)) return *count;
  } else if (option.kind == Option::Kind::real) {
    if (const auto real = parse_real(text)) return *real;
  } else if (option.kind == Option::Kind::boolean && (text == "true" || text == "false")) {
    return text == "true";
  }
  return text;
}

Request request_of(const std::string& task, const Arguments& arguments) {
  Json options{{"task", task}};
  if (arguments.has("bicliques")) options["structure"] = "given";
  options.update(typed_options(arguments, option_table()));
  try {
    Request request = parse_request(options);
    const Json resolved = resolved_options(request);
    for (const auto& [key, value] : options.items()) {
      // Scripts pass a seed and a preset to every algorithm alike.
      if (resolved.contains(key) || key == "seed" || key == "preset" || value == "none") continue;
      warn(
          fmt::format("{} has no effect on algorithm '{}' here", spelling(key), request.algorithm));
    }
    if (arguments.has("bicliques") != (request.structure == Structure::given)) {
      throw InputError(
          "--bicliques FILE and --structure given go together, with --problem partial and one of "
          "the paper's algorithms");
    }
    return request;
  } catch (const OptionError& error) {
    throw InputError(spelling(error.key) + ": " + error.what());
  }
}

// The value of --proof, or nothing.
std::string proof_path_of(const Arguments& arguments) {
  const auto path = arguments.text("proof");
  if (!path) return "";
  std::error_code unknown;
  if (path->empty() || *path == "-" || std::filesystem::equivalent(*path, "/dev/stdout", unknown)) {
    throw InputError("--proof: expected a file name, since standard output has the record");
  }
  if (*path == "true" || *path == "false") {
    throw InputError(fmt::format("--proof: expected a file name, not '{}'", *path));
  }
  const std::string graph = arguments.all("GRAPH").front();
  if (std::filesystem::equivalent(*path, graph == "-" ? "/dev/stdin" : graph, unknown)) {
    throw InputError(fmt::format("--proof: {} is the graph, and would be overwritten", *path));
  }
  // A limit on file sizes then fails a write as a full disk does, and does not end the program.
  std::signal(SIGXFSZ, SIG_IGN);
  return *path;
}

}  // namespace

std::vector<Flag> flags_of(const std::vector<Option>& options) {
  std::vector<Flag> flags;
  for (const Option& option : options) {
    constexpr std::array kValueNames{"NAME", "N", "X", "true|false"};
    flags.push_back(
        {flag_name(option.key),
         option.key == "proof" ? "FILE" : kValueNames.at(static_cast<std::size_t>(option.kind)),
         std::string(option.help)});
  }
  return flags;
}

Json typed_options(const Arguments& arguments, const std::vector<Option>& options) {
  Json typed = Json::object();
  for (const Option& option : options) {
    if (const auto text = arguments.text(flag_name(option.key))) {
      typed[std::string(option.key)] =
          option.key == "proof" ? Json(true) : typed_value(option, *text);
    }
  }
  return typed;
}

Command task_command(Task task, Command command) {
  std::string algorithms = "Algorithms, by problem:";
  for (const Algorithm& row : algorithm_table()) {
    if (std::ranges::count(row.tasks, task) == 0) continue;
    for (const Problem problem : row.problems)
      algorithms += fmt::format("\n  {:<11}{:<15}{}", row_of(problem).name, row.name, row.help);
  }
  command.flags = flags_of(options_of_task(task));
  if (task != Task::decompose) {
    command.flags.push_back(
        {"bicliques", "FILE", "for --structure given, as decompose --json prints them"});
    command.details = algorithms;
  }
  command.flags.push_back({"json", "", "one JSON record a line"});
  command.flags = with_read_flags(std::move(command.flags));
  command.positionals = {graph_positional()};
  return command;
}

int run_task(const std::string& task, const Arguments& arguments) {
  const Request request = request_of(task, arguments);
  return answer_stream(
      {arguments.all("GRAPH").front(), read_options(arguments), arguments.text("bicliques"),
       arguments.has("json"), proof_path_of(arguments)},
      request);
}

}  // namespace grundy::cli
