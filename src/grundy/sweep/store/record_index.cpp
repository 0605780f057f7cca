#include "grundy/sweep/store/record_index.hpp"

#include <algorithm>
#include <cerrno>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "grundy/support/input_error.hpp"

namespace grundy {

void RecordIndex::add_file(const std::filesystem::path& path, bool hold) {
  Descriptor descriptor = open_descriptor(path, O_RDONLY);
  LinePlace place{.file = static_cast<std::uint32_t>(files_.size())};
  File& file = files_.emplace_back(File{path, source_});
  LineReader reader(descriptor, path);
  try {
    for (std::string_view text; reader.next(text); place.offset += text.size() + 1) {
      place.length = static_cast<std::uint32_t>(text.size() - (text.ends_with('\r') ? 1 : 0));
      if (const auto summary = scanner_.scan(text)) {
        add({*summary, place});
      } else if (!reader.ended()) {
        file.torn = place;
      } else if (place.length > 0) {
        file.damaged.push_back(place);
      }
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path.string(), error.what()));
  }
  file.ended = reader.ended();
  if (hold) file.held = std::move(descriptor);
}

void RecordIndex::add(IndexedRecord record) {
  const std::size_t position = ids_.add(record.id);
  if (position == records_.size()) return records_.push_back(record);
  IndexedRecord& standing = records_[position];
  const bool same_folder = files_[standing.place.file].source == source_;
  if (!same_folder) ++shared_;
  bool better = looser(record.time_limit, standing.time_limit) ||
                looser(record.cpu_limit, standing.cpu_limit);
  if (record.status != standing.status) better = record.status < standing.status;
  if (same_folder && record.attempt != standing.attempt) better = record.attempt > standing.attempt;
  if (better) std::swap(record, standing);
  files_[record.place.file].superseded.push_back(record.place);
}

const IndexedRecord* RecordIndex::find(std::uint64_t id) const {
  const auto position = ids_.find(id);
  return position ? &records_[*position] : nullptr;
}

std::string_view RecordIndex::line(const LinePlace& place) {
  const bool same_file = place.file == window_place_.file;
  if (!same_file || place.offset < window_place_.offset ||
      place.offset + place.length > window_place_.offset + window_place_.length) {
    const File& file = files_[place.file];
    if (!file.held && !(same_file && window_file_))
      window_file_ = open_descriptor(file.path, O_RDONLY);
    window_.resize(std::max<std::size_t>(place.length, 1 << 16));
    window_place_ = {place.offset, 0, place.file};
    while (window_place_.length < place.length) {
      const std::size_t have = window_place_.length;
      errno = ENODATA;
      const ssize_t got = pread((file.held ? file.held : window_file_).get(), &window_[have],
                                window_.size() - have, static_cast<off_t>(place.offset + have));
      if (got <= 0) throw FileError("read", file.path);
      window_place_.length += static_cast<std::uint32_t>(got);
    }
  }
  return std::string_view(window_).substr(place.offset - window_place_.offset, place.length);
}

}  // namespace grundy
