#include "grundy/engine/workers.hpp"

#include <algorithm>
#include <exception>
#include <mutex>
#include <utility>

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "grundy/engine/cpu_quota.hpp"
#include "grundy/engine/team.hpp"

namespace grundy {
namespace {

// Within a call that got no second thread.
constexpr int kAlone = -1;

thread_local int task_depth = 0;
thread_local std::optional<int> thread_shortage;

}  // namespace

int available_cores() {
  static const int cores = std::min(tbb::info::default_concurrency(), cpu_quota());
  return cores;
}

std::optional<int> take_thread_shortage() { return std::exchange(thread_shortage, std::nullopt); }

LongTask::LongTask() : outer_depth_(std::exchange(task_depth, std::min(task_depth, 1))) {}
LongTask::~LongTask() { task_depth = outer_depth_; }

void run_workers(int threads, const std::function<void(int)>& work) {
  if (threads <= 1) return work(0);

  int depth = task_depth;
  std::optional<Team> team;
  if (depth == 0) {
    const int granted = team.emplace(threads).size();
    if (granted < threads) thread_shortage = std::min(granted, thread_shortage.value_or(granted));
    if (granted == 1) depth = kAlone;
  }

  // No exception reaches oneTBB: it would cancel sibling tasks, which then skip their work.
  std::mutex mutex;
  std::exception_ptr failure;
  const auto task = [&](int worker) {
    const int outer_depth = std::exchange(task_depth, depth == kAlone ? kAlone : depth + 1);
    try {
      work(worker);
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (!failure) failure = std::current_exception();
    }
    task_depth = outer_depth;
  };
  // A task_group would wait for ever for a task that it could not allocate; this loop throws. Its
  // context is isolated, so that a failure of an outer loop cannot cut it short unnoticed.
  const auto run_all = [&] {
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_for(0, threads, task, tbb::simple_partitioner(), context);
  };
  if (depth == kAlone) {
    for (int worker = 0; worker < threads; ++worker) task(worker);
  } else if (depth == 0) {
    team->run(std::cref(run_all));
  } else if (depth == 1) {
    // A thread that waits here may help deeper calls, but must not start an outermost task, which
    // lasts as long as the whole search.
    tbb::this_task_arena::isolate(run_all);
  } else {
    run_all();
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace grundy
