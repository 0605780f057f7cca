#include "grundy/solver/exact/memo.hpp"

#include <array>

#include "testing/catch.hpp"

namespace grundy::exact {
namespace {

using State = std::array<std::uint64_t, 2>;

TEST_CASE("a refutation covers more colours, not fewer") {
  Memo memo(2, 1 << 20);
  const State state{1, 2};
  const Memo::Key key(state);
  REQUIRE_FALSE(memo.refutes(key, 5));
  memo.insert(key, 5, 1);
  REQUIRE(memo.refutes(key, 6));
  REQUIRE_FALSE(memo.refutes(key, 4));
  memo.insert(key, 4, 1);
  memo.insert(key, 7, 100);
  REQUIRE(memo.refutes(key, 4));
}

TEST_CASE("equal hashes give no false hit") {
  Memo memo(2, 1 << 20);
  const State stored{1, 2};
  const State other{1, 3};
  Memo::Key colliding(other);
  colliding.hash = Memo::Key(stored).hash;
  memo.insert(Memo::Key(stored), 1, 1);
  REQUIRE_FALSE(memo.refutes(colliding, 1));
}

TEST_CASE("a full memo keeps its limit and its costly entries") {
  const std::size_t limit = GENERATE(0, 1 << 16);
  Memo memo(2, limit);
  const State costly{0, 1};
  memo.insert(Memo::Key(costly), 3, 1'000'000);
  int false_hits = 0;
  for (std::uint64_t i = 0; i < 20'000; ++i) {
    const State state{i, 0};
    false_hits += memo.refutes(Memo::Key(state), 3) ? 1 : 0;
    memo.insert(Memo::Key(state), 3, 1);
  }
  REQUIRE(false_hits == 0);
  REQUIRE(memo.bytes() <= limit);
  REQUIRE(memo.refutes(Memo::Key(costly), 3).has_value() == (limit > 0));
}

TEST_CASE("a state is claimed once until it is released") {
  Memo memo(2, 0);
  const State state{4, 5};
  const Memo::Key key(state);
  REQUIRE(memo.claim(key));
  REQUIRE_FALSE(memo.claim(key));
  memo.release(key);
  REQUIRE(memo.claim(key));
}

}  // namespace
}  // namespace grundy::exact
