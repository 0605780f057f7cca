// The text layer below all readers: lines of clean UTF-8, whatever the packing, the encoding and
// the line ends were, and messages that name the file and the line.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "grundy/formats/bytes/byte_stream.hpp"
#include "grundy/formats/read_settings.hpp"
#include "grundy/formats/text/words.hpp"

namespace grundy {

// What messages call the file.
inline std::string display_name(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

class TextInput {
 public:
  // The path "-" is standard input. Everything here throws InputError.
  TextInput(const std::string& path, const ReadOptions& options);
  // It has no text, and lends its limits and messages to a caller who has.
  TextInput(const ReadOptions& options, std::string name);
  TextInput(const TextInput&) = delete;
  TextInput& operator=(const TextInput&) = delete;

  const ReadSettings& settings() const { return settings_; }

  // A binary DIMACS file is not decoded: its bytes come as they are.
  bool is_binary() const { return binary_; }

  // Whether some bytes so far were no UTF-8, and were read as windows-1252.
  bool guessed_encoding() const { return guessed_encoding_; }

  // Without its line end. Like all text from here, valid until the next call.
  std::optional<std::string_view> next_line() {
    std::size_t size = 0;
    const auto line = look_ahead(size);
    stream_.consume(size);
    line_number_ += line.has_value();
    unended_ = line && line->size() == size;
    return line;
  }

  // The next line that is neither blank nor starts with one of `comment_marks`, from its first
  // word on.
  std::optional<std::string_view> next_data_line(std::string_view comment_marks) {
    while (auto line = next_line()) {
      skip_spacing(*line);
      if (line->empty()) continue;
      bool is_comment = false;
      for (const char mark : comment_marks) is_comment |= mark == line->front();
      if (!is_comment) return line;
    }
    return std::nullopt;
  }

  // Reads on until the line of this number is the last one read.
  void skip_to(std::uint64_t number) {
    while (line_number_ < number && next_line()) {
    }
  }

  // The line that starts `offset` bytes ahead, which stays unread. Moves `offset` past it.
  std::optional<std::string_view> look_ahead(std::size_t& offset) {
    const std::string_view text = stream_.pending().substr(offset);
    const std::size_t length = text.find('\n');
    if (length > settings_.max_line_bytes) return await_line(offset);
    offset += length + 1;
    return text.substr(0, length);
  }

  // Its first `size` bytes at most, with its line end. A longer line is not waited for.
  std::string_view line_start(std::size_t offset, std::size_t size);

  // The next line with its line end, or the next part of a long one. Empty at the end.
  std::string_view next_piece();

  // The next `size` bytes, or all that are left. `take` also consumes them.
  std::string_view peek(std::size_t size);
  std::string_view take(std::size_t size);

  std::string take_rest();

  // The bytes that can be taken without waiting.
  std::string_view arrived() const { return stream_.pending(); }

  // Of the last line read, from 1.
  std::uint64_t line_number() const { return line_number_; }

  // Whether the last line read had no line end.
  bool line_is_unended() const { return unended_; }

  // The bytes consumed so far.
  std::uint64_t position() const { return stream_.position(); }

  // Takes a whole number from the line; `what` says what it should have been: "a vertex".
  std::uint64_t take_number(std::string_view& line, std::string_view what) const {
    skip_spacing(line);
    const auto [value, length] = leading_digits(line);
    if (length == 0 || length > kMostDigits ||
        (length < line.size() && line[length] != ' ' && line[length] != '\t')) {
      return number_of(take_word(line), what);
    }
    line.remove_prefix(length);
    return value;
  }

  [[noreturn]] void fail(std::string_view cause) const { fail_at(line_number_, cause); }

  // Line 0 is the file as a whole.
  [[noreturn]] void fail_at(std::uint64_t line, std::string_view cause) const;

  void warn(std::string_view message) const;

  // A warning that the file may mean another graph than is read. It is kept in `doubts()`.
  void doubt(std::string_view message) const;
  const std::string& doubts() const { return doubts_; }

  // The path, or in an archive the file's own name: what its extension is taken from.
  const std::string& file_name() const { return file_name_; }

  // Of the file that was read in an archive, or empty.
  const std::string& member() const { return member_; }

  // What the file is read as.
  struct Reading {
    std::string_view format;
    std::string guessed;  // in words; empty where the file or the settings left no choice
  };
  Reading reading;

 private:
  ByteStream open(const std::string& path, const std::function<void()>& before_waiting);
  bool extend();
  std::optional<std::string_view> await_line(std::size_t& offset);
  std::uint64_t number_of(std::string_view word, std::string_view what) const;
  std::uint64_t line_at(std::size_t offset) const;

  std::string name_;
  std::string file_name_;
  std::string member_;
  ReadSettings settings_;
  std::function<void(const std::string&)> warn_;
  mutable std::string doubts_;
  std::uint64_t line_number_ = 0;
  std::uint64_t piece_column_ = 0;  // the bytes of its line that next_piece has given
  bool unended_ = false;
  bool binary_ = false;
  bool guessed_encoding_ = false;
  ByteStream stream_;
};

}  // namespace grundy
