#include "grundy/sweep/workers/cpu_alarm.hpp"

#include <csignal>

#include "grundy/engine/budget.hpp"
#include "grundy/sweep/system/files.hpp"

namespace grundy {

CpuAlarm::CpuAlarm(double seconds) {
  // SIGINT itself stays blocked in a worker, so its handler is lent to the timer's signal.
  catch_interrupts();
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  sigaction(SIGVTALRM, &action, nullptr);

  sigevent event{};
  event.sigev_notify = SIGEV_SIGNAL;
  event.sigev_signo = SIGVTALRM;
  if (timer_create(CLOCK_PROCESS_CPUTIME_ID, &event, &timer_) != 0) {
    throw FileError("start", "a timer for the CPU limit");
  }
  // A little late, so that the run's own clock, which starts after this, shows the limit as met.
  const auto nanoseconds = static_cast<long long>((seconds + 0.002) * 1e9);
  const itimerspec once{{}, {nanoseconds / 1'000'000'000, nanoseconds % 1'000'000'000}};
  timer_settime(timer_, 0, &once, nullptr);
}

}  // namespace grundy
