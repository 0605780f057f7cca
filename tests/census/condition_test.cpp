#include "grundy/census/condition.hpp"

#include <span>
#include <string>
#include <vector>

#include "grundy/census/examination.hpp"
#include "grundy/support/random.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy::census {
namespace {

std::size_t row_named(std::string_view name) { return find_invariant(name).value(); }

std::string random_term(Random& random, int depth, const std::vector<std::string>& names) {
  if (depth == 0 || random.below(3) == 0)
    return random.below(3) == 0 ? std::to_string(random.below(5))
                                : names[random.below(names.size())];
  const std::string a = random_term(random, depth - 1, names);
  const std::string b = random_term(random, depth - 1, names);
  const std::vector<std::string> signs{"+", "-", "*", "/", "//", "%", "^", "min", "max"};
  const std::string& sign = signs[random.below(signs.size())];
  return sign[0] == 'm' ? sign + "(" + a + "," + b + ")" : "(" + a + sign + b + ")";
}

std::string random_condition(Random& random, int depth, const std::vector<std::string>& names) {
  if (depth == 0 || random.below(2) == 0) {
    const std::vector<std::string> signs{"<", "<=", "==", "!=", ">", ">="};
    std::string text = random_term(random, 2, names);
    text += signs[random.below(signs.size())];
    return text + random_term(random, 1, names);
  }
  std::string text = random.below(3) == 0 ? "not (" : "(";
  text += random_condition(random, depth - 1, names);
  text += random.below(2) == 0 ? " and " : " or ";
  return text + random_condition(random, depth - 1, names) + ")";
}

TEST_CASE("arithmetic is exact, and has the usual precedence") {
  for (const char* text : {"1 + 2 * 3 == 7",
                           "7 - 2 - 1 = 4",
                           "2 ^ 3 ^ 2 == 512",
                           "-2 ** 2 == -4",
                           "2 ^ -1 == 1 / 2",
                           "7 / 2 > 3",
                           "1 / 49 * 49 == 1",
                           "1/10 + 2/10 == 3/10",
                           "7 // 2 == 3",
                           "-7 // 2 == -4",
                           "-7 % 3 == 2",
                           "7 % -3 == -2",
                           "2 ^ 62 + 1 > 2 ^ 62",
                           "min(3, 1, 2) < max(0, 2)",
                           "1 < 2 <= 2 != 3",
                           "not 3 < 2 < 4",
                           "1 > 2 and 1 > 2 or 1 < 2",
                           "not (1 < 2 and 2 < 1)",
                           "inf > 2 ^ 62",
                           "inf + inf == inf",
                           "-inf < inf",
                           "inf / -2 == -inf",
                           "3 / inf == 0",
                           "1 > 0 or 1 / 0 > 0"}) {
    INFO(text);
    CHECK(evaluate(parse_condition(text), {}).truth == Truth::yes);
    CHECK(evaluate(parse_condition("not (" + std::string(text) + ")"), {}).truth == Truth::no);
  }
  for (const char* text : {"1 / 0 > 0", "1 % 0 > 0", "inf - inf > 0", "0 * inf > 0", "2 ^ 63 > 0",
                           "4 ^ (1 / 2) > 0", "0 ^ -1 > 0"}) {
    INFO(text);
    const Evaluation found = evaluate(parse_condition(text), {});
    CHECK((found.truth == Truth::undecided && found.wanted == 0));
  }
}

TEST_CASE("a bad condition names the place, the cause and the known words") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"n > grundi", "column 5: expected a number or an invariant, found 'grundi' (did you mean"},
      {"grundy >", "column 9: expected a number or an invariant, found the end"},
      {"", "column 1: expected a number"},
      {"grundy", "column 1: expected a comparison"},
      {"n > 1 and m", "column 11: expected a comparison"},
      {"(n > 1) + 1 > 0", "column 1: expected a number, found a comparison"},
      {"(n > 1", "column 7: expected ')'"},
      {"n > 1 && m > 1", "column 7: expected an operator, 'and' or 'or', found '&&'"},
      {"m or n > 1", "column 1: expected a comparison"},
      {"connected and n > 1", "components == 1"},
      {"n m", "column 3: expected an operator"},
      {"n > 2.5", "column 5: '2.5' is no whole number"},
      {"n > 99999999999999999999", "column 5"},
      {std::string(100'000, '('), "too long"}};
  for (const auto& [text, message] : cases) {
    CHECK_THROWS_WITH(parse_condition(text),
                      ContainsSubstring(message) && ContainsSubstring("min_degree"));
  }
}

TEST_CASE("what bounds decide holds for all values within them") {
  int decided = 0;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    Random random(seed);
    const std::string text = random_condition(random, 2, {"n", "m"});
    const Condition condition = parse_condition(text);
    Knowledge known;
    for (Bounds& bounds : std::span(known).first(2)) {
      bounds.lower = static_cast<int>(random.below(4));
      bounds.upper = bounds.lower + static_cast<int>(random.below(4));
    }
    const Truth truth = evaluate(condition, known).truth;
    if (truth == Truth::undecided) continue;
    ++decided;
    int contrary = 0;
    for (auto n = known[0].lower; n <= known[0].upper; ++n) {
      for (auto m = known[1].lower; m <= known[1].upper; ++m) {
        const Truth exact = evaluate(condition, {Bounds{n, n}, Bounds{m, m}}).truth;
        contrary += exact != truth && exact != Truth::undecided ? 1 : 0;
      }
    }
    INFO(text);
    REQUIRE(contrary == 0);
  }
  CHECK(decided > 1000);
}

TEST_CASE("a lazy examination finds what the numbers give") {
  const auto views = invariant_names();
  const std::vector<std::string> names(views.begin(), views.end());
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Instance instance{testing::seeded_graph(seed, 0, 10)};
    const Question everything{columns_named(names)};
    Examination full(instance, everything, Budget::unlimited(), 1);
    REQUIRE(full.run() == Finding::meets);
    Random random(seed);
    for (int round = 0; round < 10; ++round) {
      const std::string text = random_condition(random, 2, names);
      const Question question{{random.below(kInvariants)}, parse_condition(text)};
      const Truth truth = evaluate(question.where, full.known()).truth;
      if (truth == Truth::undecided) continue;
      INFO(text << " on " << testing::describe(instance.graph));
      Examination lazy(instance, question, Budget::unlimited(), 1);
      REQUIRE(lazy.run() == (truth == Truth::yes ? Finding::meets : Finding::fails));
      const std::size_t column = question.by[0];
      if (truth == Truth::yes) REQUIRE(lazy.known()[column] == full.known()[column]);
    }
  }
}

TEST_CASE("only what decides the condition is computed") {
  const auto known_after = [](const char* text) {
    const Question question{{}, parse_condition(text)};
    Examination petersen("IheA@GUAo", question, Budget::unlimited());
    petersen.run();
    return petersen.known();
  };
  CHECK(known_after("partial == 4 and min_degree > 3")[row_named("partial")] == Bounds());
  CHECK(known_after("grundy < 5")[row_named("grundy")] == Bounds{2, 4});
  CHECK(known_after("grundy >= 3")[row_named("grundy")] == Bounds{3, 4});
  CHECK(known_after("grundy >= 3")[row_named("girth")] == Bounds());
}

}  // namespace
}  // namespace grundy::census
