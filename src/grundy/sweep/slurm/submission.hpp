// A sweep as Slurm job arrays. Each submission is a folder, DIR/slurm/NUMBER, with one list of jobs
// for each task, so a task needs neither the config nor the plan, and writes only a part of its
// own.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <utility>

#include "grundy/catalog/json.hpp"

namespace grundy {

class Submission {
 public:
  explicit Submission(std::filesystem::path path) : path_(std::move(path)) {}

  const std::filesystem::path& path() const { return path_; }

  // {schema, job_name, config_folder, jobs, fail_fast}; written before Slurm is asked. Then
  // `cluster` is added, where sbatch names one.
  std::filesystem::path settings() const { return path_ / "submission.json"; }
  Json read_settings() const;

  std::filesystem::path script() const { return path_ / "task.sh"; }
  std::filesystem::path job_list(std::uint64_t task) const {
    return path_ / ("task-" + std::to_string(task) + ".jobs");
  }

 private:
  std::filesystem::path path_;
};

inline constexpr int kSubmissionSchema = 1;

}  // namespace grundy
