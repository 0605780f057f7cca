#include "grundy/engine/memory.hpp"

#include <algorithm>
#include <cstdint>
#include <span>

#include "grundy/engine/pool.hpp"
#include "grundy/support/random.hpp"
#include "testing/catch.hpp"

namespace grundy {

TEST_CASE("limited memory refuses what goes beyond it, and takes back what is freed") {
  LimitedMemory memory(1000);
  void* const first = memory.allocate(600);
  CHECK_THROWS_AS(memory.allocate(401), std::bad_alloc);
  memory.deallocate(memory.allocate(400), 400);
  memory.deallocate(first, 600);
  memory.deallocate(memory.allocate(1000), 1000);
}

TEST_CASE("an arena's arrays do not overlap, and it reuses its blocks") {
  LimitedMemory memory(8 << 20);
  Arena arena(&memory);
  for (int round = 0; round < 50; ++round) {
    arena.clear();
    Random random(round % 3);
    std::vector<std::span<std::uint32_t>> arrays;
    for (std::uint32_t number = 0; number < 200; ++number) {
      const std::size_t size = random.below(number % 20 == 0 ? 20000 : 100);
      std::ranges::fill(arrays.emplace_back(arena.take<std::uint32_t>(size), size), number);
    }
    int overwritten = 0;
    for (std::uint32_t number = 0; number < 200; ++number)
      overwritten +=
          std::ranges::count(arrays[number], number) != std::ssize(arrays[number]) ? 1 : 0;
    REQUIRE(overwritten == 0);
  }
}

TEST_CASE("a pool lends an item again, unless an exception ended its loan") {
  int made = 0;
  Pool<int> pool([&] { return std::make_unique<int>(++made); });
  CHECK(*pool.borrow() == 1);
  const auto fail = [&] {
    const auto item = pool.borrow();
    if (*item == 1) throw std::bad_alloc();
  };
  CHECK_THROWS_AS(fail(), std::bad_alloc);
  CHECK(*pool.borrow() == 2);
}

}  // namespace grundy
