// A sweep as Slurm job arrays. Each submission is a folder, DIR/slurm/NUMBER, with one list of jobs
// for each task, so a task needs neither the config nor the plan, and writes only a part of its
// own.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "grundy/catalog/json.hpp"
#include "grundy/sweep/common/job.hpp"
#include "grundy/sweep/plan/config.hpp"
#include "grundy/sweep/run/recorder.hpp"
#include "grundy/sweep/store/folder.hpp"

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

// Runs dealt out to the tasks of one array: run i goes to task i mod `tasks`.
class JobArray {
 public:
  // `longest_run` is the highest time limit among the runs. Throws InputError where a task would
  // end before that.
  JobArray(const Config& config, std::uint64_t runs, int jobs, double longest_run);

  std::uint64_t tasks() const { return tasks_; }

  // What sbatch is asked for.
  std::vector<std::string> resources() const;

  // Says what it submitted. Throws where Slurm refuses.
  std::string submit(const SweepFolder& folder, const std::function<Job(std::uint64_t)>& job,
                     bool fail_fast) const;

 private:
  const Config& config_;
  std::uint64_t runs_;
  int jobs_;
  std::uint64_t tasks_;
};

// What a task of an array does. One that Slurm requeued goes on from its earlier records.
Totals run_array_task(const std::filesystem::path& submission, std::uint64_t task,
                      const SweepListener& listener);

// What Slurm still has of a folder's submissions.
struct Queue {
  std::unordered_set<std::uint64_t> runs;  // in the lists of tasks that are pending or running

  // Why the queue could not be read in full. Then `submitted` has the latest attempt of every run
  // that was ever submitted.
  std::string trouble;
  std::unordered_map<std::uint64_t, std::uint32_t> submitted;

  bool holds(std::uint64_t id) const { return runs.contains(id); }
  bool may_hold(std::uint64_t id, std::uint32_t attempt) const {
    const auto latest = submitted.find(id);
    return latest != submitted.end() && latest->second >= attempt;
  }
};

Queue read_queue(const SweepFolder& folder);

// These two throw where the queue cannot be read. The second gives the number of tasks.
void wait_for_tasks(const SweepFolder& folder);
std::uint64_t cancel_tasks(const SweepFolder& folder);

}  // namespace grundy
