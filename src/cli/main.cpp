#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <iostream>
#include <new>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/terminal.hpp"
#include "grundy/support/build_info.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/suggest.hpp"

namespace grundy::cli {
namespace {

std::vector<Command> all_commands() {
  // clang-format off
  return {
      solve_command(),
      greedy_command(),
      rate_command(),
      estimate_command(),
      decompose_command(),
      verify_command(),
      draw_command(),
      report_command(),

      count_command(),
      pick_command(),
      sum_command(),

      info_command(),
      convert_command(),
      generate_command(),

      run_command(),
      status_command(),
      export_command(),
      rerun_command(),
      schema_command(),
      worker_command(),
      slurm_task_command(),
  };
  // clang-format on
}

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "grundy: how badly can greedy graph colouring go?\n\nUsage: grundy COMMAND "
      "[OPTIONS]\n\nCommands:\n";
  for (const Command& command : commands) {
    if (!command.hidden) text += fmt::format("  {:<11}{}\n", command.name, command.summary);
  }
  return text +
         "\nExample:\n  grundy generate queen rows=5 columns=5 | grundy solve -\n\n"
         "'grundy COMMAND --help' gives a command's options; 'grundy --version' the version.\n";
}

// Refuses an unknown flag before the parser takes its value for a positional.
void check_flags(const Command& command, const std::vector<std::string>& words) {
  std::vector<std::string> spellings{"--help"};
  for (const Flag& flag : command.flags) spellings.push_back(spelling(flag.name));
  for (const std::string& word : words) {
    if (word == "--") return;
    const std::string typed = word.substr(0, word.find('='));
    if (!typed.starts_with("--") || std::ranges::count(spellings, typed) > 0) continue;
    throw InputError(fmt::format("unknown option '{}': {}", typed,
                                 suggest(typed, {spellings.begin(), spellings.end()})));
  }
}

int run_command(const Command& command, std::vector<std::string> words) {
  // Every value stays text here: CLI11's own numbers wrap around and read 010 as 8.
  CLI::App app(command.summary, "grundy " + command.name);
  std::vector<std::pair<std::string, CLI::Option*>> options;
  for (const Positional& positional : command.positionals) {
    CLI::Option* option =
        app.add_option(positional.name, positional.help)->required(positional.required);
    if (positional.many) option->expected(1, -1)->allow_extra_args()->take_all();
    options.emplace_back(positional.name, option);
  }
  for (const Flag& flag : command.flags) {
    std::string names = spelling(flag.name);
    // --k is what a reader of configs would type.
    if (flag.name.size() == 1) {
      std::ranges::replace(words, "-" + names, names);
    }
    CLI::Option* option = flag.value_name.empty()
                              ? app.add_flag(names)->disable_flag_override()
                              : app.add_option(names)->type_name(flag.value_name);
    if (flag.repeats) option->take_all();
    options.emplace_back(flag.name, option->description(flag.help));
  }
  std::string footer = command.details.empty() ? "" : command.details + "\n\n";
  footer += command.examples.size() == 1 ? "Example:" : "Examples:";
  for (const std::string& example : command.examples) footer += "\n  " + example;
  app.footer(footer);

  check_flags(command, words);
  try {
    std::ranges::reverse(words);
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    std::cout << app.help();
    return kExitOk;
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see 'grundy {} --help'", error.what(), command.name));
  }
  Arguments arguments;
  for (const auto& [name, option] : options) {
    if (option->count() > 0) arguments.set(name, option->results());
  }
  return command.run(arguments);
}

int run_program(std::vector<std::string> words) {
  const std::vector<Command> commands = all_commands();
  if (words.empty()) {
    std::cerr << overview(commands);
    return kExitBadInput;
  }
  if (words[0] == "help" && words.size() > 1) words = {words[1], "--help"};
  const std::string name = words[0];
  if (name == "help" || name == "--help" || name == "-h") {
    std::cout << overview(commands);
    return kExitOk;
  }
  if (name == "--version") {
    const BuildInfo build = build_info();
    std::cout << fmt::format("grundy {} (commit {}, {})\n", build.version, build.commit,
                             build.compiler);
    return kExitOk;
  }
  std::vector<std::string_view> known;
  for (const Command& command : commands) {
    if (command.name == name) return run_command(command, {words.begin() + 1, words.end()});
    if (!command.hidden) known.push_back(command.name);
  }
  if (name.starts_with('-')) known = {"--help", "--version"};
  throw InputError(fmt::format("unknown command '{}': {}", name, suggest(name, known)));
}

// nlohmann_json's destructors allocate, and no handler can catch it if that fails.
void report_memory_at_termination() {
  static const std::terminate_handler usual = std::set_terminate([] {
    try {
      if (std::current_exception()) throw;
    } catch (const std::bad_alloc&) {
      std::fflush(stdout);
      std::fputs("grundy: error: out of memory\n", stderr);
      std::_Exit(kExitFailed);
    } catch (...) {
      usual();
    }
    usual();
  });
}

}  // namespace
}  // namespace grundy::cli

int main(int argc, char** argv) {
  using namespace grundy::cli;
  // A closed pipe ends the program quietly, whatever the parent left this signal at.
  std::signal(SIGPIPE, SIG_DFL);
  report_memory_at_termination();
  try {
    const int status = run_program({argv + 1, argv + argc});
    flush_output();
    return status;
  } catch (const grundy::InputError& error) {
    say(std::string("grundy: error: ") + error.what());
    return kExitBadInput;
  } catch (const std::bad_alloc&) {
    say("grundy: error: out of memory");
  } catch (const std::exception& error) {
    say(std::string("grundy: error: ") + error.what());
  }
  return kExitFailed;
}
