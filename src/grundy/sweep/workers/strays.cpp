#include "grundy/sweep/workers/strays.hpp"

#include <chrono>
#include <csignal>
#include <thread>

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "grundy/sweep/system/machine.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {

Strays::Strays() {
  for (const pid_t child : children_of(getpid())) spare(child);
  prctl(PR_SET_CHILD_SUBREAPER, 1);
}

Strays::~Strays() { prctl(PR_SET_CHILD_SUBREAPER, 0); }

void Strays::end_those_of(pid_t worker) {
  spared_.erase(worker);
  for (const Stopwatch waited; waited.seconds() < 5;) {
    bool any = false;
    for (const pid_t child : children_of(getpid())) {
      if (spared_.contains(child)) continue;
      any = true;
      signal_descendants(child, SIGKILL);
      kill(child, SIGKILL);
      waitpid(child, nullptr, WNOHANG);
    }
    if (!any) return;
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

}  // namespace grundy
