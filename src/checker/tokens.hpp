// Reads tokens through a buffer of fixed size. Whatever ends a check early is thrown from here,
// as a Result with the line and the column.
#pragma once

#include <cstdint>
#include <functional>
#include <istream>
#include <string>
#include <utility>
#include <vector>

#include "checker/checker.hpp"

namespace grundy_check {

using Column = std::int64_t;

class Tokens {
 public:
  static constexpr int eof = -1;
  static bool is_digit(int byte) { return byte >= '0' && byte <= '9'; }
  static bool is_letter(int byte) { return byte >= 'a' && byte <= 'z'; }
  static bool is_blank(int byte) { return byte == ' ' || byte == '\t' || byte == '\r'; }
  static bool is_visible(int byte) { return byte > ' ' && byte <= '~'; }

  explicit Tokens(std::istream& in, std::function<bool()> stop = {})
      : in_(in.rdbuf()), stop_(std::move(stop)) {
    if (!in) in_.setstate(std::ios::badbit);
  }

  [[noreturn]] void fail(Column at, const std::string& why, Status status = Status::refused) const {
    throw Result{status, false, 0, std::to_string(line_) + ":" + std::to_string(at) + ": " + why};
  }
  // The reason ends with the vertex v, if there is one.
  void require(bool holds, Column at, const char* why, int v = -1) const {
    if (!holds) fail(at, v < 0 ? why : why + std::to_string(v + 1));
  }
  [[noreturn]] void expected(const std::string& what) {
    fail(column(), "expected " + what + (byte() == eof ? ", but the file is cut here" : ""));
  }
  // Counts work, in units of some nanoseconds, and asks now and then whether to stop.
  void spend(std::uint64_t work) {
    if ((work_ += work) < (1 << 16)) return;
    work_ = 0;
    if (stop_ && stop_()) fail(column(), "the check was stopped", Status::stopped);
  }

  // The next byte, the next that is not a blank, and the latter's column. Nothing is taken.
  int byte() { return next_ < size_ || refill() ? static_cast<std::uint8_t>(buffer_[next_]) : eof; }
  int peek() {
    while (is_blank(byte())) ++next_;
    return byte();
  }
  Column here() {
    peek();
    return column();
  }

  bool accept(int token) {
    if (peek() != token) return false;
    depth_ += (token == '(') - (token == ')');
    require(depth_ <= 2048, column(), "parentheses nest more than 2,048 deep");
    ++next_;
    return true;
  }
  void expect(char token) {
    if (!accept(token)) expected(std::string{'\'', token, '\''});
  }
  std::int64_t number(const char* what, std::int64_t least = 0, std::int64_t most = INT64_MAX) {
    const Column at = here();
    if (!is_digit(byte())) expected(what);
    std::int64_t value = 0;
    for (; is_digit(byte()); ++next_) {
      require(column() < at + 18, at, "a number has more than 18 digits");
      value = 10 * value + (byte() - '0');
    }
    if (value >= least && value <= most) return value;
    fail(at, what + (" must be from " + std::to_string(least) + " to " + std::to_string(most)));
  }
  int vertex(int n) { return static_cast<int>(number("a vertex", 1, n)) - 1; }  // from 0
  // The next bytes that pass the test.
  std::string word(bool (*test)(int) = is_visible, std::size_t most = 64) {
    std::string text;
    for (peek(); text.size() < most && test(byte());) text += buffer_[next_++];
    return text;
  }
  char rule() {
    if (!is_letter(peek())) expected("a tree");
    return buffer_[next_++];
  }
  void skip_tree() {
    const int outside = depth_;
    rule();
    for (accept('('); depth_ > outside; accept(byte())) {
      if (!is_visible(peek())) expected("')'");
    }
  }

  void end_line() {
    if (peek() == eof) return;
    if (!accept('\n')) expected("the end of the line");
    ++line_;
    line_start_ = next_;
  }
  // Passes the rest of the line, up to any byte `stop`.
  void skip_line(char stop = '\n') {
    while (byte() != '\n' && byte() != stop && byte() != eof) ++next_;
  }
  // Passes empty lines and comments, and says whether anything is left.
  bool next_line(char comment = '\n') {
    for (; peek() == '\n' || byte() == comment; end_line()) skip_line();
    return byte() != eof;
  }

 private:
  Column column() const { return next_ - line_start_ + 1; }
  bool refill() {
    spend(buffer_.size());
    line_start_ -= size_;
    next_ = 0;
    size_ = in_.read(buffer_.data(), std::ssize(buffer_)).gcount();
    if (in_.bad()) fail(column(), "the file cannot be read", Status::unreadable);
    return size_ > 0;
  }

  std::istream in_;  // a stream of our own, which throws nothing whatever the caller's does
  std::function<bool()> stop_;
  std::vector<char> buffer_ = std::vector<char>(1 << 14);
  std::int64_t next_ = 0, size_ = 0, line_start_ = 0;  // places in the buffer
  std::int64_t line_ = 1;
  std::uint64_t work_ = 1 << 16;
  int depth_ = 0;
};

}  // namespace grundy_check
