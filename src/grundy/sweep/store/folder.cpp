#include "grundy/sweep/store/folder.hpp"

#include <algorithm>
#include <cerrno>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "grundy/formats/text/text_file.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

std::vector<std::filesystem::path> record_files(const std::filesystem::path& folder,
                                                const std::string& writer) {
  std::vector<std::filesystem::path> found;
  if (!std::filesystem::exists(folder)) return found;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    if (name.ends_with(".jsonl") && (writer.empty() || name.starts_with(writer + "."))) {
      found.push_back(entry.path());
    }
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace

std::filesystem::path SweepFolder::new_part(const std::string& writer) const {
  return parts_folder() / (writer + "." + unique_name() + ".jsonl");
}

std::vector<std::filesystem::path> SweepFolder::parts(const std::string& writer) const {
  return record_files(parts_folder(), writer);
}

std::filesystem::path SweepFolder::new_number_file() const {
  return path_ / "numbers" / (unique_name() + ".jsonl");
}

std::vector<std::filesystem::path> SweepFolder::number_files() const {
  return record_files(path_ / "numbers", "");
}

void SweepFolder::check_writable() const {
  std::error_code ignored;
  auto existing = std::filesystem::absolute(path_);
  while (!std::filesystem::exists(existing, ignored)) existing = existing.parent_path();
  const auto probe = existing / (".grundy-" + unique_name());
  const Descriptor file(open(probe.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
  if (file) unlink(probe.c_str());
  if (!file || !write_all(file, "\n") ||
      (access(records().c_str(), W_OK) != 0 && errno != ENOENT)) {
    throw InputError(FileError("write in", path_).what() + std::string("; choose another --out"));
  }
}

void SweepFolder::add_to(RecordIndex& index) const {
  index.next_source(path_);
  if (std::filesystem::exists(records())) index.add_file(records(), true);
  for (const auto& part : parts()) index.add_file(part, false);
}

Json SweepFolder::read_manifest() const {
  const std::string file = manifest();
  if (!std::filesystem::exists(file)) return Json::object();
  Json read = Json::parse(read_text_file(file), nullptr, false);
  if (!read.is_object() || !read.contains("planned")) {
    throw InputError(file + " is not the manifest of a sweep; move it away, or use another folder");
  }
  if (read["schema"] > kManifestSchema) throw InputError(file + " is from a later grundy");
  return read;
}

std::vector<std::uint64_t> SweepFolder::planned_ids() const {
  std::vector<std::uint64_t> ids;
  if (!std::filesystem::is_regular_file(plan())) return ids;
  LineReader reader(plan());
  for (std::string_view line; reader.next(line);) {
    const auto id = parse_identity(line.substr(0, line.find('\r')));
    if (!id) {
      throw InputError(fmt::format("{}, line {}: not an id; run the config again to mend the file",
                                   plan().string(), ids.size() + 1));
    }
    ids.push_back(*id);
  }
  return ids;
}

void SweepFolder::merge(RecordIndex& index, const Rewording& reword) const {
  const bool exists = !index.files().empty() && index.files()[0].path == records();
  const RecordIndex::File none;
  const RecordIndex::File& file = exists ? index.files()[0] : none;
  const bool complete = exists && std::ranges::all_of(index.records(), [](const auto& record) {
                          return record.place.file == 0;
                        });

  if (complete && !reword && file.superseded.empty() && file.damaged.empty() &&
      (file.ended || file.torn)) {
    // Cutting needs no room on a full disk.
    if (file.torn && truncate(records().c_str(), static_cast<off_t>(file.torn->offset)) != 0) {
      throw FileError("write", records());
    }
    return;
  }

  ReplacingFile merged(records());
  for (const RecordSummary& record : index.records()) {
    const std::string_view line = index.line(record.place);
    merged.add_line(reword ? reword(record.id, line) : line);
  }
  LineAppender aside(superseded());
  for (const auto* lines : {&file.superseded, &file.damaged}) {
    for (const LinePlace& place : *lines) aside.add_line(std::string(index.line(place)));
  }
  aside.sync();
  merged.commit();
}

void SweepFolder::remove_drafts() const {
  // Slurm's tasks write their proofs without a claim on the folder.
  if (std::filesystem::is_directory(proofs()) && !std::filesystem::exists(submissions())) {
    for (const auto& entry : std::filesystem::directory_iterator(proofs())) {
      if (entry.path().extension() == kDraftEnding) unlink(entry.path().c_str());
    }
  }
  for (const auto& entry : std::filesystem::directory_iterator(path_)) {
    const auto& draft = entry.path();
    const auto target = path_ / draft.stem().stem();
    if (draft.extension() == kDraftEnding &&
        (target == records() || target == manifest() || target == plan())) {
      unlink(draft.c_str());
    }
  }
}

}  // namespace grundy
