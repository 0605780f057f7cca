#include "grundy/solver/local_search/steps.hpp"

#include <stdexcept>

#include "testing/catch.hpp"

namespace grundy::local_search {
namespace {

Steps count_to(int count, Work each, int& counted) {
  for (counted = 0; counted < count; ++counted) co_yield each;
}

Steps count_twice(int& first, int& second) {
  co_yield count_to(1000, Steps::kBetweenPauses / 10, first);
  co_yield count_to(5, 1, second);
}

Steps fail_at_depth(int depth, std::shared_ptr<int> held) {
  co_yield Steps::kBetweenPauses;
  if (depth == 0) throw std::runtime_error("failed");
  co_yield fail_at_depth(depth - 1, std::move(held));
}

}  // namespace

TEST_CASE("nested steps pause when enough work is done, and report all of it") {
  int first = 0;
  int second = 0;
  Work total = 0;
  for (Steps steps = count_twice(first, second); !steps.done();) {
    const int before = first;
    total += steps.advance();
    REQUIRE(first - before <= 10);
  }
  REQUIRE(first == 1000);
  REQUIRE(second == 5);
  REQUIRE(total == 100 * Steps::kBetweenPauses + 5);
}

TEST_CASE("steps that fail or are dropped let go of what they hold") {
  const auto held = std::make_shared<int>();
  REQUIRE_THROWS_AS(fail_at_depth(3, held).finish(), std::runtime_error);
  REQUIRE(held.use_count() == 1);
  {
    Steps steps = fail_at_depth(3, held);
    for (int i = 0; i < 4; ++i) steps.advance();
    REQUIRE(held.use_count() == 2);
  }
  REQUIRE(held.use_count() == 1);
}

}  // namespace grundy::local_search
