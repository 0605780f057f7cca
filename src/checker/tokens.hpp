// Reads the tokens of a text through a buffer of fixed size, and knows the line and the column.
#pragma once

#include <cstdint>
#include <exception>
#include <istream>
#include <new>
#include <string>
#include <vector>

#include "checker/checker.hpp"
#include "checker/pulse.hpp"

namespace grundy_check {

struct Failure {
  Result::Status status;
  std::string reason;  // "LINE:COLUMN: why"
};

class Tokens {
 public:
  static constexpr int end_of_file = -1;
  static constexpr int deepest = 2048;

  Tokens(std::istream& in, Pulse& pulse) : in_(in), pulse_(pulse), buffer_(1 << 14) {}

  static bool is_digit(int byte) { return byte >= '0' && byte <= '9'; }
  static bool is_letter(int byte) { return byte >= 'a' && byte <= 'z'; }
  static bool is_blank(int byte) { return byte == ' ' || byte == '\t' || byte == '\r'; }

  std::int64_t column() const { return before_buffer_ + next_ - line_start_ + 1; }
  std::string locate(std::int64_t column, const std::string& why) const {
    return std::to_string(line_) + ":" + std::to_string(column) + ": " + why;
  }
  [[noreturn]] void refuse(std::int64_t column, const std::string& why) const {
    throw Failure{Result::Status::refused, locate(column, why)};
  }
  [[noreturn]] void give_up(const std::string& why) const {
    throw Failure{Result::Status::unreadable, locate(column(), why)};
  }
  [[noreturn]] void expected(const std::string& what) {
    const std::string found = byte() == end_of_file ? ", but the file ends: it is cut"
                              : byte() == '\n'      ? ", but the line ends"
                              : byte() > '~'        ? ", but this byte is not ASCII text"
                                                    : "";
    refuse(column(), "expected " + what + found);
  }

  // The next byte, and the next that is not a blank. Neither is taken.
  int byte() {
    return next_ < size_ || refill() ? static_cast<unsigned char>(buffer_[next_]) : end_of_file;
  }
  int peek() {
    while (is_blank(byte())) ++next_;
    return byte();
  }
  // The column of the next token.
  std::int64_t here() {
    peek();
    return column();
  }

  bool accept(int token) {
    if (peek() != token) return false;
    if (token == '(' && ++depth_ > deepest) refuse(column(), "parentheses nest over 2,048 deep");
    if (token == ')') --depth_;
    ++next_;
    return true;
  }
  void expect(char token) {
    if (!accept(token)) expected(std::string{'\'', token, '\''});
  }

  std::int64_t number(const char* what = "a number") {
    if (!is_digit(peek())) expected(what);
    std::int64_t value = 0;
    for (int digits = 0; is_digit(byte()); ++digits, ++next_) {
      if (digits == 18) refuse(column() - digits, "a number has more than 18 digits");
      value = 10 * value + (byte() - '0');
    }
    return value;
  }
  int number_in(int least, int most, const char* what) {
    const auto at = here();
    const auto value = number(what);
    if (value < least || value > most) {
      refuse(at, std::string("expected ") + what + " from " + std::to_string(least) + " to " +
                     std::to_string(most) + ", not " + std::to_string(value));
    }
    return static_cast<int>(value);
  }

  // The next bytes that pass the test, up to 64 of them.
  template <class Test>
  std::string word(Test test) {
    std::string text;
    for (peek(); text.size() < 64 && byte() != end_of_file && test(byte()); ++next_) {
      text += static_cast<char>(byte());
    }
    return text;
  }

  // The letter that starts a tree.
  char rule() {
    if (!is_letter(peek())) expected("a tree");
    return buffer_[next_++];
  }
  void skip_tree() {
    rule();
    const int outside = depth_;
    for (accept('('); depth_ > outside;) {
      if (peek() < ' ' || byte() > '~') expected("')'");
      accept(byte());
    }
  }

  void end_line() {
    if (peek() == end_of_file) return;
    if (!accept('\n')) expected("the end of the line");
    ++line_;
    line_start_ = before_buffer_ + next_;
  }
  void skip_line() {
    while (byte() != '\n' && byte() != end_of_file) ++next_;
    end_line();
  }
  // Passes empty lines and comments, and says whether anything is left.
  bool next_line(char comment) {
    while (peek() == '\n' || byte() == comment) skip_line();
    return byte() != end_of_file;
  }

 private:
  bool refill() {
    before_buffer_ += size_;
    next_ = size_ = 0;
    if (ended_) return false;
    pulse_.spend(buffer_.size());
    if (!in_) give_up("the file cannot be read");
    try {
      size_ = in_.rdbuf()->sgetn(buffer_.data(), std::ssize(buffer_));
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception&) {
      give_up("the file cannot be read");
    }
    ended_ = size_ == 0;
    return !ended_;
  }

  std::istream& in_;
  Pulse& pulse_;
  std::vector<char> buffer_;
  std::int64_t next_ = 0, size_ = 0, before_buffer_ = 0;
  std::int64_t line_ = 1, line_start_ = 0;
  int depth_ = 0;
  bool ended_ = false;
};

}  // namespace grundy_check
