#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "grundy/sweep/config/config.hpp"
#include "grundy/sweep/plan/job.hpp"
#include "grundy/sweep/store/folder.hpp"

namespace grundy {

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

}  // namespace grundy
