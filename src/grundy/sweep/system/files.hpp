// Files that survive a kill or a full disk. Failures throw FileError, which names the file.
#pragma once

#include <cstdint>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "grundy/support/stopwatch.hpp"

namespace grundy {

class FileError : public std::runtime_error {
 public:
  // The cause comes from errno.
  FileError(const std::string& action, const std::filesystem::path& path);
};

class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }

 private:
  int number_ = -1;
};

Descriptor open_descriptor(const std::filesystem::path& path, int flags);

// Appends what one read gives. False at the end of the input, and on an error.
bool read_some(const Descriptor& file, std::string& text);

// False on an error, which errno tells.
bool write_all(const Descriptor& file, std::string_view text);

// The lines of a file or a socket, without their line ends.
class LineReader {
 public:
  // `name` is for errors; without one an error is the end of the input.
  explicit LineReader(const Descriptor& file, std::filesystem::path name = {})
      : file_(file.get()), name_(std::move(name)) {}
  explicit LineReader(const std::filesystem::path& path);

  // Valid until the next call. The last line may lack its end, which `ended` tells.
  bool next(std::string_view& line);
  bool ended() const { return ended_; }

 private:
  Descriptor opened_;
  int file_;
  std::filesystem::path name_;
  std::string buffer_ = std::string(1 << 16, '\0');
  std::size_t start_ = 0;
  std::size_t size_ = 0;
  bool ended_ = true;
};

// A name that no other process, here or on another machine, will make.
std::string unique_name();

// Takes the place of `path` in one step at `commit`, or leaves no trace.
class ReplacingFile {
 public:
  explicit ReplacingFile(std::filesystem::path path);
  ~ReplacingFile();

  void add_line(std::string_view line);
  void commit();

 private:
  void flush();

  std::filesystem::path path_;
  std::filesystem::path draft_;
  Descriptor file_;
  std::string buffer_;
};

inline constexpr std::string_view kDraftEnding = ".draft";

// Puts a draft on the disk itself, and then in the place of `path`.
void commit_draft(const Descriptor& file, const std::filesystem::path& draft,
                  const std::filesystem::path& path);

void replace_file(const std::filesystem::path& path, std::string_view text);

// Adds whole lines to a file that no other process writes. The file is made at the first line.
class LineAppender {
 public:
  explicit LineAppender(std::filesystem::path path) : path_(std::move(path)) {}

  void add_line(std::string line);

  // Puts the lines on the disk itself.
  void sync();

  // The same, but at most once a second.
  void sync_now_and_then();

 private:
  std::filesystem::path path_;
  Descriptor file_;
  std::int64_t size_ = 0;
  bool synced_ = true;
  Stopwatch since_sync_;
};

}  // namespace grundy
