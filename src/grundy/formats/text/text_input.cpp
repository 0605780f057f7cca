#include "grundy/formats/text/text_input.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "grundy/formats/bytes/unpack.hpp"
#include "grundy/formats/text/clean_text.hpp"
#include "grundy/formats/text/encoding.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/numbers.hpp"

namespace grundy {
namespace {

// The length of a preamble on a line of its own, then the preamble's first line.
bool starts_as_binary_dimacs(ByteStream& bytes) {
  if (bytes.peek(1).empty() || !is_digit(bytes.pending()[0])) return false;
  const std::string_view start = bytes.peek(32).substr(0, 32);
  const auto end = start.find('\n');
  if (end == std::string_view::npos || !digits_value(trimmed(start.substr(0, end)))) return false;
  std::string_view rest = start.substr(end + 1);
  const auto first = take_word(rest);
  return first.starts_with('c') || first == "p";
}

}  // namespace

TextInput::TextInput(const std::string& path, const ReadOptions& options)
    : name_(display_name(path)),
      settings_(parse_read_settings(options)),
      warn_(options.warn),
      stream_(open(path)) {}

ByteStream TextInput::open(const std::string& path) try {
  ByteStream bytes = unpacked(open_file(path), settings_.max_unpacked_bytes);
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
  if (const auto value = digits_value(word)) return *value;
  // R and NumPy write whole numbers as "1e+05" and "3.0".
  if (const auto value = parse_count(word)) return *value;
  fail(word.empty() ? fmt::format("the line ends where {} should be", what)
                    : fmt::format("expected {}, found {}", what, excerpt(word)));
}

void TextInput::fail_at(std::uint64_t line, std::string_view cause) const {
  throw InputError(line == 0 ? fmt::format("{}: {}", name_, cause)
                             : fmt::format("{}: line {}: {}", name_, line, cause));
}

void TextInput::warn(std::string_view message) const {
  if (warn_) warn_(fmt::format("{}: {}", name_, message));
}

}  // namespace grundy
