#include "grundy/formats/text/clean_text.hpp"

#include <algorithm>
#include <cstring>

namespace grundy {
namespace {

constexpr char kDosEndOfFile = 0x1A;

// Bytes 0x80 to 0x9F; the higher ones are their own code points.
constexpr std::u16string_view kWindows1252 = u"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
static_assert(kWindows1252.size() == 32);

// The length of the well-formed sequence of several bytes that starts the text, or 0.
std::size_t utf8_sequence_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const unsigned lead = byte(0);
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  if (byte(1) < (lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80)) return 0;
  if (byte(1) > (lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF)) return 0;
  for (std::size_t i = 2; i < length; ++i) {
    if ((byte(i) & 0xC0) != 0x80) return 0;
  }
  return length;
}

constexpr bool needs_cleaning(char c) {
  return (static_cast<signed char>(c) <= 0) | (c == '\r') | (c == kDosEndOfFile);
}

// The bytes before the first that needs cleaning.
std::size_t clean_length(std::string_view text) {
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  std::size_t length = 0;
  for (std::uint64_t bytes = 0; length + sizeof bytes <= text.size(); length += sizeof bytes) {
    std::memcpy(&bytes, text.data() + length, sizeof bytes);
    // Among ASCII bytes, only a zero borrows and so sets a high bit.
    const auto equal_to = [&](char c) { return (bytes ^ kOnes * c) - kOnes; };
    if (((bytes | equal_to(0) | equal_to('\r') | equal_to(kDosEndOfFile)) & kOnes << 7) != 0) break;
  }
  while (length < text.size() && !needs_cleaning(text[length])) ++length;
  return length;
}

// Most pieces are. Blocks of a fixed size and no early exit let the compiler use vectors.
bool is_clean(std::string_view text) {
  constexpr std::size_t kBlock = 256;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    std::uint8_t found = 0;
    for (std::size_t i = 0; i < kBlock; ++i)
      found |= static_cast<std::uint8_t>(needs_cleaning(text[i]));
    if (found != 0) return false;
  }
  return clean_length(text) == text.size();
}

class TextCleaner final : public ByteSource {
 public:
  TextCleaner(ByteStream bytes, bool& guessed) : bytes_(std::move(bytes)), guessed_(guessed) {}

  std::size_t read(char* out) override {
    char* to = out;
    while (to == out) {
      // A byte grows to three at most.
      const std::string_view in = bytes_.peek(1).substr(0, kPiece / 4);
      if (in.empty()) break;
      if (is_clean(in)) {
        bytes_.consume(in.size());
        return static_cast<std::size_t>(std::ranges::copy(in, out).out - out);
      }
      if (in[0] == 0) throw ByteError("a zero byte: this is no text file, or it needs --encoding");
      to = clean(in, to);
    }
    return static_cast<std::size_t>(to - out);
  }

 private:
  // Stops before a zero, so that its error has the right line.
  char* clean(std::string_view in, char* to) {
    // Whole lines need no look-ahead, which would wait on a pipe.
    std::size_t size = in.rfind('\n') + 1;
    if (size == 0) {
      size = in.size();
      in = bytes_.peek(size + 3);
    }
    std::size_t i = 0;
    while (i < size && in[i] != 0) {
      if (!needs_cleaning(in[i])) {
        const auto run = in.substr(i, clean_length(in.substr(i, size - i)));
        to = std::ranges::copy(run, to).out;
        i += run.size();
      } else if (in[i] == '\r') {
        // CR CR LF is what a CR LF becomes when it is translated twice.
        const auto rest = in.substr(++i);
        if (!rest.starts_with('\n') && !rest.starts_with("\r\n")) *to++ = '\n';
      } else if (in[i] == kDosEndOfFile) {
        ++i;
      } else if (const std::size_t length = utf8_sequence_length(in.substr(i))) {
        const auto sequence = in.substr(i, length);
        if (sequence != "\uFEFF") to = std::ranges::copy(sequence, to).out;
        i += length;
      } else {
        const auto byte = static_cast<unsigned char>(in[i++]);
        std::string letter;
        append_utf8(letter, byte < 0xA0 ? kWindows1252[byte - 0x80] : byte);
        to = std::ranges::copy(letter, to).out;
        guessed_ = true;
      }
    }
    bytes_.consume(i);
    return to;
  }

  ByteStream bytes_;
  bool& guessed_;
};

}  // namespace

ByteStream clean_text(ByteStream bytes, bool& guessed) {
  return ByteStream(std::make_unique<TextCleaner>(std::move(bytes), guessed));
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const std::size_t length = (text[0] & 0x80) == 0 ? 1 : utf8_sequence_length(text);
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

void append_utf8(std::string& text, char32_t code) {
  constexpr char32_t kLeads[] = {0, 0xC0, 0xE0, 0xF0};
  const int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  text += static_cast<char>(kLeads[more] | code >> 6 * more);
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> 6 * i & 0x3F));
}

}  // namespace grundy
