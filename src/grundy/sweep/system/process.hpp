// What Linux tells of this machine's processes, and how other programs are started and ended. They
// are spawned from an argument list, and never through a shell.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <sys/resource.h>
#include <sys/types.h>

#include "grundy/sweep/system/files.hpp"

namespace grundy {

const std::string& processor_name();

struct MemoryUse {
  double resident_mb = 0;
  double private_mb = 0;  // without the pages of program files
  double peak_mb = 0;
};

// Zero for a process that is gone.
MemoryUse memory_use(pid_t process);

// Resident memory in which a page counts by the share that this process has of it. The kernel
// walks the page tables for this, which takes milliseconds for a gigabyte.
double proportional_mb(pid_t process);

struct ProcessTimes {
  std::uint64_t start = 0;  // in ticks since boot; with the pid it names a process for good
  double cpu_seconds = 0;   // with the children that it has reaped
  bool ended = true;        // also for a zombie
};
ProcessTimes process_times(pid_t process);

// The same for two processes exactly if they see the same pids.
const std::string& pid_space();

// Starts this process's peak afresh. False where the kernel does not offer that.
bool reset_peak_memory();

double cpu_seconds_in(const rusage& usage);

// For RUSAGE_SELF or RUSAGE_CHILDREN.
double cpu_seconds_so_far(int whose);

std::vector<pid_t> children_of(pid_t process);

// Children, their children and so on.
std::vector<pid_t> descendants_of(pid_t process);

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

// Throws FileError. With a `folder`, no other thread may use a relative path meanwhile.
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

// Kills and reaps this process's children, and all that they have started.
void end_children(const std::set<pid_t>& spared = {});

// From here on SIGINT and SIGTERM only set stop_signal(); a second one ends the process. A closed
// pipe or a file size limit gives an error instead of a signal.
void catch_stop_signals();
int stop_signal();

}  // namespace grundy
