// Long work without the GIL, which Python's signal handlers can still end.
#pragma once

#include <chrono>
#include <cstddef>
#include <future>
#include <system_error>

#include <nanobind/nanobind.h>
#include <unistd.h>

#include "grundy/engine/budget.hpp"
#include "grundy/engine/memory.hpp"
#include "grundy/engine/team.hpp"

namespace grundy::python {

// nanobind's gil_scoped_release, but safe for daemon threads. Python ends one that asks for the GIL
// during shutdown by unwinding its stack, which from a destructor would abort the process.
class ReleasedGil {
 public:
  ReleasedGil() = default;
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil() {
    try {
      PyEval_RestoreThread(state_);
    } catch (...) {
      for (;;) pause();
    }
  }

 private:
  PyThreadState* state_ = PyEval_SaveThread();
};

// Gives `work(budget)`. It runs on a thread of its own, since Python runs handlers only on its main
// thread. Where one raises, as Ctrl-C's does, the budget ends and the exception is passed on. The
// process's handlers are left alone, so alarms and a notebook's own handlers work too.
template <class Work>
auto interruptible(const Work& work) {
  constexpr std::chrono::milliseconds kBetweenLooks{20};
  Budget budget;
  // Without this much address space, glibc gives each allocation of a new thread a page of its own.
  constexpr std::size_t kRoomForThread = std::size_t{144} << 20;
  std::future<decltype(work(budget))> result;
  try {
    if (has_room_for(kRoomForThread)) {
      result = std::async(std::launch::async, [&] {
        prepare_for_exceptions();
        return work(budget);
      });
    }
  } catch (const std::system_error&) {
    result = {};
  }
  if (!result.valid()) {
    // There is no thread to be had, so the handlers must wait.
    const ReleasedGil released;
    prepare_for_exceptions();
    return work(budget);
  }
  const auto finished = [&] {
    const ReleasedGil released;
    return result.wait_for(kBetweenLooks) == std::future_status::ready;
  };
  while (!finished()) {
    if (PyErr_CheckSignals() == 0) continue;
    budget.cancel();
    while (!finished()) {
    }
    throw nanobind::python_error();
  }
  return result.get();
}

}  // namespace grundy::python
