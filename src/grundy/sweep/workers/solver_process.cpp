#include "grundy/sweep/workers/solver_process.hpp"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <thread>

#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "grundy/sweep/system/machine.hpp"

namespace grundy {

SolverProcess::SolverProcess(Launch launch) : cpu_before_(cpu_seconds_so_far(RUSAGE_CHILDREN)) {
  // Orphans come to this process, so none escapes.
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  launch.streams = {-1, output_.writing.get(), errors_.writing.get()};
  process_ = spawn(launch);
  output_.writing = Descriptor();
  errors_.writing = Descriptor();
}

void SolverProcess::read_ready(int wait_milliseconds, const SolverStreams& streams) {
  std::array<pollfd, 3> sources{{{output_.reading.get(), POLLIN, 0},
                                 {errors_.reading.get(), POLLIN, 0},
                                 {exit_notice_.get(), POLLIN, 0}}};
  had_news_ = poll(sources.data(), sources.size(), wait_milliseconds) > 0;
  // Errors first: output that is no order ends the run, and they may say why.
  for (const bool errors : {true, false}) {
    if (sources.at(errors ? 1 : 0).revents == 0) continue;
    Descriptor& pipe = (errors ? errors_ : output_).reading;
    std::string text;
    if (!read_some(pipe, text)) pipe = Descriptor();
    (errors ? streams.errors : streams.output)(text);
  }
}

// Forked processes share pages, which the sum of their resident sizes counts for each of them. That
// sum is cheap and never too low, so it only says when the shares are worth asking for.
void SolverProcess::measure_memory(const std::vector<pid_t>& processes, double limit_mb) {
  double at_most = 0;
  for (const pid_t process : processes) {
    const MemoryUse use = memory_use(process);
    at_most += use.resident_mb;
    ending_.peak_mb = std::max(ending_.peak_mb, use.peak_mb);
  }
  const double start = clock_.seconds();
  if (at_most <= ending_.peak_mb || start < next_sharing_look_) return;
  const auto together = [&] {
    double sum = 0;
    for (const pid_t process : processes) sum += proportional_mb(process);
    return sum;
  };
  // Shares change while they are read, as processes start and end, so a new peak must last.
  double mb = together();
  for (int look = 0; look < 2 && mb > ending_.peak_mb; ++look) mb = std::min(mb, together());
  ending_.peak_mb = std::max(ending_.peak_mb, mb);
  // Looking slows the solver: it gets 5% of the time, or 20% where the limit may be near.
  next_sharing_look_ = start + (clock_.seconds() - start) * (at_most > limit_mb ? 5 : 20);
}

double SolverProcess::cpu_seconds_of(const std::vector<pid_t>& processes) const {
  double seconds = cpu_seconds_so_far(RUSAGE_CHILDREN) - cpu_before_;
  // Parents come before their children, so one that is reaped meanwhile is not counted twice.
  for (const pid_t process : processes) seconds += process_times(process).cpu_seconds;
  return seconds;
}

SolverEnding SolverProcess::watch(const SolverLimits& limits, const SolverStreams& streams) {
  // Where the kernel lacks this, the end is seen up to 10 ms late.
  exit_notice_ = Descriptor(static_cast<int>(syscall(SYS_pidfd_open, process_, 0)));
  rusage usage{};
  double deadline = limits.seconds;
  // A look at the start would see the process before it has loaded its program.
  for (double measured = 0; wait4(process_, &ending_.wait_status, WNOHANG, &usage) == 0;) {
    const double now = clock_.seconds();
    bool late = now > deadline;
    if (now > measured + 0.01) {
      measured = now;
      const std::vector<pid_t> processes = descendants_of(getpid());
      measure_memory(processes, limits.memory_mb);
      late = late ||
             (std::isfinite(limits.cpu_seconds) && cpu_seconds_of(processes) > limits.cpu_seconds);
    }
    if (ending_.status == Status::ok && ending_.peak_mb > limits.memory_mb) {
      ending_.status = Status::out_of_memory;
    } else if (ending_.status == Status::ok && late) {
      ending_.status = Status::timeout;
      deadline = std::min(deadline, now);
      signal_descendants(getpid(), SIGTERM);
    }
    if (ending_.peak_mb > limits.memory_mb || now > deadline + 1) {
      signal_descendants(getpid(), SIGKILL);
      kill(process_, SIGKILL);
    }
    read_ready(10, streams);
  }
  ending_.seconds = clock_.seconds();
  end_children();
  exit_notice_ = Descriptor();
  do read_ready(0, streams);
  while (had_news_);

  ending_.cpu_seconds = cpu_seconds_so_far(RUSAGE_CHILDREN) - cpu_before_;
  // The kernel's figure is exact, but starts from that of the process that spawned it.
  const double exact_mb = static_cast<double>(usage.ru_maxrss) / 1024;
  if (exact_mb > memory_use(getpid()).peak_mb + 1)
    ending_.peak_mb = std::max(ending_.peak_mb, exact_mb);
  if (ending_.status == Status::ok && ending_.peak_mb > limits.memory_mb) {
    ending_.status = Status::out_of_memory;
  }
  return ending_;
}

void end_children() {
  for (const Stopwatch waited; waited.seconds() < 5;) {
    const pid_t reaped = waitpid(-1, nullptr, WNOHANG);
    if (reaped < 0) return;
    if (reaped > 0) continue;
    signal_descendants(getpid(), SIGKILL);
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

}  // namespace grundy
