#include "grundy/sweep/workers/worker_pool.hpp"

#include <deque>
#include <vector>

#include <poll.h>

#include "grundy/sweep/workers/worker_handle.hpp"

namespace grundy {

void run_jobs(const PoolSettings& settings, const PoolHooks& hooks) {
  constexpr int kWatchMilliseconds = 10;
  Strays strays;
  std::deque<WorkerHandle> workers;
  for (int i = 0; i < settings.workers; ++i) workers.emplace_back(settings, strays, hooks.warn);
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
