#include "grundy/sweep/common/json_line.hpp"

#include "grundy/support/random.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

const std::string kSampleRecord =
    R"({"id":"r1","n":-12.5e+3, "ok" : true,"none":null,"a\"b":"x\\\n\u00e9}",)"
    R"("order":["1",[0,false],{}],"phases":{"a":0.25,"b":{"c":[]}}})";

Json rebuilt(const JsonMember& member) {
  if (!member.is_object()) return Json::parse(member.value);
  Json object = Json::object();
  for (const JsonMember& inner : member) object[unescaped(inner.key)] = rebuilt(inner);
  REQUIRE(object == Json::parse(member.value));
  return object;
}

TEST_CASE("the members of a line are those that a JSON parser finds") {
  JsonLine line;
  REQUIRE(line.parse(kSampleRecord));
  CHECK(rebuilt(line.root()) == Json::parse(kSampleRecord));
  CHECK(line.root().find("phases.a")->value == "0.25");
  for (const char* absent : {"a", "phases.c", "phase", "id.a"}) {
    CHECK(line.root().find(absent) == nullptr);
  }
}

TEST_CASE("no torn line is a record, alone or run into the next") {
  JsonLine line;
  for (std::size_t size = 1; size < kSampleRecord.size(); ++size) {
    INFO(size);
    CHECK_FALSE(line.parse(kSampleRecord.substr(0, size)));
    CHECK_FALSE(line.parse(kSampleRecord.substr(0, size) + kSampleRecord));
    CHECK_FALSE(line.parse(kSampleRecord + kSampleRecord.substr(0, size)));
  }
  for (const char* text :
       {"", " ", "1", "null", "\"a\"", "{}{}", "[]]", "[\"a\":1]", "[true\x01]"}) {
    CHECK_FALSE(line.parse(text));
  }
}

TEST_CASE("a damaged line passes exactly where it is still JSON") {
  constexpr std::string_view kLetters("{}[]\",:\\ \t\0\f\x1a-.0159tn/", 22);
  Random random(1);
  JsonLine line;
  for (int round = 0; round < 5000; ++round) {
    std::string text = kSampleRecord;
    for (std::uint64_t edits = 1 + random.below(2); edits > 0; --edits) {
      text.replace(1 + random.below(text.size() - 2), random.below(2), random.below(2),
                   kLetters[random.below(kLetters.size())]);
    }
    // The parser stops at a NUL, and refuses numbers past the range of a double.
    if (text.find(std::string_view("}\0", 2)) != std::string::npos) continue;
    if (text.find("e+3,") == std::string::npos) continue;
    INFO(text);
    REQUIRE(line.parse(text) == Json::accept(text));
    if (!Json::accept(text)) continue;
    REQUIRE(line.parse_again(text));
    REQUIRE(rebuilt(line.root()) == Json::parse(text));
  }
}

TEST_CASE("values that other parsers refuse or round are kept as written") {
  JsonLine line;
  for (const std::string value :
       {"123456789012345678901234567890", "-18446744073709551616", "1e999", "-1E-999", "1.10",
        "\"caf\xE9\"", R"("\ud800 \uDC00")", "[ \"\xFF\" , 1e999 ]", "{\"\xC0\" :\t{ } }"}) {
    const std::string text = " {\t\"a\" : " + value + " , \"b\":1 }\r";
    INFO(text);
    REQUIRE(line.parse(text));
    CHECK(line.root().find("a")->value == value);
    REQUIRE(line.parse_again(text));
    line.set("b", "2");
    CHECK(line.text() == "{\t\"a\" : " + value + ",\"b\":2}");
    CHECK(stored_json(text).at("b") == 1);
  }
}

TEST_CASE("a member is replaced in its place, added at the end, or removed") {
  JsonLine line;
  REQUIRE(line.parse(R"({"a":{"b":{"c":1}},"b":2,"c":{"d":3}})"));
  line.set("a", "true");
  line.set("b", "");
  line.set("d", "[4]");
  line.set("absent", "");
  CHECK(line.text() == R"({"a":true,"c":{"d":3},"d":[4]})");
}

TEST_CASE("deep nesting is refused, not recursed into") {
  const std::size_t depth = 100'000;
  CHECK_FALSE(
      JsonLine().parse("{\"a\":" + std::string(depth, '[') + std::string(depth, ']') + "}"));
}

}  // namespace
}  // namespace grundy
