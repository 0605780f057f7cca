#include "cli/python.hpp"

#include <cstddef>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <system_error>
#include <vector>

#include <unistd.h>

#include "grundy/support/input_error.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy::cli {
namespace {

// The checkout that a build folder was configured from, wherever that folder is.
std::filesystem::path configured_checkout(const std::filesystem::path& build) {
  const std::string key = "grundy_SOURCE_DIR:STATIC=";
  std::ifstream cache(build / "CMakeCache.txt");
  for (std::string line; std::getline(cache, line);) {
    if (line.starts_with(key)) return line.substr(key.size());
  }
  return {};
}

std::filesystem::path find_plot_script(const std::filesystem::path& folder) {
  const std::filesystem::path installed = folder.parent_path() / "share/grundy";
  for (const auto& home : {installed, folder.parent_path(), configured_checkout(folder)}) {
    std::error_code ignored;
    if (!home.empty() && is_directory(home / "scripts/grundy_report", ignored)) {
      return home / "scripts/plot.py";
    }
  }
  throw InputError("the report's scripts are not in " + (installed / "scripts").string() +
                   ", and " + folder.string() + " is no build folder of a checkout");
}

// The first python3 on PATH is often a private one that cannot see the system's packages.
// Without root, scripts/quickstart makes an environment in the checkout. The wheel's commands name
// their own in GRUNDY_PYTHON.
std::string find_interpreter(const std::filesystem::path& script) {
  std::vector<std::string> candidates = {"python3", "/usr/bin/python3"};
  const auto own = script.parent_path().parent_path() / "build-tools/report/bin/python";
  if (std::error_code ignored; exists(own, ignored)) candidates.push_back(own);
  const char* chosen = std::getenv("GRUNDY_PYTHON");
  if (chosen != nullptr && *chosen != '\0') candidates = {chosen};
  std::string reasons;
  for (const std::string& python : candidates) {
    try {
      output_of({python, script, "--check"});
      return python;
    } catch (const std::runtime_error& reason) {
      reasons += std::string("\n  ") + reason.what();
    }
  }
  throw InputError("no Python can draw the report:" + reasons +
                   "\nInstall what is missing, or name an interpreter in GRUNDY_PYTHON.");
}

}  // namespace

void exec_plot_script(std::vector<std::string> words) {
  const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe");
  const std::string script = find_plot_script(program.parent_path());
  words.insert(words.begin(), {find_interpreter(script), script, "--program=" + program.string()});
  std::vector<char*> argv(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) argv[i] = words[i].data();
  execvp(argv[0], argv.data());
  throw FileError("run", words[0]);
}

}  // namespace grundy::cli
