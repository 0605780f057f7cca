#include "grundy/catalog/run_request.hpp"

#include <fmt/format.h>

#include "grundy/catalog/dispatch.hpp"
#include "grundy/catalog/options.hpp"
#include "grundy/catalog/records/rate_fields.hpp"
#include "grundy/catalog/records/record_fields.hpp"
#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/certificate/replay.hpp"
#include "grundy/engine/workers.hpp"
#include "grundy/graph/renumbering.hpp"
#include "grundy/support/build_info.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/usage.hpp"

namespace grundy {
namespace {

// The status, the bounds and the answer.
void add_claims(Json& record, const Graph& graph, const Request& request, const Outcome& outcome) {
  record["status"] = status_text(outcome.status);
  if (outcome.status == Status::timeout && interrupted()) record["interrupted"] = true;

  int lower = -1;
  if (outcome.certificate) {
    lower = replay(graph, outcome.certificate->order, request.problem);
    if (lower < outcome.certificate->colors || lower > outcome.upper.value_or(lower)) {
      throw std::logic_error(fmt::format("'{}' claims {} to {} colours, but its order gives {}",
                                         request.algorithm, outcome.certificate->colors,
                                         outcome.upper.value_or(graph.n()), lower));
    }
  }
  if (request.k) {
    const bool refuted = outcome.upper && *outcome.upper < *request.k;
    record["answer"] = lower >= *request.k ? "yes" : refuted ? "no" : "unknown";
  }
  if (outcome.certificate) record["lower"] = lower;
  if (outcome.upper) record["upper"] = *outcome.upper;
  if (!outcome.decided_by.empty()) record["decided_by"] = outcome.decided_by;
}

// Passes improvements on to the hooks. Checkpoints get 5% of the time at most.
class Checkpoints {
 public:
  Checkpoints(const Graph& graph, const Request& request, const RunHooks& hooks)
      : graph_(graph), request_(request), hooks_(hooks) {}

  void improved(int lower, int upper, const std::function<Certificate()>& certify) {
    if (hooks_.bounds) hooks_.bounds(lower, upper);
    if (!hooks_.checkpoint || spent_ > 0.002 + 0.05 * clock_.seconds()) return;
    const Stopwatch cost;
    Json record = record_head(graph_, request_);
    Outcome outcome{certify(), upper, "", Status::timeout};
    // A run that is lost takes its unfinished proof with it.
    if (request_.proof) outcome.upper.reset();
    add_claims(record, graph_, request_, outcome);
    record["order"] = names_of(graph_, outcome.certificate->order);
    hooks_.checkpoint(record);
    spent_ += cost.seconds();
  }

 private:
  const Graph& graph_;
  const Request& request_;
  const RunHooks& hooks_;
  Stopwatch clock_;
  double spent_ = 0;
};

}  // namespace

Json record_head(const Graph& graph, const Request& request) {
  Json record = Json::object();
  auto& fields = record.get_ref<Json::object_t&>();
  fields.reserve(64);  // growing would copy every value, long orders too
  fields.emplace_back("schema", kRecordSchema);
  fields.emplace_back("version", build_info().version);
  Json options = resolved_options(request);
  for (auto& [key, value] : options.get_ref<Json::object_t&>()) {
    fields.emplace_back(record_key(key), std::move(value));
  }
  fields.emplace_back("n", graph.n());
  fields.emplace_back("m", graph.m());
  return record;
}

Json run_request(const Instance& instance, const Request& request, const RunHooks& hooks) {
  return run_request(instance, request, hooks, dispatch);
}

Json run_request(const Instance& instance, const Request& request, const RunHooks& hooks,
                 Runner* run) {
  const Graph& graph = instance.graph;
  if (request.proof && hooks.proof_path.empty()) throw InputError("the proof needs a file name");
  Checkpoints checkpoints(graph, request, hooks);
  std::optional<Renumbering> renumbering;
  if (request.renumber) renumbering = renumbered(instance, request.seed);
  // Orders are replayed on the user's own graph.
  const auto in_own_numbers = [&](Certificate certificate) {
    if (renumbering) {
      for (Vertex& v : certificate.order) v = renumbering->original[v];
    }
    return certificate;
  };
  const Listener listener{[&](const std::string& message) {
                            if (hooks.warn) hooks.warn(message);
                          },
                          [&](int lower, int upper, const auto& certify) {
                            checkpoints.improved(lower, upper,
                                                 [&] { return in_own_numbers(certify()); });
                          },
                          hooks.proof_path, hooks.proof_file};

  // A one-thread run may have others beside it in the process.
  const auto cpu_clock = request.threads == 1 ? thread_cpu_seconds : process_cpu_seconds;
  const double cpu_before = cpu_clock();
  const Stopwatch clock;
  const Budget budget(request.time_limit.value_or(Budget::kForever), hooks.budget);
  take_thread_shortage();
  Outcome outcome = run(renumbering ? renumbering->instance : instance, request,
                        {request.threads, &budget, hooks.announce, hooks.progress}, listener);
  const double seconds = clock.seconds();
  const double cpu_seconds = std::max(0.0, cpu_clock() - cpu_before);
  if (const auto granted = take_thread_shortage()) {
    const std::string shortage =
        fmt::format("only {} of the {} threads could be started", *granted, request.threads);
    listener.warn(shortage);
    outcome.note += (outcome.note.empty() ? "" : "; ") + shortage;
  }

  if (outcome.certificate) outcome.certificate = in_own_numbers(std::move(*outcome.certificate));
  Json record = record_head(graph, request);
  add_claims(record, graph, request, outcome);
  if (request.task == Task::estimate) record.update({{"estimated", true}, {"rounds", 0}});
  if (outcome.counts) {
    record["trials"] = outcome.counts->trials;
    record["successes"] = outcome.counts->successes;
    if (request.task == Task::rate) add_rate_fields(record);
  }
  for (auto& [key, value] : outcome.details.get_ref<Json::object_t&>())
    record[key] = std::move(value);
  if (!outcome.note.empty()) record["note"] = std::move(outcome.note);
  record["seconds"] = seconds;
  record["cpu_seconds"] = cpu_seconds;
  record["peak_memory_mb"] = process_peak_mb();
  if (outcome.certificate) record["order"] = names_of(graph, outcome.certificate->order);
  check_fields(record);
  return record;
}

}  // namespace grundy
