#include "grundy/sweep/own_solver/runner.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <csignal>
#include <fstream>
#include <string_view>
#include <thread>
#include <vector>

#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "grundy/catalog/records/record_fields.hpp"
#include "grundy/formats/graph_writer.hpp"
#include "grundy/sweep/own_solver/command.hpp"
#include "grundy/sweep/own_solver/output.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {
namespace {

#ifdef SYS_pidfd_open
constexpr long kPidfdOpen = SYS_pidfd_open;
#else
constexpr long kPidfdOpen = 434;  // headers before Linux 5.3 lack it, but the kernel may be newer
#endif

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

// Runs a user's program within limits, and measures it together with all that it starts.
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
  exit_notice_ = Descriptor(static_cast<int>(syscall(kPidfdOpen, process_, 0)));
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

// Writes the graph for the solver, which sees numbers whatever the vertices are called.
Launch prepare_launch(const Job& job, const Graph& graph, const WorkerFolders& folders) {
  if (mkdir(folders.scratch.c_str(), 0700) != 0) throw FileError("make", folders.scratch);
  const std::string format = job.solver["graph_format"];
  const auto file = folders.scratch / (format == "dimacs" ? "graph.col" : "graph.g6");
  std::ofstream out(file);
  write_graph(out, Graph(graph.n(), graph.edges(), VertexNames(first_vertex(job))), format);
  if (!out.flush()) throw FileError("write", file);

  const Json values = solver_placeholders(job.options, job.solver, file, graph.n(), graph.m());
  const std::string program = job.solver["command"][0];
  Launch launch{solver_program(job.solver, program, folders.config).value_or(program)};
  launch.folder = folders.config;
  for (const Json& word : job.solver["command"]) {
    launch.words.push_back(fill_placeholders(word_of(word), values));
  }
  const Json variables = job.solver.value("env", Json::object());
  for (const auto& [name, value] : variables.items()) {
    launch.variables[name] = fill_placeholders(word_of(value), values);
  }
  return launch;
}

// Why the run failed. Empty for a solver that did its work or met a limit.
std::string failure_of(const Job& job, const SolverEnding& ending, SolverOutput& output) {
  std::string failure = output.finish();
  // Half a number or half an order is what stopping a solver gives.
  if (ending.status != Status::ok) return "";
  const Json accepted = job.solver.value("exit_codes", Json::array({0}));
  if (!WIFEXITED(ending.wait_status) ||
      std::ranges::count(accepted, Json(WEXITSTATUS(ending.wait_status))) == 0) {
    failure = "the solver " + ending_text(ending.wait_status);
  }
  const std::string& said = output.last_errors();
  if (failure.empty() || said.empty()) return failure;
  return failure + "; it said: " + said.substr(0, said.find_last_not_of('\n') + 1);
}

}  // namespace

Json OwnSolverRunner::run(const Job& job, const Graph& graph, const Checkpoint& checkpoint) {
  Json record = empty_record(job);
  // It may have been edited since the sweep began.
  record["solver_hash"] = SolverHashes().of(job.solver, folders_.config);
  record["status"] = "ok";
  SolverOutput output(job, graph, folders_.sweep);
  SolverEnding ending;
  std::string failure;
  try {
    std::unique_lock lock(starting_);
    started_ = true;
    SolverProcess process(prepare_launch(job, graph, folders_));
    lock.unlock();
    double spent = 0;  // on checkpoints, which get 5% of the time at most
    const auto on_output = [&](std::string_view text) {
      const double now = process.seconds();
      if (!output.add_output(text, now) || spent > 0.002 + 0.05 * now) return;
      Json part = record;
      output.add_findings(part);
      checkpoint(part);
      spent += process.seconds() - now;
    };
    ending = process.watch({job.options.value("time_limit", Budget::kForever),
                            job.tags.value("cpu_limit", Budget::kForever),
                            job.options.value("memory_mb", Budget::kForever)},
                           {on_output, [&](std::string_view text) { output.add_errors(text); }});
    failure = failure_of(job, ending, output);
  } catch (const std::runtime_error& error) {
    failure = error.what();
  }
  {
    const std::lock_guard lock(starting_);
    clean_up();
  }
  // A scheduler that ends a job signals all its processes, and that is no failed run. The sweep
  // needs a moment to hear of it too.
  const bool signalled = WIFSIGNALED(ending.wait_status) || WEXITSTATUS(ending.wait_status) > 128;
  if (signalled && !failure.empty()) std::this_thread::sleep_for(std::chrono::milliseconds(200));

  record["status"] = status_text(failure.empty() ? ending.status : Status::error);
  if (!failure.empty()) record["error"] = failure;
  if (ending.seconds > 0) {
    if (WIFEXITED(ending.wait_status)) record["exit_code"] = WEXITSTATUS(ending.wait_status);
    record.update({{"seconds", ending.seconds}, {"cpu_seconds", ending.cpu_seconds}});
  }
  if (ending.peak_mb > 0) record["peak_memory_mb"] = ending.peak_mb;
  if (output.close_log()) record["log"] = log_name(job);
  output.add_findings(record);
  return record;
}

void OwnSolverRunner::abandon() {
  // Never unlocked, so that no solver starts after this.
  starting_.lock();
  clean_up();
}

void OwnSolverRunner::clean_up() {
  if (!std::exchange(started_, false)) return;
  end_children();
  std::error_code ignored;
  std::filesystem::remove_all(folders_.scratch, ignored);
}

}  // namespace grundy
