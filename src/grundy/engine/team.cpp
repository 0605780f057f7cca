#include "grundy/engine/team.hpp"

#include <algorithm>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <list>
#include <memory>
#include <mutex>
#include <new>

#include <dlfcn.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>
#include <pthread.h>

#include "grundy/engine/memory.hpp"

namespace grundy {

struct TeamArena {
  // With all its places reserved, an arena asks oneTBB for no thread.
  explicit TeamArena(int threads) : size(threads), arena(threads, threads) {}

  int size;
  tbb::task_arena arena;
  tbb::task_group open;  // a helper takes tasks by waiting for this, which `hold` keeps unfinished
  tbb::task_handle hold;
  bool taken = false;
  int places = 0;  // for helpers
  int inside = 0;
};

namespace {

constexpr std::size_t kStackBytes = std::size_t{8} << 20;

// glibc's malloc sets 64 MB of address space aside for a thread.
constexpr std::size_t kThreadBytes = kStackBytes + (std::size_t{64} << 20);

// Helpers and arenas are kept, since a sweep asks for a team thousands of times a second.
struct Crew {
  std::mutex mutex;
  std::condition_variable invited;
  std::condition_variable left;
  std::list<TeamArena> arenas;
  int helpers = 0;
  int booked = 0;
  bool scarce = false;   // the system has refused a thread, so idle helpers give theirs back
  bool spoiled = false;  // forked while a team was at work, which may have held oneTBB's locks

  void help() {
    prepare_for_exceptions();
    for (std::unique_lock lock(mutex);;) {
      const auto joined =
          std::ranges::find_if(arenas, [](const auto& each) { return each.inside < each.places; });
      if (joined == arenas.end()) {
        if (scarce && helpers > booked) {
          --helpers;
          return;
        }
        invited.wait(lock);
        continue;
      }
      ++joined->inside;
      lock.unlock();
      try {
        joined->arena.execute([&] { joined->open.wait(); });
        lock.lock();
      } catch (const std::bad_alloc&) {
        lock.lock();
        joined->places = std::max(0, joined->places - 1);
      }
      --joined->inside;
      left.notify_all();
    }
  }

  bool start_helper() {
    // Under a limit on the address space, the helpers leave half of it to the work.
    if (spoiled || !has_room_for(2 * kThreadBytes * (helpers + 1))) return false;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, kStackBytes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_t thread{};
    const auto start = [](void* self) -> void* {
      static_cast<Crew*>(self)->help();
      return nullptr;
    };
    const bool started = pthread_create(&thread, &attributes, start, this) == 0;
    pthread_attr_destroy(&attributes);
    helpers += started ? 1 : 0;
    scarce = scarce || !started;
    return started;
  }

  // Leaves the mutex locked, once the helpers of finished teams are out of oneTBB.
  void before_fork() {
    std::unique_lock lock(mutex);
    left.wait(lock, [&] {
      return std::ranges::all_of(arenas, [](auto& each) { return each.taken || each.inside == 0; });
    });
    lock.release();
  }

  // The parent's helpers are gone, so what they used is left as it is.
  void restart_in_child() {
    // A helper that is ending may hold those locks too.
    const bool busy = spoiled || scarce || std::ranges::any_of(arenas, &TeamArena::taken);
    std::construct_at(this)->spoiled = busy;
  }
};

// Never destroyed, since the helpers outlive main.
Crew& the_crew() {
  static Crew* const crew = [] {
    auto* made = new Crew;
    pthread_atfork([] { the_crew().before_fork(); }, [] { the_crew().mutex.unlock(); },
                   [] { the_crew().restart_in_child(); });
    return made;
  }();
  return *crew;
}

}  // namespace

void prepare_for_exceptions() {
  [[maybe_unused]] const volatile int touched = std::uncaught_exceptions();
  // In the portable wheel we have a runtime of our own, and CaDiCaL throws through the system's.
  static void* const touch_shared = [] {
    void* const runtime = dlopen("libstdc++.so.6", RTLD_LAZY | RTLD_NOLOAD);
    return runtime != nullptr ? dlsym(runtime, "__cxa_get_globals") : nullptr;
  }();
  if (touch_shared != nullptr) reinterpret_cast<void* (*)()>(touch_shared)();
}

Team::Team(int threads) {
  Crew& crew = the_crew();
  const std::lock_guard lock(crew.mutex);
  while (crew.helpers - crew.booked < threads - 1 && crew.start_helper()) continue;
  helpers_ = std::min(crew.helpers - crew.booked, threads - 1);
  if (helpers_ == 0) return;
  const auto idle = std::ranges::find_if(
      crew.arenas, [&](const auto& each) { return each.size == size() && !each.taken; });
  arena_ = idle != crew.arenas.end() ? &*idle : &crew.arenas.emplace_back(size());
  arena_->taken = true;
  crew.left.notify_all();  // a fork that waits for this arena's helpers would wait for the team
  crew.booked += helpers_;
}

Team::~Team() {
  if (helpers_ == 0) return;
  Crew& crew = the_crew();
  const std::lock_guard lock(crew.mutex);
  arena_->places = 0;
  // If it was never held, its count of tasks may be wrong, and it is not used again.
  if (!arena_->hold) arena_->size = 0;
  arena_->hold = {};
  arena_->taken = false;
  crew.booked -= helpers_;
  if (crew.scarce) crew.invited.notify_all();
}

void Team::run(const std::function<void()>& work) {
  Crew& crew = the_crew();
  arena_->arena.execute([&] {
    arena_->hold = arena_->open.defer([] {});
    {
      const std::lock_guard lock(crew.mutex);
      arena_->places = helpers_;
    }
    crew.invited.notify_all();
    work();
  });
}

}  // namespace grundy
