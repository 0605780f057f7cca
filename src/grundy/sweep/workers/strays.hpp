// A worker that is killed cannot end its solver. The solver's processes then become children of
// the sweep, whatever group or session they have moved to, and are ended from here.
#pragma once

#include <set>

#include <sys/types.h>

namespace grundy {

class Strays {
 public:
  // Spares the children that this process has already, such as a shell's >(tee log).
  Strays();
  ~Strays();
  Strays(const Strays&) = delete;
  Strays& operator=(const Strays&) = delete;

  void spare(pid_t worker) { spared_.insert(worker); }

  // After the worker has been reaped: kills and reaps what it left.
  void end_those_of(pid_t worker);

 private:
  std::set<pid_t> spared_;
};

}  // namespace grundy
