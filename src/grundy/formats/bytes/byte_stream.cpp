#include "grundy/formats/bytes/byte_stream.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "grundy/graph/large_array.hpp"

namespace grundy {
namespace {

class FileSource final : public ByteSource {
 public:
  FileSource(const std::string& path, std::function<void()> before_waiting)
      : before_waiting_(std::move(before_waiting)),
        owned_(path != "-"),
        descriptor_(owned_ ? ::open(path.c_str(), O_RDONLY | O_CLOEXEC) : STDIN_FILENO) {
    if (descriptor_ < 0) throw ByteError("cannot open it: " + last_error());
  }
  FileSource(const FileSource&) = delete;
  FileSource& operator=(const FileSource&) = delete;

  ~FileSource() override {
    if (owned_) ::close(descriptor_);
  }

  std::size_t read(char* out) override {
    pollfd input{.fd = descriptor_, .events = POLLIN, .revents = 0};
    for (int wait_ms = 0; before_waiting_ && ::poll(&input, 1, wait_ms) <= 0; wait_ms = 200)
      before_waiting_();
    for (;;) {
      const auto size = ::read(descriptor_, out, kPiece);
      if (size >= 0) return static_cast<std::size_t>(size);
      if (errno != EINTR) throw ByteError("cannot read it: " + last_error());
    }
  }

  std::int64_t seek(std::int64_t offset, int whence) override {
    return owned_ ? ::lseek(descriptor_, offset, whence) : -1;
  }

 private:
  static std::string last_error() { return std::generic_category().message(errno); }

  std::function<void()> before_waiting_;
  bool owned_;
  int descriptor_;
};

}  // namespace

bool ByteStream::extend() {
  if (ended_) return false;
  if (capacity_ - end_ < ByteSource::kPiece) {
    const std::string_view kept = pending();
    if (2 * kept.size() + ByteSource::kPiece > capacity_) {
      capacity_ = 2 * (kept.size() + ByteSource::kPiece);
      auto larger = std::make_unique_for_overwrite<char[]>(capacity_);
      prepare_pages(larger.get(), capacity_);
      std::ranges::copy(kept, larger.get());
      buffer_ = std::move(larger);
    } else {
      std::memmove(buffer_.get(), kept.data(), kept.size());
    }
    start_ = 0;
    end_ = kept.size();
  }
  const std::size_t size = source_->read(buffer_.get() + end_);
  end_ += size;
  arrived_ += size;
  ended_ = size == 0;
  return !ended_;
}

std::string_view ByteStream::peek(std::size_t size) {
  while (pending().size() < size && extend()) {
  }
  return pending();
}

std::int64_t ByteStream::seek(std::int64_t offset, int whence) {
  const std::int64_t place = source_->seek(offset, whence);
  if (place < 0) return place;
  start_ = end_ = 0;
  arrived_ = place;
  ended_ = false;
  return place;
}

ByteStream open_file(const std::string& path, std::function<void()> before_waiting) {
  return ByteStream(std::make_unique<FileSource>(path, std::move(before_waiting)));
}

}  // namespace grundy
