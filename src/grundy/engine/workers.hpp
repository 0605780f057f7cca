#pragma once

#include <functional>
#include <optional>

namespace grundy {

// The cores that this process may use, by its affinity and its cgroup's quota.
int available_cores();

// Calls work(0) to work(threads - 1) as oneTBB tasks and waits for all of them; one thread runs
// inline. Calls nest, and an inner call gets those threads of the outer one that are idle. The
// system may also grant fewer threads. So the tasks need not run at the same time: they share work
// out, and never wait for each other. Rethrows a task's exception after all have ended.
void run_workers(int threads, const std::function<void(int worker)>& work);

// If a call on this thread was granted too few threads since the last question: how many it got.
std::optional<int> take_thread_shortage();

// Marks work that is far longer than the calls nested in it, in a search that nests deeply. A
// thread that waits in such a call then starts no other task of the outer ones, which would hold up
// the call's result and keep its memory.
class LongTask {
 public:
  LongTask();
  ~LongTask();
  LongTask(const LongTask&) = delete;
  LongTask& operator=(const LongTask&) = delete;

 private:
  int outer_depth_;
};

}  // namespace grundy
