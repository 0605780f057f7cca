#include "grundy/support/input_error.hpp"
#include "grundy/sweep/own_solver/command.hpp"
#include "grundy/sweep/plan/config_parts.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

std::string points_of(std::string_view text) {
  const Json entry = Json::parse(text);
  const Grid grid(ConfigNode(entry, "test"), {"fixed"}, 100);
  std::string points;
  for (std::uint64_t index = 0; index < grid.size(); ++index) {
    const Json point = grid.point(index);
    for (const Json& value : point) points += word_of(value);
    points += ' ';
  }
  return points;
}

TEST_CASE("a grid is the product of its axes and zips") {
  CHECK(points_of(R"({"a":[1,2],"fixed":[7,8],"b":"x","c":[3,4]})") == "1x3 1x4 2x3 2x4 ");
  CHECK(points_of(R"({"a":[1,2],"b":[5,6],"c":[3,4],"zip":["c","a"]})") == "153 163 254 264 ");
  CHECK(points_of(R"({"a":[1,2],"b":[3,4],"c":[5,6],"d":[7,8],"zip":[["a","b"],["c","d"]]})") ==
        "1357 1368 2457 2468 ");
}

TEST_CASE("a range ends on its last value, whatever the rounding") {
  CHECK(points_of(R"({"a":{"from":0,"to":0.7,"step":0.1}})") == "0 0.1 0.2 0.3 0.4 0.5 0.6 0.7 ");
  CHECK(points_of(R"({"a":{"from":1,"to":1000,"times":10}})") == "1 10 100 1000 ");
  CHECK(points_of(R"({"a":{"from":1,"to":6,"step":2}})") == "1 3 5 ");
}

TEST_CASE("a grid that is too large or has no end is refused") {
  for (const char* entry :
       {R"({"a":{"from":1,"to":101}})", R"({"a":{"from":2,"to":1}})",
        R"({"a":{"from":0.1,"to":0.3}})", R"({"a":{"from":1,"to":2,"step":0}})",
        R"({"a":{"from":0,"to":2,"times":2}})", R"({"a":{"from":-1e308,"to":1e308}})",
        R"({"a":[1],"b":[1],"c":[1],"zip":[["a","b"],["a","c"]]})"}) {
    CHECK_THROWS_AS(points_of(entry), InputError);
  }
}

TEST_CASE("placeholders are filled once, and other braces stay") {
  const Json values = {{"k", 4.0}, {"text", "{k}"}};
  CHECK(fill_placeholders("{k}{text} {{k}} {} {3} { k } {k", values) == "4{k} {k} {} {3} { k } {k");
  CHECK_THROWS_AS(fill_placeholders("{j}", values), InputError);
}

}  // namespace
}  // namespace grundy
