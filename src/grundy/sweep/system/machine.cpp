#include "grundy/sweep/system/machine.hpp"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <sstream>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "grundy/sweep/system/files.hpp"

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

std::string unique_name() {
  std::random_device device;
  return fmt::format("{:08x}{:08x}", device(), device());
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
  std::vector<pid_t> family = children_of(process);
  for (std::size_t next = 0; next < family.size(); ++next) {
    for (const pid_t child : children_of(family[next])) family.push_back(child);
  }
  return family;
}

}  // namespace grundy
