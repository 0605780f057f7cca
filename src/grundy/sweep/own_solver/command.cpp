#include "grundy/sweep/own_solver/command.hpp"

#include <algorithm>
#include <fstream>

#include <fcntl.h>
#include <fmt/format.h>

#include "grundy/support/input_error.hpp"
#include "grundy/support/suggest.hpp"
#include "grundy/sweep/common/identity.hpp"
#include "grundy/sweep/common/job.hpp"
#include "grundy/sweep/system/file_pattern.hpp"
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

// The name of the placeholder that `text` starts with; empty where it starts with none.
std::string_view leading_placeholder(std::string_view text) {
  if (!text.starts_with('{')) return {};
  const std::size_t end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_0123456789", 1);
  if (end == std::string_view::npos || text[end] != '}' || text[1] <= '9') return {};
  return text.substr(1, end - 1);
}

using Path = std::filesystem::path;

// Programs that run the one that follows among their arguments.
bool is_launcher(const Path& word) {
  static const KeyList names = {"env",     "taskset", "numactl", "nice",    "ionice",   "chrt",
                                "timeout", "time",    "stdbuf",  "nohup",   "setsid",   "setarch",
                                "prlimit", "srun",    "mpirun",  "mpiexec", "valgrind", "exec"};
  return std::ranges::count(names, word.filename().string()) > 0;
}

// Other files that a command names may be its own output. The permissions tell nothing: on some
// file systems every file is executable.
bool is_code(const Path& file) {
  static const KeyList endings = {".py", ".sh", ".jar", ".jl", ".R", ".rb", ".pl", ".js", ".sage"};
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file, ignored)) return false;
  if (std::ranges::count(endings, file.extension().string()) > 0) return true;
  std::string start(4, '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), 4);
  return start.starts_with("#!") || start == "\177ELF";
}

std::string with_parameters(std::string word, const Json& solver) {
  const Json parameters = solver.value("parameters", Json::object());
  for (const auto& [name, value] : parameters.items()) {
    const std::string placeholder = "{" + name + "}";
    const std::size_t start = word.find(placeholder);
    if (start != std::string::npos) word.replace(start, placeholder.size(), word_of(value));
  }
  return word;
}

// The word may be a line for a shell, or --option=FILE.
void add_code_within(std::string_view word, const Path& folder, std::vector<Path>& files) {
  for (std::size_t start = 0, end = 0; start < word.size(); start = end + 1) {
    end = std::min(word.size(), word.find_first_of(" \t\n;|&()<>='\"`", start));
    const Path file = locate(folder, std::string(word.substr(start, end - start)));
    if (is_code(file)) files.push_back(file);
  }
}

std::vector<Path> solver_files(const Json& solver, const Path& folder) {
  std::vector<Path> files;
  bool program_follows = true;
  for (const Json& written : solver["command"]) {
    const std::string word = with_parameters(written, solver);
    const auto program = program_follows ? solver_program(solver, word, folder) : std::nullopt;
    if (program) {
      files.push_back(*program);
      program_follows = is_launcher(word);
    } else if (is_code(folder / word)) {
      files.push_back(folder / word);
    } else {
      add_code_within(word, folder, files);
    }
  }
  for (const Json& pattern : solver.value("sources", Json::array())) {
    try {
      for (const auto& file : match_files(folder, pattern)) files.push_back(locate(folder, file));
    } catch (const InputError&) {
      // Removed since the config was checked, which changes the hash.
    }
  }
  return files;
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
  for (const ConfigNode& code : entry.items_of("exit_codes")) {
    solver["exit_codes"].push_back(code.count(0, 255));
  }
  for (const ConfigNode& item : entry.items_of("sources")) {
    const std::string pattern = item.text();
    if (!folder.empty()) item.blame([&] { match_files(folder, pattern); });
    solver["sources"].push_back(pattern);
  }
  if (!folder.empty()) check_program(words.items()[0], solver, folder);
  return solver;
}

void check_placeholders(const ConfigNode& entry, const Json& options, const Json& solver) {
  const Json values = solver_placeholders(options, solver, "", 0, 0);
  std::vector<ConfigNode> words = entry.at("command").items();
  const Json environment = solver.value("env", Json::object());
  for (const auto& variable : environment.items()) {
    words.push_back(entry.at("env").at(variable.key()));
  }
  for (const ConfigNode& word : words) word.blame([&] { fill_placeholders(word.word(), values); });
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

std::string fill_placeholders(std::string_view text, const Json& values) {
  std::string filled;
  while (!text.empty()) {
    const std::string_view quoted = text[0] == '{' ? leading_placeholder(text.substr(1)) : "";
    const std::string name(leading_placeholder(text));
    if (!quoted.empty() && text.substr(quoted.size() + 3).starts_with('}')) {
      filled += text.substr(1, quoted.size() + 2);
      text.remove_prefix(quoted.size() + 4);
    } else if (name.empty()) {
      filled += text[0];
      text.remove_prefix(1);
    } else if (values.contains(name)) {
      filled += word_of(values[name]);
      text.remove_prefix(name.size() + 2);
    } else {
      KeyList known;
      for (const auto& member : values.get_ref<const Json::object_t&>()) {
        known.push_back(member.first);
      }
      throw InputError(fmt::format("{{{0}}} has no value here; {1} ({{{{{0}}}}} keeps the braces)",
                                   name, suggest(name, known)));
    }
  }
  return filled;
}

std::optional<Path> solver_program(const Json& solver, const std::string& word,
                                   const Path& folder) {
  const Json variables = solver.value("env", Json::object());
  if (!variables.contains("PATH")) return find_program(word, folder);
  return find_program(word, folder, with_parameters(variables["PATH"], solver).c_str());
}

std::string SolverHashes::of(const Json& solver, const Path& folder) {
  const auto [entry, fresh] = known_.try_emplace(solver_files(solver, folder));
  if (!fresh) return entry->second;
  Hasher identity;
  for (const Path& file : entry->first) {
    const Descriptor descriptor(open(file.c_str(), O_RDONLY | O_CLOEXEC));
    LineReader reader(descriptor);
    for (std::string_view line; reader.next(line);) identity.add(line);
  }
  return entry->second = identity_text(kSolverLetter, identity.value());
}

}  // namespace grundy
