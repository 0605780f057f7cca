// A sweep's folder. docs/sweeps.md lists its files.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "grundy/sweep/store/record_index.hpp"
#include "grundy/sweep/system/files.hpp"

namespace grundy {

inline constexpr int kManifestSchema = 1;

// Gives the line that a record should have, which is valid until the next call.
using Rewording = std::function<std::string_view(std::uint64_t id, std::string_view line)>;

class SweepFolder {
 public:
  explicit SweepFolder(std::filesystem::path path) : path_(std::move(path)) {}

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path parts_folder() const { return path_ / "parts"; }
  std::filesystem::path records() const { return path_ / "records.jsonl"; }
  std::filesystem::path manifest() const { return path_ / "manifest.json"; }
  std::filesystem::path plan() const { return path_ / "plan.txt"; }
  std::filesystem::path superseded() const { return path_ / "superseded.jsonl"; }
  std::filesystem::path lock() const { return path_ / ".lock"; }
  std::filesystem::path proofs() const { return path_ / "proofs"; }
  std::filesystem::path submissions() const { return path_ / "slurm"; }

  // A file of records for one process alone. Parts are merged into records(), and never changed.
  std::filesystem::path new_part(const std::string& writer) const;
  std::vector<std::filesystem::path> parts(const std::string& writer = "") const;

  // Likewise for the records of KnownNumbers, which are not merged.
  std::filesystem::path new_number_file() const;
  std::vector<std::filesystem::path> number_files() const;

  // Throws InputError unless the folder can be made and written. Leaves nothing behind.
  void check_writable() const;

  // Adds records() and then the parts.
  void add_to(RecordIndex& index) const;

  // Empty where there is none. Throws InputError for a file that is not a sweep's.
  Json read_manifest() const;

  // The ids of the config that ran here last, in the plan's order. Empty where none did.
  std::vector<std::uint64_t> planned_ids() const;

  // Makes records() the standing records of `index`, which holds this folder alone, each on a whole
  // line. Other lines go to superseded(). Needs the folder to itself.
  void merge(RecordIndex& index, const Rewording& reword = {}) const;

  // Removes what a killed sweep was about to rename. Needs the folder to itself.
  void remove_drafts() const;

 private:
  std::filesystem::path path_;
};

}  // namespace grundy
