// Other programs, spawned from an argument list and never through a shell.
#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <sys/types.h>

#include "grundy/sweep/system/files.hpp"

namespace grundy {

// Changes to this process's environment. A variable without a value is removed.
using Variables = std::map<std::string, std::optional<std::string>>;

// Removes the variables whose names start so.
Variables without_variables(std::string_view prefix);

struct Launch {
  std::string program;                        // looked for on PATH unless it has a '/'
  std::vector<std::string> words;             // from argv[0]
  std::filesystem::path folder;               // empty for the current one
  std::array<int, 3> streams = {-1, -1, -1};  // its input, output and errors; -1 for /dev/null

  // In a process group of its own, and deaf to SIGINT and SIGTERM: its parent alone stops it.
  bool sheltered = false;
  Variables variables;
};

// Throws FileError.
pid_t spawn(const Launch& launch);

struct Pipe {
  Pipe();

  Descriptor reading;
  Descriptor writing;
};

// "exited with status 3", "was killed by signal 11 (Segmentation fault)"
std::string ending_text(int wait_status);

// The file that spawn would run from `folder`, or would with `path` for PATH.
std::optional<std::filesystem::path> find_program(const std::string& program,
                                                  const std::filesystem::path& folder = ".",
                                                  const char* path = nullptr);

// What a program prints. Throws std::runtime_error with its complaint where it fails.
std::string output_of(const std::vector<std::string>& words, const Variables& variables = {});

void signal_descendants(pid_t process, int signal);

// From here on SIGINT and SIGTERM only set stop_signal(); a second one ends the process. A closed
// pipe or a file size limit gives an error instead of a signal.
void catch_stop_signals();
int stop_signal();

}  // namespace grundy
