#include "grundy/engine/workers.hpp"

#include <atomic>
#include <thread>
#include <vector>

#include "grundy/support/stopwatch.hpp"
#include "testing/catch.hpp"

namespace grundy {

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
