// The threads that run oneTBB's tasks. They are ours, and oneTBB starts none: it aborts the process
// where the system refuses it a thread, and the child of a fork would wait for threads that it
// lacks.
#pragma once

#include <functional>

namespace grundy {

struct TeamArena;

// For the start of a thread. In a Python module, a thread's first exception allocates its state,
// and glibc ends the process if that fails.
void prepare_for_exceptions();

// The calling thread, and as many others as can be had, up to `threads` in all. No two teams share
// a thread, so none waits for another and passes its time limit.
class Team {
 public:
  explicit Team(int threads);
  ~Team();
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;

  int size() const { return 1 + helpers_; }

  // Calls `work` on this thread, while the others take the tasks that it spawns. Needs size() > 1.
  void run(const std::function<void()>& work);

 private:
  int helpers_ = 0;
  TeamArena* arena_ = nullptr;
};

}  // namespace grundy
