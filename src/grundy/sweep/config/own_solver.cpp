#include "grundy/sweep/config/own_solver.hpp"

#include <algorithm>

#include "grundy/support/input_error.hpp"
#include "grundy/support/suggest.hpp"
#include "grundy/sweep/config/config_parts.hpp"
#include "grundy/sweep/config/file_pattern.hpp"
#include "grundy/sweep/config/solver_files.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {
namespace {

void check_program(const ConfigNode& word, const Json& solver,
                   const std::filesystem::path& folder) {
  const std::string program = word.word();
  if (solver_program(solver, program, folder)) return;
  std::error_code ignored;
  const bool there = std::filesystem::is_regular_file(folder / program, ignored);
  word.fail("cannot run '" + program + "': " +
            (find_program("./" + program, folder) ? "did you mean './" + program + "'?"
             : there                              ? "it is not executable"
             : program.find(' ') != std::string::npos
                 ? "give each argument as an item of its own"
                 : "it is neither on PATH nor, from the config's folder, a file"));
}

Json read_environment(const ConfigNode& node) {
  if (!node.json().is_object()) node.fail(R"(expected an object, such as {"OMP_NUM_THREADS": 1})");
  Json variables = Json::object();
  for (const auto& member : node.json().items()) {
    const std::string& name = member.key();
    if (name.empty() || name.find_first_of(std::string_view("=\0", 2)) != std::string::npos) {
      node.fail("a variable's name must not be empty or hold '='");
    }
    if (name != "comment") variables[name] = node.at(name).word();
  }
  return variables;
}

Json read_source_patterns(const ConfigNode& node, const std::filesystem::path& folder) {
  Json patterns;
  for (const ConfigNode& item : node.items()) {
    patterns.push_back(item.text());
    try {
      if (!folder.empty()) match_files(folder, patterns.back());
    } catch (const InputError& error) {
      item.fail(error.what());
    }
  }
  return patterns;
}

}  // namespace

Json read_own_solver(const ConfigNode& entry, const std::filesystem::path& folder) {
  const ConfigNode words = entry.at("command");
  if (!words.json().is_array()) {
    words.fail(
        R"(expected a list of arguments, such as ["./solver", "{graph}"]; no shell is used)");
  }
  Json solver;
  for (const ConfigNode& word : words.items()) solver["command"].push_back(word.word());

  std::string format = "dimacs";
  if (const auto node = entry.find("graph_format")) {
    format = node->text();
    if (std::ranges::count(kSolverFormats, format) == 0)
      node->fail(suggest(format, kSolverFormats));
  }
  if (const auto parameters = entry.find("parameters")) {
    for (const KeyList& taken : {kSolverOptionKeys, KeyList{"task", "graph", "n", "m"}}) {
      for (const std::string_view key : taken) {
        if (const auto node = parameters->find(key)) node->fail("this placeholder is built in");
      }
    }
  }
  solver["graph_format"] = format;
  if (const auto node = entry.find("env")) solver["env"] = read_environment(*node);
  if (const auto node = entry.find("exit_codes")) {
    for (const ConfigNode& code : node->items()) solver["exit_codes"].push_back(code.count(0, 255));
  }
  if (const auto node = entry.find("sources")) {
    solver["sources"] = read_source_patterns(*node, folder);
  }
  if (!folder.empty()) check_program(words.items()[0], solver, folder);
  return solver;
}

std::string solver_label(const Json& solver) {
  std::string label;
  for (const Json& word : solver["command"]) {
    const std::string text = word;
    if (text.find('{') != std::string::npos) continue;
    label += label.empty() ? std::filesystem::path(text).filename().string() : " " + text;
  }
  const Json parameters = solver.value("parameters", Json::object());
  for (const auto& member : parameters.items()) {
    label += " " + member.key() + "=" + word_of(member.value());
  }
  return label;
}

Json solver_placeholders(const Json& options, const Json& solver, const std::string& graph_file,
                         std::uint64_t n, std::uint64_t m) {
  Json values = {{"graph", graph_file}, {"n", n}, {"m", m}};
  values.update(members_named(options, kSolverOptionKeys));
  values.update(solver.value("parameters", Json::object()));
  return values;
}

}  // namespace grundy
