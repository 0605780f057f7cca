#include "grundy/formats/text/encoding.hpp"

#include <cerrno>
#include <cstdint>

#include <fmt/format.h>
#include <iconv.h>

#include "grundy/formats/text/words.hpp"

namespace grundy {
namespace {

using Converter = std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)>;

Converter converter_from(const std::string& encoding) {
  iconv_t handle = iconv_open("UTF-8", encoding.c_str());
  return {reinterpret_cast<std::intptr_t>(handle) == -1 ? nullptr : handle, iconv_close};
}

class Transcoder final : public ByteSource {
 public:
  Transcoder(ByteStream bytes, const std::string& encoding)
      : bytes_(std::move(bytes)), encoding_(encoding), converter_(converter_from(encoding)) {
    if (!converter_) {
      throw ByteError(
          fmt::format("unknown encoding {}; name another with --encoding", excerpt(encoding)));
    }
  }

  std::size_t read(char* out) override {
    for (;;) {
      const std::string_view in = bytes_.pending();
      char* from = const_cast<char*>(in.data());
      std::size_t left = in.size();
      char* to = out;
      std::size_t room = kPiece;
      errno = 0;
      if (left > 0) iconv(converter_.get(), &from, &left, &to, &room);
      const bool invalid = errno == EILSEQ;
      bytes_.consume(in.size() - left);
      // Good text goes out first, so that an error is told with its own line.
      if (room < kPiece) return kPiece - room;
      if (!invalid && bytes_.extend()) continue;
      if (left > 0) {
        throw ByteError(
            fmt::format("the text is not valid {}; is it cut short, or does it need "
                        "another --encoding?",
                        encoding_));
      }
      // Some converters hold a last letter back, in case an accent follows.
      iconv(converter_.get(), nullptr, nullptr, &to, &room);
      return kPiece - room;
    }
  }

 private:
  ByteStream bytes_;
  std::string encoding_;
  Converter converter_;
};

// Four bytes tell the encoding. So does a shorter line without zeros, and a pipe is not held up.
std::string_view telling_start(ByteStream& bytes) {
  for (std::string_view start; (start = bytes.pending()).size() < 4;) {
    if (start.size() > 1 && start.ends_with('\n') && start.find('\0') == std::string_view::npos)
      break;
    if (!bytes.extend()) break;
  }
  return bytes.pending();
}

std::string encoding_by_mark(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\xEF\xBB\xBF")) return "UTF-8";
  if (start.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (start.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (start.starts_with("\xFE\xFF")) return "UTF-16BE";
  return "";
}

std::string encoding_by_zeros(std::string_view start) {
  std::string shape;
  for (const char c : start.substr(0, 4)) shape += c == 0 ? '0' : 'x';
  if (shape == "x000") return "UTF-32LE";
  if (shape == "000x") return "UTF-32BE";
  if (shape == "x0x0") return "UTF-16LE";
  if (shape == "0x0x") return "UTF-16BE";
  return "";
}

std::string encoding_by_declaration(ByteStream& bytes) {
  if (!bytes.pending().starts_with("<?xm")) return "";
  std::string_view text = bytes.peek(200).substr(0, 200);
  text = text.substr(0, text.find("?>"));
  const auto open = text.find_first_of("\"'", text.find("encoding"));
  if (open == std::string_view::npos) return "";
  text.remove_prefix(open + 1);
  const auto name = text.substr(0, text.find_first_of("\"'"));
  // The declaration was legible as single bytes, so a claim of UTF-16 is left from an old save.
  const bool as_is = lower_case(name).starts_with("utf") || is_any_of(name, {"us-ascii", "ascii"});
  return as_is ? "" : std::string(name);
}

}  // namespace

bool is_known_encoding(const std::string& name) {
  return !name.empty() && name.find('/') == std::string::npos && converter_from(name) != nullptr;
}

ByteStream transcoded(ByteStream bytes, const std::string& encoding) {
  std::string name = encoding_by_mark(telling_start(bytes));
  if (name == "UTF-8") return bytes;
  if (name.empty()) name = encoding;
  if (name.empty()) name = encoding_by_zeros(bytes.pending());
  if (name.empty()) name = encoding_by_declaration(bytes);
  if (name.empty()) return bytes;
  return ByteStream(std::make_unique<Transcoder>(std::move(bytes), name));
}

}  // namespace grundy
