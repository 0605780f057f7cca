#include "grundy/formats/bytes/unpack.hpp"

#include <algorithm>
#include <new>

#include <lzma.h>
#define ZLIB_CONST
#include <zlib.h>

#include "grundy/formats/text/words.hpp"

namespace grundy {
namespace {

class Unpacker : public ByteSource {
 public:
  Unpacker(ByteStream packed, std::uint64_t max_bytes)
      : packed_(std::move(packed)), max_bytes_(max_bytes) {}
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;

  std::size_t read(char* out) final {
    std::size_t size = 0;
    while (size == 0 && !finished_) {
      size = step(packed_.peek(1).substr(0, kPiece), reinterpret_cast<std::uint8_t*>(out));
    }
    total_ += size;
    if (total_ > max_bytes_) {
      throw ByteError(past_limit(max_bytes_, "unpacked bytes", "--max-unpacked-bytes"));
    }
    return size;
  }

 protected:
  // Unpacks some of `in`, which is empty at the end of the file.
  virtual std::size_t step(std::string_view in, std::uint8_t* out) = 0;

  ByteStream packed_;
  bool finished_ = false;

 private:
  std::uint64_t max_bytes_;
  std::uint64_t total_ = 0;
};

class GzipUnpacker final : public Unpacker {
 public:
  GzipUnpacker(ByteStream packed, std::uint64_t max_bytes)
      : Unpacker(std::move(packed), max_bytes) {
    constexpr int kGzipOnly = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kGzipOnly) != Z_OK) throw std::bad_alloc();
  }
  ~GzipUnpacker() override { inflateEnd(&stream_); }

 private:
  std::size_t step(std::string_view in, std::uint8_t* out) override {
    // Members may follow one another, and zeros may pad the last.
    if (between_members_ && (in.empty() || in[0] == 0)) {
      finished_ = in.empty();
      packed_.consume(std::min(in.find_first_not_of('\0'), in.size()));
      return 0;
    }
    stream_.next_in = reinterpret_cast<const Bytef*>(in.data());
    stream_.avail_in = static_cast<uInt>(in.size());
    stream_.next_out = out;
    stream_.avail_out = kPiece;
    const int status = inflate(&stream_, Z_NO_FLUSH);
    if (status == Z_BUF_ERROR) throw ByteError("the gzip data is cut short");
    if (status != Z_OK && status != Z_STREAM_END) throw ByteError("the gzip data is damaged");
    packed_.consume(in.size() - stream_.avail_in);
    between_members_ = status == Z_STREAM_END;
    if (between_members_) inflateReset(&stream_);
    return kPiece - stream_.avail_out;
  }

  z_stream stream_{};
  bool between_members_ = false;
};

class XzUnpacker final : public Unpacker {
 public:
  XzUnpacker(ByteStream packed, std::uint64_t max_bytes) : Unpacker(std::move(packed), max_bytes) {
    // A header may claim a dictionary of 4 GiB; the largest preset, xz -9, takes 65 MiB.
    const std::uint64_t memory = std::max<std::uint64_t>(max_bytes / 16, std::uint64_t{80} << 20);
    if (lzma_stream_decoder(&stream_, memory, LZMA_CONCATENATED) != LZMA_OK) throw std::bad_alloc();
  }
  ~XzUnpacker() override { lzma_end(&stream_); }

 private:
  std::size_t step(std::string_view in, std::uint8_t* out) override {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(in.data());
    stream_.avail_in = in.size();
    stream_.next_out = out;
    stream_.avail_out = kPiece;
    const lzma_ret status = lzma_code(&stream_, in.empty() ? LZMA_FINISH : LZMA_RUN);
    if (status == LZMA_BUF_ERROR) throw ByteError("the xz data is cut short");
    if (status == LZMA_MEMLIMIT_ERROR) {
      throw ByteError("its xz dictionary is above the limit; --max-unpacked-bytes raises it");
    }
    if (status != LZMA_OK && status != LZMA_STREAM_END) throw ByteError("the xz data is damaged");
    packed_.consume(in.size() - stream_.avail_in);
    finished_ = status == LZMA_STREAM_END;
    return kPiece - stream_.avail_out;
  }

  lzma_stream stream_{};
};

// Stops at the first byte that differs, so that a slow pipe is not held up.
bool has_magic(ByteStream& bytes, std::string_view magic) {
  for (std::size_t size = 1; size <= magic.size(); ++size) {
    if (!bytes.peek(size).starts_with(magic.substr(0, size))) return false;
  }
  return true;
}

}  // namespace

ByteStream unpacked(ByteStream bytes, std::uint64_t max_bytes) {
  if (has_magic(bytes, "\x1F\x8B")) {
    return ByteStream(std::make_unique<GzipUnpacker>(std::move(bytes), max_bytes));
  }
  if (has_magic(bytes, "\3757zXZ")) {
    return ByteStream(std::make_unique<XzUnpacker>(std::move(bytes), max_bytes));
  }
  if (has_magic(bytes, "PK\3\4")) {
    throw ByteError("this is a zip archive or a workbook; unpack it, or save the sheet as CSV");
  }
  if (has_magic(bytes, "\x28\xB5\x2F\xFD")) {
    throw ByteError("zstd is not read; pipe it in with 'zstdcat FILE | grundy ... -'");
  }
  if (has_magic(bytes, "BZh") && bytes.peek(10).substr(3).find("1AY&SY") == 1) {
    throw ByteError("bzip2 is not read; pipe it in with 'bzcat FILE | grundy ... -'");
  }
  return bytes;
}

}  // namespace grundy
