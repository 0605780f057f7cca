#include "grundy/sweep/system/process.hpp"

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sstream>

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "grundy/sweep/system/machine.hpp"

namespace grundy {
namespace {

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

}  // namespace

Variables without_variables(std::string_view prefix) {
  Variables removed;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string name(*entry, std::strcspn(*entry, "="));
    if (name.starts_with(prefix)) removed[name] = std::nullopt;
  }
  return removed;
}

pid_t spawn(const Launch& launch) {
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
  if (!launch.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, launch.folder.c_str());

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
