// The sweep's end of one worker: starts it, keeps it within a job's limits, and stands in for it
// when it dies.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include <sys/resource.h>
#include <sys/types.h>

#include "grundy/support/stopwatch.hpp"
#include "grundy/sweep/plan/job.hpp"
#include "grundy/sweep/system/files.hpp"
#include "grundy/sweep/workers/strays.hpp"
#include "grundy/sweep/workers/worker_pool.hpp"

namespace grundy {

class WorkerHandle {
 public:
  WorkerHandle(const PoolSettings& settings, Strays& strays,
               std::function<void(const std::string&)> warn)
      : settings_(settings), strays_(strays), warn_(std::move(warn)) {}
  ~WorkerHandle() { stop(); }

  bool busy() const { return busy_; }
  int socket() const { return socket_.get(); }

  void start(Job job);

  // These two give the job's record once there is one. The first is for when the socket has news.
  std::optional<std::string> receive();
  std::optional<std::string> enforce_limits();

 private:
  void send_job();
  std::string finish_without_worker(const std::string& status, const std::string& cause,
                                    double seconds);
  void stop();

  const PoolSettings& settings_;
  Strays& strays_;
  std::function<void(const std::string&)> warn_;
  pid_t process_ = 0;
  std::filesystem::path scratch_;  // named here, so that it goes even if the worker is killed
  Descriptor socket_;
  std::string inbox_;
  int ending_ = 0;  // of the last process, as wait gives it
  rusage usage_{};

  bool busy_ = false;
  Job job_;
  bool used_before_ = false;            // whether the process did a job before this one
  std::optional<double> read_seconds_;  // once the run has started
  Stopwatch since_start_;
  double cpu_before_ = 0;
  double peak_mb_ = 0;
  std::string checkpoint_;
  std::optional<double> check_limit_;  // once the run has ended, and its proof is being checked
};

}  // namespace grundy
