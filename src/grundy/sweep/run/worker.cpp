#include "grundy/sweep/run/worker.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <fstream>
#include <mutex>
#include <thread>

#include <fcntl.h>
#include <fmt/format.h>
#include <malloc.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "grundy/catalog/options.hpp"
#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/usage.hpp"
#include "grundy/sweep/own_solver/runner.hpp"
#include "grundy/sweep/plan/instance_loader.hpp"
#include "grundy/sweep/store/folder.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {
namespace {

// Cancels the budget once this process, on so many threads, has used so much more CPU time.
std::jthread cpu_alarm(Budget& budget, double seconds, int threads) {
  // Without the watcher's own time, and a little late, so that the run's clock shows the limit met.
  const double end = process_cpu_seconds() + seconds + 0.002;
  return std::jthread([&budget, end, threads](const std::stop_token& stop) {
    std::mutex unshared;
    std::unique_lock held(unshared);
    std::condition_variable_any alarm;
    while (!stop.stop_requested()) {
      const double left = end - process_cpu_seconds() + thread_cpu_seconds();
      if (left <= 0) return budget.cancel();
      const std::chrono::duration<double> soonest(std::clamp(left / threads, 0.001, 60.0));
      alarm.wait_for(held, stop, soonest, [] { return false; });
    }
  });
}

// Gives the draft its name, proofs/ID.UPPER.proof, and the record `proof_file`. Returns the file.
std::filesystem::path keep_proof(const WorkerFolders& folders, const std::string& id,
                                 Json& record) {
  std::filesystem::path draft = proof_draft(folders);
  if (folders.sweep.empty()) return draft;
  // Named by its bound, so that no other attempt replaces it with a weaker one.
  auto file = draft.parent_path() / fmt::format("{}.{}.proof", id, record.value("upper", 0));
  commit_draft(open_descriptor(draft, O_WRONLY), draft, file);
  record["proof_file"] = (draft.parent_path().filename() / file.filename()).string();
  return file;
}

// A proof that fails takes the record's upper bound with it.
void drop_upper(Json& record, const std::string& cause) {
  for (const char* key : {"upper", "upper_by", "decided_by"}) record.erase(key);
  if (record.value("answer", "") == "no") record["answer"] = "unknown";
  record.update({{"status", "error"}, {"error", cause}});
}

// Adds `proof_checked`.
void check_kept_proof(const Graph& graph, const std::filesystem::path& file, Json& record) {
  const Stopwatch clock;
  ProofVerdict verdict;
  try {
    verdict = verify_proof(graph, record, file, Budget(proof_check_limit(record["seconds"])));
  } catch (const InputError& error) {
    verdict.reason = error.what();
  } catch (const std::bad_alloc&) {
    verdict.stopped = true;
  }
  record["proof_check_seconds"] = clock.seconds();
  if (verdict.holds) {
    record["proof_checked"] = true;
  } else if (verdict.stopped) {
    record["note"] = "the check of the proof ran out of time or memory";
  } else {
    drop_upper(record, "the proof was refused: " + verdict.reason);
  }
}

// What earlier runs may leave in a worker, and so in the peak of a later run.
constexpr double kLeftoverMegabytes = 2;

// An earlier attempt's order is replayed like any other before it goes into a record.
bool still_holds(const Job& job, const Graph& graph) {
  Json claims = job.earlier;
  claims["problem"] = job.options["problem"];
  return verify_record(graph, claims).holds;
}

class JobServer {
 public:
  explicit JobServer(const WorkerFolders& folders)
      : folders_(folders), loader_(folders.config), solver_(folders) {}

  [[noreturn]] void serve() {
    std::thread([this] {
      pollfd hang_up{socket_.get(), POLLRDHUP, 0};
      while (poll(&hang_up, 1, -1) <= 0) continue;
      leave();
    }).detach();
    LineReader reader(socket_);
    for (std::string_view line; reader.next(line) && reader.ended();) answer(parse_job(line));
    leave();
  }

 private:
  [[noreturn]] void leave() {
    solver_.abandon();
    unlink(proof_draft(folders_).c_str());
    _exit(0);
  }

  void send(WorkerMessage kind, const std::string& text) {
    const std::lock_guard lock(sending_);
    write_all(socket_, static_cast<char>(kind) + text + '\n');
  }

  void answer(Job job) {
    Json record;
    try {
      if (!clear_for(job)) return send(WorkerMessage::worn, "");
      const Instance& instance = instance_ ? *instance_ : load(job);
      if (!job.earlier.is_null() && !still_holds(job, instance.graph)) job.earlier = Json();
      record = run(job, instance);
    } catch (const std::bad_alloc&) {
      record = empty_record(job);
      record["status"] = "out-of-memory";
    } catch (const std::exception& error) {
      record = empty_record(job);
      record.update({{"status", "error"}, {"error", error.what()}});
    }
    if (job.options.contains("proof")) unlink(proof_draft(folders_).c_str());
    tag_record(record, job);
    send(WorkerMessage::record, to_line(record));
  }

  // Drops what the job does not need. False if too much memory stays.
  bool clear_for(const Job& job) {
    if (job.tags["instance"] != loaded_) {
      instance_.reset();
      if (!loader_.seek(job.tags["instance"])) usual_mb_.reset();
    }
    if (std::exchange(fresh_, false)) return true;
    const auto clean = [&] {
      return memory_use(getpid()).private_mb <= usual_mb_.value_or(empty_mb_) + kLeftoverMegabytes;
    };
    return peak_resets_ && (clean() || (malloc_trim(0), clean()));
  }

  const Instance& load(const Job& job) {
    const Stopwatch clock;
    Instance instance = loader_.load(job.tags["instance"]);
    read_seconds_ = clock.seconds();
    content_ = identity_text(kGraphLetter, graph_identity(instance.graph));
    bicliques_ = identity_text(kGraphLetter, bicliques_identity(instance));
    loaded_ = job.tags["instance"];
    // What reading a large graph has freed is no part of a run's peak.
    const bool large = instance.graph.n() + instance.graph.m() > 10'000;
    if (large) malloc_trim(0);
    if (large || !usual_mb_) usual_mb_ = memory_use(getpid()).private_mb;
    return instance_.emplace(std::move(instance));
  }

  Json run(const Job& job, const Instance& instance) {
    if (job.tags["graph_hash"] != content_ ||
        job.tags.value("bicliques_hash", bicliques_) != bicliques_) {
      throw InputError(job.tags.value("graph", "") + " has changed since this run was planned");
    }
    peak_resets_ = reset_peak_memory();
    const double cpu_seconds =
        cpu_seconds_so_far(RUSAGE_SELF) + cpu_seconds_so_far(RUSAGE_CHILDREN);
    send(WorkerMessage::started, to_line({read_seconds_, cpu_seconds}));
    const auto checkpoint = [&](const Json& part) {
      send(WorkerMessage::checkpoint, to_line(part));
    };
    Json record = job.solver.is_null() ? run_built_in(job, instance, checkpoint)
                                       : solver_.run(job, instance.graph, checkpoint);
    record["read_seconds"] = read_seconds_;
    if (!record.contains("proof_bytes")) return record;
    try {
      const auto file = keep_proof(folders_, job.tags["id"], record);
      send(WorkerMessage::checking, to_line(record));
      check_kept_proof(instance.graph, file, record);
    } catch (const FileError& error) {
      record.erase("proof_bytes");
      drop_upper(record, error.what());
    }
    return record;
  }

  Json run_built_in(const Job& job, const Instance& instance, const Checkpoint& checkpoint) {
    const Request request = parse_request(job.options);
    RunHooks hooks;
    hooks.warn = [&](const auto& message) { send(WorkerMessage::warning, to_line(message)); };
    int reached = -1;
    double reached_at = 0;
    const Stopwatch clock;
    hooks.bounds = [&](int lower, int /*upper*/) {
      if (lower > std::exchange(reached, std::max(reached, lower))) reached_at = clock.seconds();
    };
    hooks.checkpoint = [&](Json part) {
      if (!request.k) part["lower_seconds"] = reached_at;
      checkpoint(part);
    };
    Budget cpu_budget;
    std::jthread alarm;
    if (job.tags.contains("cpu_limit")) {
      alarm = cpu_alarm(cpu_budget, job.tags["cpu_limit"], request.threads);
      hooks.budget = &cpu_budget;
    }
    if (request.proof) {
      hooks.proof_path = proof_draft(folders_);
      std::filesystem::create_directories(proof_draft(folders_).parent_path());
    }
    Json record = run_request(instance, request, hooks);
    alarm = {};
    if (!request.k && record.contains("lower")) {
      const double seconds = record["seconds"];
      record["lower_seconds"] =
          record["lower"] == reached ? std::min(reached_at, seconds) : seconds;
    }
    const double peak_mb = memory_use(getpid()).peak_mb;
    record["peak_memory_mb"] = peak_mb;
    // Too brief for the sweep's watch to see, but past the limit all the same.
    if (peak_mb > job.tags.value("memory_limit_mb", peak_mb)) record["status"] = "out-of-memory";
    return record;
  }

  const Descriptor socket_{STDIN_FILENO};
  std::mutex sending_;
  WorkerFolders folders_;
  InstanceLoader loader_;
  OwnSolverRunner solver_;

  std::optional<Instance> instance_;
  Json loaded_;
  std::string content_;
  std::string bicliques_;
  double read_seconds_ = 0;

  const double empty_mb_ = memory_use(getpid()).private_mb;
  std::optional<double> usual_mb_;  // with the graph and its open file
  bool fresh_ = true;
  bool peak_resets_ = true;
};

}  // namespace

std::filesystem::path proof_draft(const WorkerFolders& folders) {
  if (folders.sweep.empty()) return folders.scratch;
  return SweepFolder(folders.sweep).proofs() /
         (folders.scratch.filename().string() += kDraftEnding);
}

void serve_jobs(const WorkerFolders& folders) {
  struct stat input {};
  if (fstat(STDIN_FILENO, &input) != 0 || !S_ISSOCK(input.st_mode)) {
    throw InputError("a worker is started by 'grundy run'");
  }
  prctl(PR_SET_NAME, "grundy");
  // A limit on file sizes then fails a write as a full disk does.
  std::signal(SIGXFSZ, SIG_IGN);
  // Where the machine runs out of memory, a run should die rather than the sweep.
  std::ofstream("/proc/self/oom_score_adj") << 500;
  JobServer(folders).serve();
}

}  // namespace grundy
