// An archive is passed through twice: to list its files and check it, then to read one. An
// archive from a pipe cannot be opened again, and is held in memory.
#include "grundy/formats/bytes/packed_file.hpp"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>
#include <utility>
#include <vector>

#include <archive.h>

#include "grundy/formats/bytes/compression.hpp"
#include "grundy/formats/bytes/unpacker.hpp"

namespace grundy {
namespace {

constexpr std::size_t kMostArchiveFiles = 100'000;

class MemorySource final : public ByteSource {
 public:
  explicit MemorySource(std::shared_ptr<const std::string> bytes) : bytes_(std::move(bytes)) {}

  std::size_t read(char* out) override {
    const std::size_t size = bytes_->copy(out, kPiece, done_);
    done_ += size;
    return size;
  }

  std::int64_t seek(std::int64_t offset, int whence) override {
    const std::int64_t place = offset + (whence == SEEK_END ? std::ssize(*bytes_) : 0);
    if (place < 0 || place > std::ssize(*bytes_)) return -1;
    done_ = place;
    return place;
  }

 private:
  std::shared_ptr<const std::string> bytes_;
  std::size_t done_ = 0;
};

// A tar's mark is 257 bytes in. A line end before it shows text, and a pipe is not held up.
bool starts_as_tar(ByteStream& bytes) {
  constexpr std::size_t kMark = 257;
  while (bytes.pending().size() < kMark + 5) {
    if (bytes.pending().find('\n') != std::string_view::npos || !bytes.extend()) return false;
  }
  return bytes.pending().substr(kMark).starts_with("ustar") && bytes.pending().find('\0') < kMark;
}

Packing archive_kind(ByteStream& bytes) {
  if (has_magic(bytes, "PK\3\4")) return {"zip", archive_read_support_format_zip, true};
  if (starts_as_tar(bytes)) return {"tar", archive_read_support_format_tar, true};
  if (has_magic(bytes, "7z\xBC\xAF") || has_magic(bytes, "Rar!\x1A")) {
    throw ByteError("7-Zip and RAR archives are not read; unpack it first");
  }
  return {};
}

}  // namespace

ByteStream open_unpacked(const std::string& path, std::uint64_t max_bytes,
                         const std::function<void()>& before_waiting, const ChooseFile& choose) {
  ByteStream bytes = decompressed(open_file(path, before_waiting), max_bytes);
  const Packing packing = archive_kind(bytes);
  if (packing.enable == nullptr) return bytes;

  std::shared_ptr<std::string> held;
  // Only a zip's index, at its end, is sure to have the sizes of its files.
  if (std::error_code ignored; path == "-" || !std::filesystem::is_regular_file(path, ignored) ||
                               (packing.name == "zip" && bytes.seek(0, SEEK_SET) != 0)) {
    held = std::make_shared<std::string>();
    for (UnpackLimit limit(max_bytes); !bytes.peek(1).empty();) {
      limit.count(bytes.pending().size());
      held->append(bytes.pending());
      bytes.consume(bytes.pending().size());
    }
    bytes = ByteStream(std::make_unique<MemorySource>(held));
  }
  std::vector<std::string> names;
  for (Unpacker archive(std::move(bytes), packing, max_bytes); auto name = archive.next_file();) {
    if (names.size() == kMostArchiveFiles) {
      throw ByteError("the archive has more than 100000 files; unpack it first");
    }
    constexpr std::size_t kLongestPath = 4096;
    names.push_back(name->substr(0, kLongestPath));
  }
  const std::size_t chosen = choose(names);

  auto file = std::make_unique<Unpacker>(held ? ByteStream(std::make_unique<MemorySource>(held))
                                              : decompressed(open_file(path), max_bytes),
                                         packing, max_bytes);
  for (std::size_t i = 0; i <= chosen; ++i) file->next_file();
  return decompressed(ByteStream(std::move(file)), max_bytes);
}

}  // namespace grundy
