#include "grundy/sweep/system/process.hpp"

#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <iterator>
#include <sstream>
#include <thread>
#include <tuple>

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

namespace grundy {
namespace {

// Empty for a process that is gone.
std::string proc_text(pid_t process, const char* name) {
  const Descriptor file(
      open(fmt::format("/proc/{}/{}", process, name).c_str(), O_RDONLY | O_CLOEXEC));
  std::string text;
  if (file) read_some(file, text);
  return text;
}

double megabytes_after(const std::string& text, std::string_view key) {
  const std::size_t start = text.find(key);
  return start == std::string::npos ? 0 : std::strtod(&text[start + key.size()], nullptr) / 1024;
}

std::atomic<int> caught_signal = 0;

void note_stop_signal(int signal) { caught_signal = signal; }

std::vector<std::string> changed_environment(const Variables& changes) {
  std::vector<std::string> all;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    if (!changes.contains(std::string(*entry, std::strcspn(*entry, "=")))) all.emplace_back(*entry);
  }
  for (const auto& [name, value] : changes) {
    if (value) all.push_back(name + "=" + *value);
  }
  return all;
}

std::vector<char*> null_ended(const std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  for (std::size_t i = 0; i < texts.size(); ++i) pointers[i] = const_cast<char*>(texts[i].c_str());
  return pointers;
}

// Makes a folder the current one for a moment: before glibc 2.29, posix_spawn cannot change it.
class FolderVisit {
 public:
  explicit FolderVisit(const std::filesystem::path& folder) {
    if (folder.empty()) return;
    before_ = Descriptor(open(".", O_PATH | O_CLOEXEC));
    if (chdir(folder.c_str()) != 0) throw FileError("enter", folder);
  }
  ~FolderVisit() {
    if (before_) std::ignore = fchdir(before_.get());
  }

 private:
  Descriptor before_;
};

}  // namespace

const std::string& processor_name() {
  static const std::string name = [] {
    std::ifstream info("/proc/cpuinfo");
    for (std::string line; std::getline(info, line);) {
      const std::size_t colon = line.find(": ");
      if (line.starts_with("model name") && colon != std::string::npos)
        return line.substr(colon + 2);
    }
    return std::string("unknown");
  }();
  return name;
}

MemoryUse memory_use(pid_t process) {
  const std::string status = proc_text(process, "status");
  return {megabytes_after(status, "\nVmRSS:"), megabytes_after(status, "\nRssAnon:"),
          megabytes_after(status, "\nVmHWM:")};
}

double proportional_mb(pid_t process) {
  const std::string rollup = proc_text(process, "smaps_rollup");
  return rollup.empty() ? memory_use(process).resident_mb : megabytes_after(rollup, "\nPss:");
}

ProcessTimes process_times(pid_t process) {
  const std::string text = proc_text(process, "stat");
  std::istringstream after_name(text.substr(text.rfind(')') + 1));
  const std::vector<std::string> fields{std::istream_iterator<std::string>(after_name), {}};
  if (fields.size() < 20) return {};
  // Fields 14 to 17 and 22 of proc(5); the first here is its third.
  double ticks = 0;
  for (std::size_t field = 11; field < 15; ++field) ticks += std::stod(fields[field]);
  return {std::stoull(fields[19]), ticks / static_cast<double>(sysconf(_SC_CLK_TCK)),
          fields[0] == "Z"};
}

const std::string& pid_space() {
  static const std::string name = [] {
    std::string boot;
    std::ifstream("/proc/sys/kernel/random/boot_id") >> boot;
    std::error_code ignored;
    const std::string space = std::filesystem::read_symlink("/proc/self/ns/pid", ignored);
    return boot.empty() ? unique_name() : boot + space;
  }();
  return name;
}

bool reset_peak_memory() {
  static const Descriptor file(open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC));
  return write(file.get(), "5", 1) == 1;
}

double cpu_seconds_in(const rusage& usage) {
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

double cpu_seconds_so_far(int whose) {
  rusage usage{};
  getrusage(whose, &usage);
  return cpu_seconds_in(usage);
}

std::vector<pid_t> children_of(pid_t process) {
  std::vector<pid_t> found;
  std::error_code gone;
  std::filesystem::directory_iterator thread(fmt::format("/proc/{}/task", process), gone);
  for (; !gone && thread != end(thread); thread.increment(gone)) {
    std::ifstream children(thread->path() / "children");
    for (pid_t child = 0; children >> child;) found.push_back(child);
  }
  return found;
}

std::vector<pid_t> descendants_of(pid_t process) {
  std::vector<pid_t> found = children_of(process);
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const pid_t child : children_of(found[next])) found.push_back(child);
  }
  return found;
}

Variables without_variables(std::string_view prefix) {
  Variables removed;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string name(*entry, std::strcspn(*entry, "="));
    if (name.starts_with(prefix)) removed[name] = std::nullopt;
  }
  return removed;
}

pid_t spawn(const Launch& launch) {
  const FolderVisit visit(launch.folder);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < 3; ++stream) {
    const int source = launch.streams.at(stream);
    if (source < 0) {
      posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
    } else {
      posix_spawn_file_actions_adddup2(&actions, source, stream);
    }
  }

  sigset_t all;
  sigset_t blocked;
  sigfillset(&all);
  sigemptyset(&blocked);
  if (launch.sheltered) {
    for (const int signal : {SIGINT, SIGTERM, SIGPIPE, SIGTTOU}) sigaddset(&blocked, signal);
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setsigmask(&attributes, &blocked);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK |
                                            (launch.sheltered ? POSIX_SPAWN_SETPGROUP : 0));

  const std::vector<std::string> variables = changed_environment(launch.variables);
  pid_t process = 0;
  const int failure = posix_spawnp(&process, launch.program.c_str(), &actions, &attributes,
                                   null_ended(launch.words).data(), null_ended(variables).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  errno = failure;
  if (failure != 0) throw FileError("run", launch.program);
  return process;
}

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw FileError("open", "a pipe");
  reading = Descriptor(ends[0]);
  writing = Descriptor(ends[1]);
}

std::string ending_text(int wait_status) {
  if (WIFEXITED(wait_status)) return fmt::format("exited with status {}", WEXITSTATUS(wait_status));
  const int signal = WTERMSIG(wait_status);
  return fmt::format("was killed by signal {} ({})", signal, strsignal(signal));
}

std::optional<std::filesystem::path> find_program(const std::string& program,
                                                  const std::filesystem::path& folder,
                                                  const char* path) {
  if (path == nullptr) path = std::getenv("PATH");
  const bool searched = program.find('/') == std::string::npos;
  std::istringstream places(!searched ? "." : path != nullptr ? path : "/bin:/usr/bin");
  for (std::string place; std::getline(places, place, ':');) {
    auto file = folder / place / program;
    std::error_code ignored;
    if (std::filesystem::is_regular_file(file, ignored) && access(file.c_str(), X_OK) == 0) {
      return file;
    }
  }
  return std::nullopt;
}

std::string output_of(const std::vector<std::string>& words, const Variables& variables) {
  Pipe output;
  const Descriptor errors(memfd_create("errors", MFD_CLOEXEC));
  const pid_t process =
      spawn({words[0], words, {}, {-1, output.writing.get(), errors.get()}, false, variables});
  output.writing = Descriptor();
  std::string text;
  while (read_some(output.reading, text)) continue;
  int status = 0;
  while (waitpid(process, &status, 0) < 0 && errno == EINTR) continue;
  if (status == 0) return text;

  std::string complaint;
  lseek(errors.get(), 0, SEEK_SET);
  read_some(errors, complaint);
  complaint.erase(complaint.find_last_not_of('\n') + 1);
  throw std::runtime_error(fmt::format("{} {}: {}", words[0], ending_text(status), complaint));
}

void signal_descendants(pid_t process, int signal) {
  for (const pid_t descendant : descendants_of(process)) kill(descendant, signal);
}

void end_children(const std::set<pid_t>& spared) {
  for (const Stopwatch waited; waited.seconds() < 5;) {
    std::vector<pid_t> children = children_of(getpid());
    std::erase_if(children, [&](pid_t child) { return spared.contains(child); });
    if (children.empty()) return;
    for (const pid_t child : children) {
      signal_descendants(child, SIGKILL);
      kill(child, SIGKILL);
      waitpid(child, nullptr, WNOHANG);
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = note_stop_signal;
  action.sa_flags = SA_RESETHAND | SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
}

int stop_signal() { return caught_signal; }

}  // namespace grundy
