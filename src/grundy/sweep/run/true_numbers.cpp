#include <string>
#include <utility>

#include <fmt/format.h>

#include "grundy/catalog/options.hpp"
#include "grundy/catalog/run_request.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/plan/instance_loader.hpp"
#include "grundy/sweep/run/sweep.hpp"
#include "grundy/sweep/store/results.hpp"

namespace grundy {
namespace {

class NumberProver {
 public:
  NumberProver(const Config& config, const SweepFolder& folder, const NumberSettings& settings)
      : config_(config),
        settings_(settings),
        loader_(config.folder),
        file_(folder.new_number_file()) {
    known_.read(folder);
  }

  int number_of(const Job& job) {
    Request request = parse_request(job.options);
    const auto hash = parse_identity(word_of(job.tags["graph_hash"])).value_or(0);
    const RecordSummary* known = known_.find(hash, request.problem);
    if (known != nullptr && (known->build == 0 || !settings_.refresh)) return known->lower;

    if (!std::exchange(announced_, true))
      settings_.say("proving the numbers that k is relative to");
    const std::string name = word_of(job.tags["graph"]);
    const Instance instance = loader_.load(job.tags["instance"]);
    if (graph_identity(instance.graph) != hash)
      throw InputError(name + " changed while it was read");
    request.threads = settings_.threads;
    request.time_limit = config_.number_seconds;
    request.memory_mb = config_.memory_mb;
    Json record = run_request(instance, request);
    tag_record(record, job);
    const std::string line = to_line(record);
    const auto summary = RecordScanner().scan(line);
    if (!summary || summary->failed() || summary->lower != summary->upper) refuse(record, name);
    known_.add(*summary);
    if (settings_.keep) {
      file_.add_line(line);
      file_.sync_now_and_then();
    }
    return summary->lower;
  }

  void finish() { file_.sync(); }

 private:
  // Leaving the graph out would bias a sample, and shards might not agree on it.
  [[noreturn]] void refuse(const Json& record, const std::string& name) const {
    const bool memory = record["status"] == "out-of-memory";
    throw InputError(fmt::format(
        "{}: k is relative to the {} of {}, which is only known to be from {} to {} "
        "{}. Raise limits.{}, give k outright, or take the graph out",
        config_.file, row_of(problem_named(word_of(record["problem"]))).title, name,
        record.value("lower", 0), record.value("upper", record.value("n", 0)),
        memory ? "when memory ends" : fmt::format("after {:g} s", config_.number_seconds),
        memory ? "memory_mb" : "number_seconds"));
  }

  const Config& config_;
  const NumberSettings& settings_;
  InstanceLoader loader_;
  LineAppender file_;
  KnownNumbers known_;
  bool announced_ = false;
};

}  // namespace

Plan plan_with_numbers(const Config& config, const SweepFolder& folder,
                       const NumberSettings& settings, const Say& warn) {
  NumberProver prover(config, folder, settings);
  Plan plan(config, warn, [&](const Job& job) { return prover.number_of(job); });
  prover.finish();
  return plan;
}

}  // namespace grundy
