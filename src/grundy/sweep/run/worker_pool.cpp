#include "grundy/sweep/run/worker_pool.hpp"

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <deque>
#include <set>
#include <thread>
#include <vector>

#include <fmt/format.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "grundy/engine/budget.hpp"
#include "grundy/sweep/own_solver/output.hpp"
#include "grundy/sweep/run/worker.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {
namespace {

// A worker that is killed cannot end its solver. The solver's processes then become children of
// the sweep, whatever group or session they have moved to, and are ended from here.
struct Orphans {
  Orphans() {
    for (const pid_t child : children_of(getpid())) spared.insert(child);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
  }
  ~Orphans() { prctl(PR_SET_CHILD_SUBREAPER, 0); }

  // The living workers, and the children from before, such as a shell's >(tee log).
  std::set<pid_t> spared;
};

// The sweep's end of one worker: starts it, keeps it within a job's limits, and stands in for it
// when it dies.
class WorkerHandle {
 public:
  WorkerHandle(const PoolSettings& settings, Orphans& orphans, Say warn)
      : settings_(settings), orphans_(orphans), warn_(std::move(warn)) {}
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
  Orphans& orphans_;
  Say warn_;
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

void WorkerHandle::start(Job job) {
  job_ = std::move(job);
  busy_ = true;
  send_job();
}

void WorkerHandle::send_job() {
  read_seconds_.reset();
  checkpoint_.clear();
  check_limit_.reset();
  peak_mb_ = 0;
  used_before_ = process_ != 0;
  if (!used_before_) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
      throw FileError("open", "a socket for a worker");
    }
    socket_ = Descriptor(ends[0]);
    const Descriptor theirs(ends[1]);
    const char* temporary = std::getenv("TMPDIR");
    scratch_ =
        std::filesystem::absolute(temporary != nullptr && *temporary != '\0' ? temporary : "/tmp") /
        ("grundy-" + unique_name());
    std::vector<std::string> words{"grundy", "worker", settings_.config_folder, scratch_};
    if (!settings_.sweep_folder.empty()) words.push_back(settings_.sweep_folder);
    process_ = spawn({.program = "/proc/self/exe",
                      .words = words,
                      .streams = {theirs.get(), STDERR_FILENO, STDERR_FILENO},
                      .sheltered = true});
    orphans_.spared.insert(process_);
  }
  // A failure shows as the socket's end.
  write_all(socket_, job_line(job_) + '\n');
}

std::optional<std::string> WorkerHandle::receive() {
  std::size_t searched = inbox_.size();
  if (!read_some(socket_, inbox_)) {
    stop();
    // A death before the run began may be an earlier run's doing.
    if (used_before_ && !read_seconds_) return send_job(), std::nullopt;
    const bool killed = WIFSIGNALED(ending_) && WTERMSIG(ending_) == SIGKILL;
    const double seconds = since_start_.seconds();
    // A scheduler that kills a whole job kills this process next, and that is no failed run.
    if (killed) std::this_thread::sleep_for(std::chrono::milliseconds(200));
    return finish_without_worker(
        "error",
        fmt::format("the worker {}{}", ending_text(ending_),
                    killed ? ", as when the machine runs out of memory" : ""),
        seconds);
  }

  for (std::size_t end = 0; (end = inbox_.find('\n', searched)) != std::string::npos;) {
    const auto kind = static_cast<WorkerMessage>(inbox_[0]);
    std::string text = inbox_.substr(1, end - 1);
    inbox_.erase(0, end + 1);
    searched = 0;
    switch (kind) {
      case WorkerMessage::started:
        std::tie(read_seconds_, cpu_before_) = Json::parse(text).get<std::pair<double, double>>();
        since_start_.lap();
        break;
      case WorkerMessage::checkpoint:
        checkpoint_ = std::move(text);
        break;
      case WorkerMessage::checking:
        checkpoint_ = std::move(text);
        check_limit_ = proof_check_limit(since_start_.lap());
        break;
      case WorkerMessage::warning:
        warn_(Json::parse(text));
        break;
      case WorkerMessage::record:
        busy_ = false;
        return text;
      case WorkerMessage::worn:
        stop();
        return send_job(), std::nullopt;
    }
  }
  return std::nullopt;
}

std::optional<std::string> WorkerHandle::enforce_limits() {
  const double seconds = since_start_.seconds();
  // The worker keeps brief runs within their limits by itself.
  if (!read_seconds_ || seconds < 0.005) return std::nullopt;

  peak_mb_ = std::max(peak_mb_, memory_use(process_).peak_mb);
  const double limit_mb = job_.tags.value("memory_limit_mb", peak_mb_);
  if (job_.solver.is_null() && peak_mb_ > limit_mb) {
    return finish_without_worker("out-of-memory",
                                 fmt::format("stopped at the limit of {} MB", limit_mb), seconds);
  }
  // A run stops by itself, and then replays and writes its order. Only one that hangs gets this
  // far.
  const double limit = check_limit_.value_or(job_.options.value("time_limit", Budget::kForever));
  const double size = job_.tags.value("n", 0.0) + job_.tags.value("m", 0.0);
  // If this process was suspended just now, the record may have been waiting all along.
  char news = 0;
  if (seconds > limit + 2 + std::min(limit / 10, 30.0) + size / 500'000 &&
      recv(socket_.get(), &news, 1, MSG_PEEK | MSG_DONTWAIT) < 0) {
    return finish_without_worker("timeout", "stopped by force, well past the time limit", seconds);
  }
  return std::nullopt;
}

std::string WorkerHandle::finish_without_worker(const std::string& status, const std::string& cause,
                                                double seconds) {
  stop();
  busy_ = false;
  Json record = checkpoint_.empty() ? empty_record(job_) : Json::parse(checkpoint_);
  if (check_limit_) {
    // The run itself has ended, and stands.
    record["note"] = "the proof is not checked: " + cause;
    tag_record(record, job_);
    return to_line(record);
  }
  record["status"] = status;
  record[status == "error" ? "error" : "note"] = cause;
  if (job_.options.contains("k") && !record.contains("answer")) record["answer"] = "unknown";
  if (read_seconds_) {
    record["seconds"] = seconds;
    record["read_seconds"] = *read_seconds_;
    record["cpu_seconds"] = std::max(0.0, cpu_seconds_in(usage_) - cpu_before_);
    if (peak_mb_ > 0 && job_.solver.is_null()) record["peak_memory_mb"] = peak_mb_;
  }
  if (const std::string log = log_name(job_);
      !job_.solver.is_null() && !settings_.sweep_folder.empty() &&
      std::filesystem::exists(settings_.sweep_folder / log)) {
    record["log"] = log;
  }
  tag_record(record, job_);
  return to_line(record);
}

void WorkerHandle::stop() {
  if (process_ == 0) return;
  // That tells the worker to clean up and go. One that does not is killed.
  socket_ = Descriptor();
  inbox_.clear();
  siginfo_t ended{};
  for (const Stopwatch waited; waited.seconds() < 0.5;) {
    if (waitid(P_PID, process_, &ended, WEXITED | WNOHANG | WNOWAIT) != 0 || ended.si_pid != 0)
      break;
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
  signal_descendants(process_, SIGKILL);
  kill(-process_, SIGKILL);
  wait4(process_, &ending_, 0, &usage_);
  orphans_.spared.erase(std::exchange(process_, 0));
  end_children(orphans_.spared);
  std::error_code ignored;
  std::filesystem::remove_all(scratch_, ignored);
  std::filesystem::remove(proof_draft({{}, scratch_, settings_.sweep_folder}), ignored);
}

}  // namespace

void run_jobs(const PoolSettings& settings, const PoolHooks& hooks) {
  constexpr int kWatchMilliseconds = 10;
  Orphans orphans;
  std::deque<WorkerHandle> workers;
  for (int i = 0; i < settings.workers; ++i) workers.emplace_back(settings, orphans, hooks.warn);
  std::vector<pollfd> sockets(workers.size());

  // The next job is made while the workers are busy.
  std::optional<Job> waiting = hooks.next();
  for (Stopwatch since_watch; hooks.go_on();) {
    bool any_busy = false;
    for (std::size_t i = 0; i < workers.size(); ++i) {
      if (!workers[i].busy() && waiting) {
        workers[i].start(std::move(*waiting));
        waiting = hooks.next();
      }
      any_busy = any_busy || workers[i].busy();
      sockets[i] = {workers[i].busy() ? workers[i].socket() : -1, POLLIN, 0};
    }
    if (!any_busy) return;
    if (poll(sockets.data(), sockets.size(), kWatchMilliseconds) < 0) continue;

    const bool watch = since_watch.seconds() * 1000 >= kWatchMilliseconds;
    if (watch) since_watch.lap();
    for (std::size_t i = 0; i < workers.size(); ++i) {
      // News comes first: after a suspension, a run that looks late may have ended long ago.
      auto record = sockets[i].revents != 0      ? workers[i].receive()
                    : watch && workers[i].busy() ? workers[i].enforce_limits()
                                                 : std::nullopt;
      if (record) hooks.finished(std::move(*record));
    }
  }
}

}  // namespace grundy
