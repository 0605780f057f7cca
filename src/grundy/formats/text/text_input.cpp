#include "grundy/formats/text/text_input.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include <fmt/format.h>

#include "grundy/formats/archive_member.hpp"
#include "grundy/formats/bytes/packed_file.hpp"
#include "grundy/formats/text/clean_text.hpp"
#include "grundy/formats/text/encoding.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

// The length of a preamble on a line of its own, then comments and the problem line.
bool starts_as_binary_dimacs(ByteStream& bytes) {
  constexpr std::size_t kLongestPreamble = std::size_t{1} << 20;
  if (bytes.peek(1).empty() || !is_digit(bytes.pending()[0])) return false;
  std::string_view text = bytes.peek(32).substr(0, 32);
  const auto end = text.find('\n');
  if (end == std::string_view::npos || !digits_value(trimmed(text.substr(0, end)))) return false;
  text = bytes.peek(kLongestPreamble).substr(end);
  for (auto word = take_word(text); !word.empty(); word = take_word(text)) {
    if (word == "p") return !take_word(text).empty() && digits_value(take_word(text));
    if (std::string_view("cC#%").find(word[0]) == std::string_view::npos) break;
    text.remove_prefix(std::min(text.find('\n'), text.size()));
  }
  return false;
}

}  // namespace

TextInput::TextInput(const std::string& path, const ReadOptions& options)
    : name_(display_name(path)),
      file_name_(path),
      settings_(parse_read_settings(options)),
      warn_(options.warn),
      stream_(open(path, options.before_waiting)) {}

TextInput::TextInput(const ReadOptions& options, std::string name)
    : name_(std::move(name)),
      settings_(parse_read_settings(options)),
      warn_(options.warn),
      stream_(nullptr) {}

ByteStream TextInput::open(const std::string& path,
                           const std::function<void()>& before_waiting) try {
  ByteStream bytes = open_unpacked(path, settings_.max_unpacked_bytes, before_waiting,
                                   [&](std::span<const std::string> names) {
                                     MemberChoice choice = choose_member(names, settings_.member);
                                     if (!choice.warning.empty()) warn(choice.warning);
                                     name_ += ": " + choice.name;
                                     file_name_ = member_ = std::move(choice.name);
                                     return choice.position;
                                   });
  if (member_.empty() && !settings_.member.empty()) {
    throw ByteError("--member is given, but this is no zip or tar archive");
  }
  binary_ = settings_.format == "dimacs-binary" ||
            ((settings_.format.empty() || settings_.format == "dimacs") &&
             starts_as_binary_dimacs(bytes));
  if (binary_) return bytes;
  return clean_text(transcoded(std::move(bytes), settings_.encoding), guessed_encoding_);
} catch (const ByteError& error) {
  fail_at(0, error.what());
}

bool TextInput::extend() try { return stream_.extend(); } catch (const ByteError& error) {
  fail_at(line_at(stream_.pending().size()), error.what());
}

std::uint64_t TextInput::line_at(std::size_t offset) const {
  if (binary_) return 0;
  return line_number_ + 1 + std::ranges::count(stream_.pending().substr(0, offset), '\n');
}

std::optional<std::string_view> TextInput::await_line(std::size_t& offset) {
  std::size_t end = offset;
  do {
    end = std::min(stream_.pending().find('\n', end), stream_.pending().size());
    if (end - offset > settings_.max_line_bytes) {
      fail_at(line_at(offset),
              past_limit(settings_.max_line_bytes, "bytes in the line", "--max-line-bytes"));
    }
  } while (end == stream_.pending().size() && extend());
  const std::string_view text = stream_.pending();
  if (offset == text.size()) return std::nullopt;
  const std::string_view line = text.substr(offset, end - offset);
  offset = std::min(end + 1, text.size());
  return line;
}

std::string_view TextInput::line_start(std::size_t offset, std::size_t size) {
  for (;;) {
    const std::string_view text = stream_.pending().substr(offset, size);
    if (const std::size_t end = text.find('\n'); end < text.size()) return text.substr(0, end + 1);
    if (text.size() == size || !extend()) return stream_.pending().substr(offset, size);
  }
}

std::string_view TextInput::next_piece() {
  const std::string_view piece = line_start(0, ByteSource::kPiece);
  stream_.consume(piece.size());
  line_number_ += piece_column_ == 0 && !piece.empty();
  piece_column_ += piece.size() - piece.ends_with('\n');
  if (piece_column_ > settings_.max_line_bytes)
    fail(past_limit(settings_.max_line_bytes, "bytes in the line", "--max-line-bytes"));
  if (piece.ends_with('\n')) piece_column_ = 0;
  return piece;
}

std::string_view TextInput::peek(std::size_t size) {
  while (stream_.pending().size() < size && extend()) {
  }
  return stream_.pending().substr(0, size);
}

std::string_view TextInput::take(std::size_t size) {
  const std::string_view bytes = peek(size);
  stream_.consume(bytes.size());
  line_number_ += std::ranges::count(bytes, '\n');
  return bytes;
}

std::string TextInput::take_rest() {
  std::string text;
  while (!peek(1).empty()) text += take(stream_.pending().size());
  return text;
}

std::uint64_t TextInput::number_of(std::string_view word, std::string_view what) const {
  if (const auto value = whole_number(word)) return *value;
  fail(word.empty() ? fmt::format("the line ends where {} should be", what)
                    : fmt::format("expected {}, found {}", what, excerpt(word)));
}

void TextInput::fail_at(std::uint64_t line, std::string_view cause) const {
  throw InputError(line == 0 ? fmt::format("{}: {}", name_, cause)
                             : fmt::format("{}: line {}: {}", name_, line, cause));
}

void TextInput::doubt(std::string_view message) const {
  warn(message);
  if (doubts_.size() < 1000) doubts_.append(doubts_.empty() ? "" : ". ").append(message);
}

void TextInput::warn(std::string_view message) const {
  if (warn_) warn_(fmt::format("{}: {}", name_, message));
}

}  // namespace grundy
