#pragma once

#include <thread>

#include "grundy/engine/budget.hpp"

namespace grundy {

// A budget that ends once this process, on so many threads, has used so much more CPU time.
class CpuAlarm {
 public:
  CpuAlarm(double seconds, int threads);

  const Budget& budget() const { return budget_; }

 private:
  Budget budget_;
  std::jthread watcher_;
};

}  // namespace grundy
