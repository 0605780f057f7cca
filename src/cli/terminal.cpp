#include "cli/terminal.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <iostream>
#include <mutex>
#include <system_error>
#include <utility>

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "grundy/support/input_error.hpp"

namespace grundy::cli {
namespace {

std::mutex terminal_mutex;
bool progress_shown = false;

bool on_terminal() {
  static const bool answer = [] {
    const char* kind = std::getenv("TERM");
    return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
  }();
  return answer;
}

void clear_progress() {
  if (std::exchange(progress_shown, false)) std::fputs("\r\033[K", stderr);
}

// A line that wraps could not be rewritten.
std::string cut_to_width(std::string text) {
  winsize size{};
  int room = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
  const auto end =
      std::ranges::find_if(text, [&](char byte) { return (byte & 0xc0) != 0x80 && --room == 0; });
  text.erase(end, text.end());
  return text;
}

}  // namespace

void say(const std::string& message) {
  const std::lock_guard lock(terminal_mutex);
  clear_progress();
  std::fflush(stdout);
  std::fputs((printable(message, LineBreaks::kept) + "\n").c_str(), stderr);
}

void warn(const std::string& message) { say("grundy: warning: " + printable(message)); }

void flush_output() {
  std::cout.flush();
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0 || !std::cout) {
    throw std::system_error(errno, std::generic_category(), "cannot write the output");
  }
}

void save_file(const std::string& path, const std::string& content) {
  std::ofstream file(path, std::ios::binary);
  file << content << std::flush;
  if (!file) throw InputError(fmt::format("cannot write {}: {}", path, std::strerror(errno)));
}

std::string duration_text(double seconds) {
  constexpr double kDay = 86400;
  if (seconds < 100) return fmt::format("{:.2g} s", seconds < 99.5 ? seconds : 99);
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  if (seconds < 2 * kDay) return fmt::format("{:.1f} h", seconds / 3600);
  if (seconds < 730 * kDay) return fmt::format("{:.0f} days", seconds / kDay);
  return fmt::format("{:.2g} years", seconds / (365.25 * kDay));
}

ProgressLine::ProgressLine(bool plain_lines) : plain_lines_(plain_lines) {}

ProgressLine::~ProgressLine() {
  const std::lock_guard lock(terminal_mutex);
  clear_progress();
}

void ProgressLine::show(const std::string& text) {
  if (on_terminal()) {
    const std::lock_guard lock(terminal_mutex);
    std::fputs(("\r" + cut_to_width(printable(text)) + "\033[K").c_str(), stderr);
    progress_shown = true;
  } else if (plain_lines_ &&
             since_shown_.seconds() >= std::clamp(since_start_.seconds() / 10, 2.0, 600.0)) {
    since_shown_.lap();
    say(text);
  }
}

void ProgressLine::show(double share, const std::string& text) {
  constexpr std::size_t kWidth = 20;
  if (since_shown_.seconds() < 0.05) return;
  std::string line = fmt::format("{:3.0f}% {}", 100 * share, text);
  if (share > 0 && share < 1) {
    line += ", " + duration_text(since_start_.seconds() * (1 - share) / share) + " left";
  }
  if (on_terminal()) {
    since_shown_.lap();
    const auto filled = static_cast<std::size_t>(std::clamp(share, 0.0, 1.0) * kWidth);
    line = "[" + std::string(filled, '#') + std::string(kWidth - filled, '.') + "] " + line;
  }
  show(line);
}

}  // namespace grundy::cli
