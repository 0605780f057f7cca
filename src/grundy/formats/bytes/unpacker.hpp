// libarchive as a source of bytes. It is told which packing to expect and never guesses, so a
// damaged file cannot pass for plain text. Nothing is written to disk.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "grundy/formats/bytes/byte_stream.hpp"

struct archive;

namespace grundy {

struct Packing {
  std::string_view name;
  int (*enable)(archive*) = nullptr;  // a filter or a format of libarchive
  bool holds_files = false;
};

class UnpackLimit {
 public:
  explicit UnpackLimit(std::uint64_t max_bytes) : max_bytes_(max_bytes) {}

  // Throws ByteError once the sum is past the limit.
  void count(std::uint64_t bytes);

 private:
  std::uint64_t max_bytes_;
  std::uint64_t total_ = 0;
};

// Throws ByteError for damage, and where all files together hold more than `max_bytes`.
class Unpacker final : public ByteSource {
 public:
  Unpacker(ByteStream packed, const Packing& packing, std::uint64_t max_bytes);
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;

  // Moves to the next regular file and gives its name. A compressed stream is one file.
  std::optional<std::string> next_file();

  std::size_t read(char* out) override;

 private:
  void skip_file();
  void check_end();
  [[noreturn]] void fail();

  ByteStream packed_;
  Packing packing_;
  UnpackLimit limit_;
  std::size_t lent_ = 0;  // the pending bytes that libarchive is looking at
  bool packed_ended_ = false;
  bool in_file_ = false;
  std::exception_ptr failure_;  // of `packed_`; it must not unwind through C
  std::unique_ptr<archive, int (*)(archive*)> handle_;
};

// Stops at the first byte that differs, so that a slow pipe is not held up.
bool has_magic(ByteStream& bytes, std::string_view magic);

// Consumes zeros, and tells whether the stream ends with them.
bool has_only_padding_left(ByteStream& bytes);

}  // namespace grundy
