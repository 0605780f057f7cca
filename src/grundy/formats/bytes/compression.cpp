#include "grundy/formats/bytes/compression.hpp"

#include <algorithm>
#include <memory>
#include <new>
#include <utility>

#include <archive.h>
#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include "grundy/formats/bytes/unpacker.hpp"

namespace grundy {
namespace {

// libarchive does not check gzip's CRC, and would pass a damaged file as another graph.
class GzipSource final : public ByteSource {
 public:
  GzipSource(ByteStream packed, std::uint64_t max_bytes)
      : packed_(std::move(packed)), limit_(max_bytes) {
    constexpr int kGzipOnly = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kGzipOnly) != Z_OK) throw std::bad_alloc();
  }
  GzipSource(const GzipSource&) = delete;
  GzipSource& operator=(const GzipSource&) = delete;
  ~GzipSource() override { inflateEnd(&stream_); }

  std::size_t read(char* out) override {
    std::size_t size = 0;
    // Members may follow one another, and zeros may pad the last.
    while (size == 0 && !(between_members_ && has_only_padding_left(packed_))) {
      const std::string_view in = packed_.peek(1).substr(0, kPiece);
      stream_.next_in = reinterpret_cast<const Bytef*>(in.data());
      stream_.avail_in = static_cast<uInt>(in.size());
      stream_.next_out = reinterpret_cast<Bytef*>(out);
      stream_.avail_out = kPiece;
      const int status = inflate(&stream_, Z_NO_FLUSH);
      if (status == Z_BUF_ERROR) throw ByteError("the gzip data is cut short");
      if (status != Z_OK && status != Z_STREAM_END) throw ByteError("the gzip data is damaged");
      packed_.consume(in.size() - stream_.avail_in);
      between_members_ = status == Z_STREAM_END;
      if (between_members_) inflateReset(&stream_);
      size = kPiece - stream_.avail_out;
    }
    limit_.count(size);
    return size;
  }

 private:
  ByteStream packed_;
  UnpackLimit limit_;
  z_stream stream_{};
  bool between_members_ = false;
};

// libarchive takes no window above 128 MB, which `zstd --long` may ask for however small the file.
class ZstdSource final : public ByteSource {
 public:
  ZstdSource(ByteStream packed, std::uint64_t max_bytes)
      : packed_(std::move(packed)), limit_(max_bytes) {
    if (!stream_) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(stream_.get(), ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }

  std::size_t read(char* out) override {
    ZSTD_outBuffer to{out, kPiece, 0};
    while (to.pos == 0 && !(between_frames_ && has_only_padding_left(packed_))) {
      const std::string_view in = packed_.peek(1);
      ZSTD_inBuffer from{in.data(), in.size(), 0};
      const std::size_t status = ZSTD_decompressStream(stream_.get(), &to, &from);
      const ZSTD_ErrorCode error = ZSTD_getErrorCode(status);
      if (error == ZSTD_error_memory_allocation) throw std::bad_alloc();
      if (error == ZSTD_error_dictionary_wrong)
        throw ByteError("the zstd data needs a dictionary; unpack it first");
      if (error != ZSTD_error_no_error) throw ByteError("the zstd data is damaged");
      packed_.consume(from.pos);
      between_frames_ = status == 0;
      if (in.empty() && to.pos == 0 && status != 0) throw ByteError("the zstd data is cut short");
    }
    limit_.count(to.pos);
    return to.pos;
  }

 private:
  ByteStream packed_;
  UnpackLimit limit_;
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> stream_{ZSTD_createDCtx(), ZSTD_freeDCtx};
  bool between_frames_ = false;
};

}  // namespace

ByteStream decompressed(ByteStream bytes, std::uint64_t max_bytes) {
  if (has_magic(bytes, "\x1F\x8B")) {
    return ByteStream(std::make_unique<GzipSource>(std::move(bytes), max_bytes));
  }
  // The second is the frame that pzstd puts first.
  if (has_magic(bytes, "\x28\xB5\x2F\xFD") || has_magic(bytes, "\x50\x2A\x4D\x18")) {
    return ByteStream(std::make_unique<ZstdSource>(std::move(bytes), max_bytes));
  }
  Packing packing;
  if (has_magic(bytes, "\3757zXZ")) packing = {"xz", archive_read_support_filter_xz};
  // "BZh" could start a name, so the mark of the first block, or of the end, must follow.
  if (has_magic(bytes, "BZh") && (bytes.peek(10).find("1AY&SY") == 4 ||
                                  bytes.pending().find("\x17\x72\x45\x38\x50\x90") == 4)) {
    packing = {"bzip2", archive_read_support_filter_bzip2};
  }
  if (packing.enable == nullptr) return bytes;
  auto content = std::make_unique<Unpacker>(std::move(bytes), packing, max_bytes);
  content->next_file();
  return ByteStream(std::move(content));
}

}  // namespace grundy
