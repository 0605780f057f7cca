#include "grundy/engine/workers.hpp"

#include <atomic>
#include <climits>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>
#include <thread>
#include <vector>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "grundy/engine/cpu_quota.hpp"
#include "grundy/support/stopwatch.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

// Whether all workers ran at the same time, and so on threads of their own.
bool workers_meet(int threads) {
  std::atomic<int> started = 0;
  const Stopwatch clock;
  run_workers(threads, [&](int /*worker*/) {
    for (++started; started < threads && clock.seconds() < 20;) std::this_thread::yield();
  });
  return clock.seconds() < 20;
}

bool all_nested_work_is_done(int threads) {
  std::atomic<int> done = 0;
  run_workers(threads, [&](int /*worker*/) { run_workers(threads, [&](int) { ++done; }); });
  return done == threads * threads;
}

bool threads_are_given_back() {
  for (const Stopwatch clock; clock.seconds() < 20; std::this_thread::yield()) {
    if (std::distance(std::filesystem::directory_iterator("/proc/self/task"), {}) == 1) return true;
  }
  return false;
}

template <class Check>
bool holds_in_a_child(const Check& check) {
  const pid_t child = fork();
  if (child == 0) {
    alarm(60);
    _exit(check() ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  return status == 0;
}

}  // namespace

TEST_CASE("the child of a fork has threads of its own", "[unsanitized]") {
  for (int round = 0; round < 30; ++round) {
    REQUIRE(all_nested_work_is_done(8));
    REQUIRE(holds_in_a_child([] { return all_nested_work_is_done(8) && workers_meet(3); }));
  }
}

TEST_CASE("a child that is forked during a search does its work alone", "[unsanitized]") {
  std::atomic<int> phase = 0;
  std::thread searcher([&] {
    run_workers(3, [&](int /*worker*/) {
      for (int before = 0; phase != 2; before = 0) {
        phase.compare_exchange_strong(before, 1);
        all_nested_work_is_done(3);
      }
    });
  });
  while (phase == 0) std::this_thread::yield();
  const bool done =
      holds_in_a_child([] { return all_nested_work_is_done(3) && take_thread_shortage() == 1; });
  phase = 2;
  searcher.join();
  REQUIRE(done);
}

TEST_CASE("work goes on with the threads that the system grants", "[unsanitized]") {
  const auto with_fewer = [] {
    return all_nested_work_is_done(128) && take_thread_shortage().value_or(128) < 128 &&
           !take_thread_shortage();
  };
  for (const rlim_t spare_mb : {10, 200, 4000}) {
    REQUIRE(holds_in_a_child([&] {
      rlim_t pages = 0;
      std::ifstream("/proc/self/statm") >> pages;
      const rlim_t bytes = pages * getpagesize() + (spare_mb << 20);
      const rlimit limit{bytes, bytes};
      return setrlimit(RLIMIT_AS, &limit) == 0 && with_fewer();
    }));
  }
  REQUIRE(holds_in_a_child([&] {
    // This limit does not bind root, so the child gives root up.
    const rlimit limit{4, 4};
    return (getuid() != 0 || setuid(65534) == 0) && setrlimit(RLIMIT_NPROC, &limit) == 0 &&
           with_fewer() && threads_are_given_back();
  }));
}

TEST_CASE("the tightest CPU quota of a cgroup and those above it counts") {
  const auto root =
      std::filesystem::temp_directory_path() / ("grundy-test-cgroup-" + std::to_string(getpid()));
  const auto quota_with = [&](const std::string& file, const std::string& text) {
    std::filesystem::create_directories((root / file).parent_path());
    std::ofstream(root / file) << text << '\n';
    return cpu_quota(root);
  };
  CHECK(cpu_quota(root) == INT_MAX);
  CHECK(quota_with("proc/self/cgroup", "0::/jobs/a:b") == INT_MAX);
  CHECK(quota_with("sys/fs/cgroup/jobs/a:b/cpu.max", "max 100000") == INT_MAX);
  CHECK(quota_with("sys/fs/cgroup/jobs/a:b/cpu.max", "650000 100000") == 7);
  CHECK(quota_with("sys/fs/cgroup/jobs/cpu.max", "200000 50000") == 4);
  CHECK(quota_with("sys/fs/cgroup/cpu.max", "10000 100000") == 1);

  CHECK(quota_with("proc/self/cgroup", "3:cpuset:/jobs\n2:cpu,cpuacct:/unseen/here") == INT_MAX);
  CHECK(quota_with("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000") == INT_MAX);
  CHECK(quota_with("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1") == INT_MAX);
  CHECK(quota_with("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "300000") == 3);
  std::filesystem::remove_all(root);
}

TEST_CASE("callers on several threads never wait for each other's workers") {
  constexpr int kCallers = 5;
  std::atomic<int> started = 0;
  std::atomic<int> met_all = 0;
  const Stopwatch clock;
  const auto meet = [&](int worker) {
    if (worker != 0) return;
    ++started;
    while (started < kCallers && clock.seconds() < 30) std::this_thread::yield();
    if (started == kCallers) ++met_all;
  };
  std::vector<std::thread> callers(kCallers);
  for (std::thread& caller : callers) caller = std::thread([&] { run_workers(2, meet); });
  for (std::thread& caller : callers) caller.join();
  REQUIRE(met_all == kCallers);
}

}  // namespace grundy
