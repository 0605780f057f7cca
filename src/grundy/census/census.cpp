#include "grundy/census/census.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <utility>

#include <fmt/format.h>

#include "grundy/engine/workers.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy::census {

std::uint64_t Counts::met() const {
  std::uint64_t sum = 0;
  for (const auto& [values, row] : rows) sum += row.count;
  return sum;
}

Counts& Counts::operator+=(const Counts& later) {
  for (const auto& [values, row] : later.rows) {
    Row& own = rows[values];
    if (own.count == 0) own.example = row.example;
    own.count += row.count;
  }
  open += later.open;
  graphs += later.graphs;
  return *this;
}

namespace {

// The threads take runs of graphs in turn, and finished runs are counted in their order. The
// engine's search is not used, since its runs grow on easy graphs and would then hold many hard
// ones.
class BatchCensus {
 public:
  BatchCensus(const Batch& batch, const Question& question, Counts& counts,
              const CensusHooks& hooks, const Budget& budget)
      : batch_(batch),
        question_(question),
        counts_(counts),
        hooks_(hooks),
        budget_(Budget::kForever, &budget),
        findings_(batch.size()) {
    // Long enough to make the bookkeeping negligible. A large graph is a run by itself.
    const std::size_t longest =
        std::clamp<std::size_t>(batch.size() / 8 / question.threads, 1, 512);
    for (std::size_t index = 0; index < batch.size(); ++index) {
      if (index == 0 || index - runs_.back().begin == longest || is_large(index) ||
          is_large(index - 1)) {
        runs_.push_back({index, index});
      }
      ++runs_.back().end;
    }
    last_run_ = runs_.size();
  }

  void take() {
    run_workers(runs_.size() > 1 ? question_.threads : 1, [&](int /*worker*/) {
      try {
        for (std::uint64_t run = next_run_++; run < last_run_; run = next_run_++) work_on(run);
      } catch (...) {
        budget_.cancel();
        throw;
      }
    });
  }

 private:
  struct Run {
    std::size_t begin = 0;
    std::size_t end = 0;
    Counts counts;
    bool done = false;
    bool is_last = false;  // it met a first hit, an error or the budget's end
  };

  bool is_large(std::size_t index) const {
    const Instance* instance = batch_.instance(index);
    return instance != nullptr && instance->graph.n() > small::kMostVertices;
  }

  void work_on(std::uint64_t number) {
    const Budget budget(budget_, last_run_, number);
    // Each graph gets one thread, unless there are threads to spare.
    const int threads = std::max(1, question_.threads / static_cast<int>(batch_.size()));
    Run run{runs_[number].begin, runs_[number].end};
    std::vector<std::int64_t> values(question_.by.size());
    for (std::size_t index = run.begin; index < run.end; ++index) {
      run.is_last = budget.exhausted();
      if (run.is_last) break;
      const Instance* instance = batch_.instance(index);
      Examination examination = instance != nullptr
                                    ? Examination(*instance, question_, budget, threads)
                                    : Examination(batch_.line(index), question_, budget);
      const Finding finding = examination.run();
      // A graph that was cut short is not open, but unexamined.
      run.is_last = finding == Finding::open && budget.exhausted();
      if (run.is_last) break;
      findings_[index] = finding;
      if (finding == Finding::meets) {
        for (std::size_t i = 0; i < values.size(); ++i)
          values[i] = examination.known()[question_.by[i]].lower;
        Counts::Row& row = run.counts.rows[values];
        if (row.count++ == 0 && question_.examples) row.example = batch_.text(index);
      }
      run.counts.open += finding == Finding::open ? 1 : 0;
      run.counts.graphs += finding == Finding::undefined ? 0 : 1;
      run.is_last = finding == Finding::undefined || (question_.first && finding == Finding::meets);
      if (run.is_last) break;
    }
    run.done = true;

    const std::lock_guard lock(mutex_);
    if (run.is_last) last_run_ = std::min(last_run_.load(), number);
    runs_[number] = std::move(run);
    while (counted_ < runs_.size() && counted_ <= last_run_ && runs_[counted_].done) {
      // It is no longer `done` meanwhile, so that nothing more is counted after an error.
      const Run finished = std::exchange(runs_[counted_], {});
      count(finished);
      ++counted_;
    }
  }

  void count(const Run& run) {
    counts_ += run.counts;
    for (std::size_t index = run.begin; index < run.end; ++index) {
      if (findings_[index] == Finding::meets && hooks_.met) hooks_.met(index);
      if (findings_[index] == Finding::open && hooks_.open) hooks_.open(index);
      if (findings_[index] != Finding::undefined) continue;
      throw InputError(fmt::format(
          "the condition has no value on graph {}, {:.60}: it divides by zero, has a term such as "
          "inf - inf or 2 ^ (1 / 2), or reaches 2^63. A guard helps, as in 'm > 0 and n / m < 2'",
          counts_.graphs + 1, batch_.text(index)));
    }
    if (hooks_.progress) hooks_.progress();
  }

  const Batch& batch_;
  const Question& question_;
  Counts& counts_;
  const CensusHooks& hooks_;
  Budget budget_;
  std::vector<Finding> findings_;
  std::vector<Run> runs_;
  std::atomic<std::uint64_t> last_run_;  // no later one is needed
  alignas(64) std::atomic<std::uint64_t> next_run_ = 0;
  std::mutex mutex_;
  std::size_t counted_ = 0;
};

}  // namespace

void take_census(const Batch& batch, const Question& question, Counts& counts,
                 const CensusHooks& hooks, const Budget& budget) {
  BatchCensus(batch, question, counts, hooks, budget).take();
}

}  // namespace grundy::census
