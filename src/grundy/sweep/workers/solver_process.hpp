// Runs a user's program within limits, and measures it together with all that it starts.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/catalog/algorithm.hpp"
#include "grundy/support/stopwatch.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {

struct SolverLimits {
  double seconds = 0;
  double cpu_seconds = 0;
  double memory_mb = 0;
};

// Each gets the text in pieces of any size.
struct SolverStreams {
  std::function<void(std::string_view text)> output;
  std::function<void(std::string_view text)> errors;
};

struct SolverEnding {
  Status status = Status::ok;  // never `error`: see `wait_status`
  int wait_status = 0;
  double seconds = 0;
  double cpu_seconds = 0;
  double peak_mb = 0;
};

// Takes all children of this process to be the program's.
class SolverProcess {
 public:
  explicit SolverProcess(Launch launch);

  // At a time limit the program gets SIGTERM, and a second to print what it has.
  SolverEnding watch(const SolverLimits& limits, const SolverStreams& streams);

  double seconds() const { return clock_.seconds(); }

 private:
  void read_ready(int wait_milliseconds, const SolverStreams& streams);
  void measure_memory(const std::vector<pid_t>& processes, double limit_mb);
  double cpu_seconds_of(const std::vector<pid_t>& processes) const;

  Pipe output_;
  Pipe errors_;
  double cpu_before_ = 0;
  Stopwatch clock_;
  pid_t process_ = 0;
  Descriptor exit_notice_;
  bool had_news_ = false;
  double next_sharing_look_ = 0;
  SolverEnding ending_;
};

// Kills and reaps all that this process has started.
void end_children();

}  // namespace grundy
