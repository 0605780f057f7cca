#include "grundy/sweep/workers/own_solver_runner.hpp"

#include <algorithm>
#include <chrono>
#include <fstream>
#include <thread>

#include <sys/stat.h>
#include <sys/wait.h>

#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/formats/graph_writer.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/config/own_solver.hpp"
#include "grundy/sweep/config/placeholders.hpp"
#include "grundy/sweep/config/solver_files.hpp"
#include "grundy/sweep/store/record_summary.hpp"
#include "grundy/sweep/workers/printed_orders.hpp"
#include "grundy/sweep/workers/solver_log.hpp"
#include "grundy/sweep/workers/solver_process.hpp"

namespace grundy {
namespace {

Vertex first_vertex(const Job& job) { return job.solver["graph_format"] == "dimacs" ? 1 : 0; }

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

// All that the solver prints, and the record that it comes to.
class SolverOutput {
 public:
  SolverOutput(const Job& job, const Graph& graph, const std::filesystem::path& sweep_folder)
      : job_(job),
        graph_(graph),
        log_(sweep_folder.empty() ? sweep_folder : sweep_folder / log_name(job)),
        orders_(graph, job.options["problem"] == "partial" ? Problem::partial : Problem::grundy,
                first_vertex(job), [this](std::string_view comment) {
                  read_metrics(comment, metrics_);
                  log_.add("# " + std::string(trimmed(comment)) + "\n");
                }) {}

  // True where it completes a better order.
  bool add_output(std::string_view text, double seconds) {
    if (!text.empty()) last_output_at_ = seconds;
    return timed([&] { orders_.add(text); });
  }

  void add_errors(std::string_view text) {
    constexpr std::size_t kKeptErrors = 500;
    log_.add(text);
    last_errors_ += text;
    last_errors_.erase(0, last_errors_.size() - std::min(last_errors_.size(), kKeptErrors));
  }

  // Why the run failed. Empty for a solver that did its work or met a limit.
  std::string finish(const SolverEnding& ending) {
    std::string failure;
    try {
      timed([&] { ending.status == Status::ok ? orders_.finish() : orders_.cut_off(); });
      if (!orders_.colors() && !job_.options.contains("k")) failure = "the solver printed no order";
    } catch (const InputError& error) {
      failure = error.what();
    }
    if (ending.status != Status::ok) return "";
    const Json accepted = job_.solver.value("exit_codes", Json::array({0}));
    if (!WIFEXITED(ending.wait_status) ||
        std::ranges::count(accepted, Json(WEXITSTATUS(ending.wait_status))) == 0) {
      failure = "the solver " + ending_text(ending.wait_status);
    }
    if (failure.empty() || last_errors_.empty()) return failure;
    return failure +
           "; it said: " + last_errors_.substr(0, last_errors_.find_last_not_of('\n') + 1);
  }

  void add_findings(Json& record) const {
    const auto colors = orders_.colors();
    if (job_.options.contains("k")) {
      record["answer"] = colors >= job_.options["k"].get<int>() ? "yes" : "unknown";
    }
    if (!metrics_.is_null()) record["metrics"] = metrics_;
    if (!colors) return;
    record.update({{"lower", *colors}, {"lower_seconds", best_at_}, {"decided_by", "external"}});
    record["order"] = names_of(graph_, orders_.best());
  }

  bool close_log() { return log_.finish(); }

 private:
  template <class Step>
  bool timed(const Step& step) {
    const auto before = orders_.colors();
    const auto note = [&] {
      if (orders_.colors() != before) best_at_ = last_output_at_;
      return orders_.colors() != before;
    };
    try {
      step();
    } catch (const InputError&) {
      note();
      throw;
    }
    return note();
  }

  const Job& job_;
  const Graph& graph_;
  SolverLog log_;
  Json metrics_;
  PrintedOrders orders_;
  std::string last_errors_;
  double last_output_at_ = 0;
  double best_at_ = 0;
};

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
    failure = output.finish(ending);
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
