#include <exception>  // RapidCheck lacks it
#include <map>
#include <set>

#include <rapidcheck.h>

#include "grundy/support/numbers.hpp"
#include "grundy/support/random.hpp"
#include "grundy/support/suggest.hpp"
#include "testing/catch.hpp"

namespace grundy {

TEST_CASE("counts are read exactly or not at all") {
  CHECK(parse_count("1e6") == 1000000);
  CHECK(parse_count("2.5E+3") == 2500);
  CHECK(parse_count("010") == 10);
  CHECK(parse_count("0.0") == 0);
  CHECK(parse_count("18446744073709551615") == ~std::uint64_t{0});
  for (const char* text : {"", "-1", "2.7", "1e-1", "1e20", "18446744073709551616", "0x10", "1 ",
                           " 1", "e3", "1e", ".", "nan", "1,000", "1.2.3"}) {
    INFO(text);
    CHECK_FALSE(parse_count(text));
  }
  CHECK(rc::check(
      [](std::uint64_t value) { RC_ASSERT(parse_count(std::to_string(value)).value() == value); }));
}

TEST_CASE("reals are finite and fill the text") {
  CHECK(parse_real("+1e-3") == 0.001);
  for (const char* text : {"", "nan", "inf", "1e999", "0,5", "1s", "+-1"})
    CHECK_FALSE(parse_real(text));
}

TEST_CASE("a close name is suggested, and otherwise all are listed") {
  const std::vector<std::string_view> known{"solve", "rate", "time_limit"};
  for (const char* typed : {"slove", "SOLVE", "solv", "solver"})
    CHECK(suggest(typed, known) == "did you mean 'solve'?");
  CHECK(suggest("time-limit", known) == "did you mean 'time_limit'?");
  CHECK(suggest("banana", known) == "choose from solve, rate, time_limit");
}

TEST_CASE("shuffles are uniform") {
  Random random(1);
  std::map<std::vector<int>, int> seen;
  for (int round = 0; round < 24000; ++round) {
    std::vector items{0, 1, 2, 3};
    random.shuffle(items);
    ++seen[items];
  }
  REQUIRE(seen.size() == 24);
  for (const auto& [items, count] : seen) CHECK(std::abs(count - 1000) < 160);
}

TEST_CASE("streams of nearby seeds do not overlap") {
  std::set<std::uint64_t> seeds;
  for (std::uint64_t i = 0; i < 10000; ++i) seeds.insert(stream_seed(i / 100, i % 100));
  CHECK(seeds.size() == 10000);
}

}  // namespace grundy
