#include "grundy/sweep/workers/cpu_alarm.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>

#include "grundy/support/usage.hpp"

namespace grundy {

CpuAlarm::CpuAlarm(double seconds, int threads) {
  // Without the watcher's own time, and a little late, so that the run's clock shows the limit met.
  const double end = process_cpu_seconds() + seconds + 0.002;
  watcher_ = std::jthread([this, end, threads](const std::stop_token& stop) {
    std::mutex unshared;
    std::unique_lock held(unshared);
    std::condition_variable_any alarm;
    while (!stop.stop_requested()) {
      const double left = end - process_cpu_seconds() + thread_cpu_seconds();
      if (left <= 0) return budget_.cancel();
      const std::chrono::duration<double> soonest(std::clamp(left / threads, 0.001, 60.0));
      alarm.wait_for(held, stop, soonest, [] { return false; });
    }
  });
}

}  // namespace grundy
