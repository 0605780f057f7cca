// The terminal: warnings and progress on standard error.
#pragma once

#include <string>
#include <string_view>

#include "grundy/support/printable.hpp"
#include "grundy/support/stopwatch.hpp"

namespace grundy::cli {

// One line on standard error, above any progress line. Thread-safe.
void say(const std::string& message);
void warn(const std::string& message);

// Flushes standard output, and throws where any of it could not be written.
void flush_output();

// Throws InputError where the file cannot be written.
void save_file(const std::string& path, const std::string& content);

// "3 s", "4 min", "2.5 h", "12 days"
std::string duration_text(double seconds);

// A line that rewrites itself on a terminal and is gone afterwards. Shows nothing elsewhere,
// unless `plain_lines` asks for a line every few seconds.
class ProgressLine {
 public:
  explicit ProgressLine(bool plain_lines = false);
  ~ProgressLine();

  void show(const std::string& text);

  // A bar, the text and the time left.
  void show(double share, const std::string& text);

 private:
  bool plain_lines_;
  Stopwatch since_start_;
  Stopwatch since_shown_;
};

}  // namespace grundy::cli
