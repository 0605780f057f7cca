#include "grundy/formats/bytes/unpacker.hpp"

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <new>
#include <utility>
#include <vector>

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include "grundy/formats/text/words.hpp"

namespace grundy {
namespace {

// libarchive converts names to the thread's locale, and loses those that it cannot.
class Utf8Names {
 public:
  Utf8Names() {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    before_ = uselocale(utf8);
  }
  Utf8Names(const Utf8Names&) = delete;
  Utf8Names& operator=(const Utf8Names&) = delete;
  ~Utf8Names() { uselocale(before_); }

 private:
  locale_t before_;
};

}  // namespace

void UnpackLimit::count(std::uint64_t bytes) {
  total_ += bytes;
  if (total_ > max_bytes_) {
    throw ByteError(past_limit(max_bytes_, "unpacked bytes", "--max-unpacked-bytes"));
  }
}

Unpacker::Unpacker(ByteStream packed, const Packing& packing, std::uint64_t max_bytes)
    : packed_(std::move(packed)),
      packing_(packing),
      limit_(max_bytes),
      handle_(archive_read_new(), archive_read_free) {
  if (!handle_) throw std::bad_alloc();
  // A warning here means that it would start another program.
  if (packing.enable(handle_.get()) != ARCHIVE_OK) {
    throw ByteError(fmt::format("this system's libarchive does not read {}", packing.name));
  }
  if (!packing.holds_files) {
    archive_read_support_format_raw(handle_.get());
    archive_read_support_format_empty(handle_.get());
  }
  const auto lend = [](archive* /*handle*/, void* data, const void** out) -> la_ssize_t {
    Unpacker& self = *static_cast<Unpacker*>(data);
    try {
      self.packed_.consume(std::exchange(self.lent_, 0));
      const std::string_view piece = self.packed_.peek(1).substr(0, kPiece);
      *out = piece.data();
      self.lent_ = piece.size();
      self.packed_ended_ = piece.empty();
      return std::ssize(piece);
    } catch (...) {
      self.failure_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  };
  const auto seek = [](archive* /*handle*/, void* data, la_int64_t offset, int whence) {
    Unpacker& self = *static_cast<Unpacker*>(data);
    self.lent_ = 0;
    const la_int64_t place = whence == SEEK_CUR ? -1 : self.packed_.seek(offset, whence);
    return place < 0 ? la_int64_t{ARCHIVE_FATAL} : place;
  };
  if (packing.name == "zip") archive_read_set_seek_callback(handle_.get(), seek);
  if (archive_read_open(handle_.get(), this, nullptr, lend, nullptr) != ARCHIVE_OK) fail();
  if (!packing.holds_files && archive_filter_count(handle_.get()) < 2) fail();
}

std::optional<std::string> Unpacker::next_file() {
  const Utf8Names names;
  for (;;) {
    skip_file();
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(handle_.get(), &entry);
    if (status == ARCHIVE_EOF) {
      check_end();
      return std::nullopt;
    }
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) fail();
    if (archive_entry_is_encrypted(entry) != 0) {
      throw ByteError("the archive is encrypted; unpack it first");
    }
    // libarchive fails on an empty file that a zip holds as LZMA.
    in_file_ = packing_.name != "zip" || archive_entry_size_is_set(entry) == 0 ||
               archive_entry_size(entry) != 0;
    if (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry) != nullptr) {
      continue;
    }
    const char* name = archive_entry_pathname(entry);
    return name == nullptr ? "?" : name;
  }
}

std::size_t Unpacker::read(char* out) {
  if (!in_file_) return 0;
  const la_ssize_t size = archive_read_data(handle_.get(), out, kPiece);
  if (size < 0) fail();
  limit_.count(size);
  in_file_ = size > 0;
  if (size == 0 && !packing_.holds_files) check_end();
  return size;
}

// By reading it, since a header's size cannot be trusted with the limit.
void Unpacker::skip_file() {
  for (std::vector<char> piece(in_file_ ? kPiece : 0); in_file_;) read(piece.data());
}

// libarchive takes damage between two streams, or two files of a tar, for the end. Reading on also
// lets the layer below reach its own checksum.
void Unpacker::check_end() {
  if (failure_) fail();
  if (packing_.name == "zip") return;  // its index follows the files
  const auto used = static_cast<std::uint64_t>(archive_filter_bytes(handle_.get(), -1));
  packed_.consume(std::clamp(used, packed_.position(), packed_.position() + lent_) -
                  packed_.position());
  lent_ = 0;
  packed_ended_ = false;
  if (!has_only_padding_left(packed_)) fail();
}

void Unpacker::fail() {
  if (failure_) std::rethrow_exception(failure_);
  if (archive_errno(handle_.get()) == ENOMEM) throw std::bad_alloc();
  const char* cause = archive_error_string(handle_.get());
  const bool unknown = cause != nullptr && std::string_view(cause).starts_with("Unsupported");
  throw ByteError(fmt::format("the {} data is {}", packing_.name,
                              unknown         ? "packed in a way that is not read; unpack it first"
                              : packed_ended_ ? "cut short or damaged"
                                              : "damaged"));
}

bool has_magic(ByteStream& bytes, std::string_view magic) {
  for (std::size_t size = 1; size <= magic.size(); ++size) {
    if (!bytes.peek(size).starts_with(magic.substr(0, size))) return false;
  }
  return true;
}

bool has_only_padding_left(ByteStream& bytes) {
  for (std::string_view in; !(in = bytes.peek(1)).empty() && in[0] == 0;) {
    bytes.consume(std::min(in.find_first_not_of('\0'), in.size()));
  }
  return bytes.pending().empty();
}

}  // namespace grundy
