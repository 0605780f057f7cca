#pragma once

#include <ctime>

namespace grundy {

// Ends a built-in run, as Ctrl-C would, once this process has used so much more CPU time. Nothing
// can run in the process after that.
class CpuAlarm {
 public:
  explicit CpuAlarm(double seconds);
  ~CpuAlarm() { timer_delete(timer_); }
  CpuAlarm(const CpuAlarm&) = delete;
  CpuAlarm& operator=(const CpuAlarm&) = delete;

 private:
  timer_t timer_{};
};

}  // namespace grundy
