#include "grundy/sweep/system/files.hpp"

#include <array>
#include <cerrno>
#include <cstring>
#include <random>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

namespace grundy {
namespace {

ssize_t read_patiently(int file, char* bytes, std::size_t size) {
  for (;;) {
    const ssize_t got = read(file, bytes, size);
    if (got >= 0 || errno != EINTR) return got;
  }
}

// Some file systems cannot sync, and say EINVAL.
bool sync_file(const Descriptor& file) { return fdatasync(file.get()) == 0 || errno == EINVAL; }

}  // namespace

FileError::FileError(const std::string& action, const std::filesystem::path& path)
    : std::runtime_error("cannot " + action + " " + path.string() + ": " + std::strerror(errno)) {}

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

Descriptor open_descriptor(const std::filesystem::path& path, int flags) {
  Descriptor file(open(path.c_str(), flags | O_CLOEXEC, 0666));
  if (!file) throw FileError((flags & O_ACCMODE) == O_RDONLY ? "read" : "write", path);
  return file;
}

bool read_some(const Descriptor& file, std::string& text) {
  std::array<char, 1 << 16> bytes;
  const ssize_t got = read_patiently(file.get(), bytes.data(), bytes.size());
  if (got > 0) text.append(bytes.data(), static_cast<std::size_t>(got));
  return got > 0;
}

bool write_all(const Descriptor& file, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(file.get(), text.data(), text.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

LineReader::LineReader(const std::filesystem::path& path)
    : opened_(open_descriptor(path, O_RDONLY)), file_(opened_.get()), name_(path) {}

bool LineReader::next(std::string_view& line) {
  for (std::size_t searched = 0;;) {
    line = std::string_view(buffer_).substr(start_, size_ - start_);
    const std::size_t end = line.find('\n', searched);
    if (end != std::string_view::npos) {
      line = line.substr(0, end);
      start_ += end + 1;
      return true;
    }
    std::memmove(buffer_.data(), line.data(), line.size());
    size_ = searched = line.size();
    start_ = 0;
    if (size_ == buffer_.size()) buffer_.resize(2 * size_);
    const ssize_t got = read_patiently(file_, &buffer_[size_], buffer_.size() - size_);
    if (got < 0 && !name_.empty()) throw FileError("read", name_);
    if (got <= 0) {
      line = std::string_view(buffer_).substr(0, std::exchange(size_, 0));
      ended_ = ended_ && line.empty();
      return !line.empty();
    }
    size_ += static_cast<std::size_t>(got);
  }
}

std::string unique_name() {
  std::random_device device;
  return fmt::format("{:08x}{:08x}", device(), device());
}

ReplacingFile::ReplacingFile(std::filesystem::path path)
    : path_(std::move(path)),
      draft_(path_.string() + "." + unique_name() + std::string(kDraftEnding)),
      file_(open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {
  if (!file_) throw FileError("write", path_);
}

ReplacingFile::~ReplacingFile() {
  if (file_) unlink(draft_.c_str());
}

void ReplacingFile::add_line(std::string_view line) {
  (buffer_ += line) += '\n';
  if (buffer_.size() >= 1 << 16) flush();
}

void ReplacingFile::flush() {
  if (!write_all(file_, buffer_)) throw FileError("write", path_);
  buffer_.clear();
}

void ReplacingFile::commit() {
  flush();
  commit_draft(file_, draft_, path_);
  file_ = Descriptor();
}

void commit_draft(const Descriptor& file, const std::filesystem::path& draft,
                  const std::filesystem::path& path) {
  if (!sync_file(file) || rename(draft.c_str(), path.c_str()) != 0) throw FileError("write", path);
}

void replace_file(const std::filesystem::path& path, std::string_view text) {
  ReplacingFile file(path);
  file.add_line(text);
  file.commit();
}

void LineAppender::add_line(std::string line) {
  if (!file_) {
    std::error_code told_by_open;
    std::filesystem::create_directories(path_.parent_path(), told_by_open);
    file_ = open_descriptor(path_, O_WRONLY | O_CREAT | O_APPEND);
    size_ = lseek(file_.get(), 0, SEEK_END);
  }
  line += '\n';
  if (!write_all(file_, line)) {
    const int cause = errno;
    // Should this fail too, the next run mends the torn line.
    [[maybe_unused]] const int result = ftruncate(file_.get(), size_);
    errno = cause;
    throw FileError("write", path_);
  }
  size_ += static_cast<std::int64_t>(line.size());
  synced_ = false;
}

void LineAppender::sync() {
  if (!synced_ && !sync_file(file_)) throw FileError("write", path_);
  synced_ = true;
  since_sync_.lap();
}

void LineAppender::sync_now_and_then() {
  if (!synced_ && since_sync_.seconds() >= 1) sync();
}

}  // namespace grundy
