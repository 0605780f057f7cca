// Bytes from a file or a pipe, a piece at a time. Unpacking and decoding are further sources,
// each on top of a stream.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

namespace grundy {

// The bytes are at fault. Whoever reads them knows the file and the line, and adds both.
class ByteError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class ByteSource {
 public:
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
  static constexpr std::size_t kPiece = 64;  // so that short inputs span several
#else
  static constexpr std::size_t kPiece = std::size_t{1} << 16;
#endif

  virtual ~ByteSource() = default;

  // Writes up to kPiece bytes, as soon as there are some. Gives 0 only at the end.
  virtual std::size_t read(char* out) = 0;

  // As lseek does, in a file or in memory. Other sources give -1.
  virtual std::int64_t seek(std::int64_t /*offset*/, int /*whence*/) { return -1; }
};

// A source with look-ahead.
class ByteStream {
 public:
  explicit ByteStream(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}

  // What has arrived and is not yet consumed. Valid until more is asked for.
  std::string_view pending() const { return {buffer_.get() + start_, end_ - start_}; }

  // Adds to what is pending. False at the end.
  bool extend();

  // What is pending, with at least `size` bytes unless the source ends first.
  std::string_view peek(std::size_t size);

  void consume(std::size_t size) { start_ += size; }

  // Goes to `offset` from the start or the end, as ByteSource::seek does, and drops what is
  // pending.
  std::int64_t seek(std::int64_t offset, int whence);

  // The bytes consumed so far.
  std::uint64_t position() const { return arrived_ - pending().size(); }

 private:
  std::unique_ptr<ByteSource> source_;
  std::unique_ptr<char[]> buffer_;
  std::size_t capacity_ = 0;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  std::uint64_t arrived_ = 0;
  bool ended_ = false;
};

// The path "-" is standard input. `before_waiting` is called, if given, whenever a pipe or a
// terminal has nothing yet for a read, and again every 0.2 s until it has.
ByteStream open_file(const std::string& path, std::function<void()> before_waiting = {});

}  // namespace grundy
