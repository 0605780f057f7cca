#include "grundy/sweep/config/solver_files.hpp"

#include <algorithm>
#include <fstream>
#include <vector>

#include <fcntl.h>

#include "grundy/support/input_error.hpp"
#include "grundy/sweep/config/config_node.hpp"
#include "grundy/sweep/config/file_pattern.hpp"
#include "grundy/sweep/config/identity.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {
namespace {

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
