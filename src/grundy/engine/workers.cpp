#include "grundy/engine/workers.hpp"

#include <algorithm>
#include <exception>
#include <map>
#include <memory>
#include <mutex>
#include <utility>

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

namespace grundy {
namespace {

thread_local int task_depth = 0;

// Arenas are kept, since a sweep asks for the same one thousands of times a second. No two
// callers share one: once it is full, the next would wait for a place, and pass its time limit.
std::shared_ptr<tbb::task_arena> arena_of(int threads) {
  static std::mutex mutex;
  static std::unique_ptr<tbb::global_control> oversubscription;
  static int allowed = available_cores();
  static std::multimap<int, std::shared_ptr<tbb::task_arena>> arenas;
  const std::lock_guard lock(mutex);
  if (threads > allowed) {
    // An arena alone gets no more threads than there are cores.
    oversubscription = std::make_unique<tbb::global_control>(
        tbb::global_control::max_allowed_parallelism, threads);
    allowed = threads;
  }
  for (const auto& [size, arena] : arenas) {
    if (size == threads && arena.use_count() == 1) return arena;
  }
  return arenas.emplace(threads, std::make_shared<tbb::task_arena>(threads))->second;
}

}  // namespace

int available_cores() {
  static const int cores = tbb::info::default_concurrency();
  return cores;
}

LongTask::LongTask() : outer_depth_(std::exchange(task_depth, std::min(task_depth, 1))) {}
LongTask::~LongTask() { task_depth = outer_depth_; }

void run_workers(int threads, const std::function<void(int)>& work) {
  if (threads <= 1) return work(0);

  // No exception reaches oneTBB: it would cancel sibling tasks, which then skip their work.
  std::mutex mutex;
  std::exception_ptr failure;
  const int depth = task_depth;
  const auto task = [&](int worker) {
    const int outer_depth = std::exchange(task_depth, depth + 1);
    try {
      work(worker);
    } catch (...) {
      const std::lock_guard lock(mutex);
      if (!failure) failure = std::current_exception();
    }
    task_depth = outer_depth;
  };
  const auto run_all = [&] {
    tbb::task_group group;
    for (int worker = 1; worker < threads; ++worker) group.run([&, worker] { task(worker); });
    task(0);
    group.wait();
  };
  if (depth == 0) {
    arena_of(threads)->execute(run_all);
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
