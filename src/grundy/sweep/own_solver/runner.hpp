// A user's own solver as one run of a worker.
#pragma once

#include <functional>
#include <mutex>
#include <utility>

#include "grundy/graph/graph.hpp"
#include "grundy/sweep/common/job.hpp"

namespace grundy {

// Takes a record of the bounds so far, which stands in if the worker dies.
using Checkpoint = std::function<void(const Json& record)>;

// Takes all children of the process to be the solver's.
class OwnSolverRunner {
 public:
  explicit OwnSolverRunner(WorkerFolders folders) : folders_(std::move(folders)) {}

  // Runs the command within the job's limits, and replays what it prints.
  Json run(const Job& job, const Graph& graph, const Checkpoint& checkpoint);

  // From any thread, before the process ends: kills the solver and removes its files.
  void abandon();

 private:
  void clean_up();

  WorkerFolders folders_;
  std::mutex starting_;
  bool started_ = false;
};

}  // namespace grundy
