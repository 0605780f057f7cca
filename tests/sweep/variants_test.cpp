#include "grundy/sweep/compare/variants.hpp"

#include <set>
#include <string>
#include <vector>

#include "grundy/catalog/options.hpp"
#include "grundy/support/random.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

Config config_of_runs(const Json& runs, const Json& limits = Json::object()) {
  return stored_config({{"instances", {{"file", "absent"}}}, {"runs", runs}, {"limits", limits}},
                       "test");
}

Json random_run(Random& random) {
  const auto one_of = [&](const Json& values) { return values[random.below(values.size())]; };
  Json run = {{"problem", one_of({"grundy", "partial"})},
              {"k", one_of({3, 4})},
              {"threads", one_of({1, 2})}};
  if (random.below(2) == 0) run["label"] = one_of({"a", "exact", "a (1 thread)"});
  if (random.below(3) == 0) run["seed"] = random.below(2);
  if (random.below(3) == 0) {
    run["command"] = Json::array({"x", one_of({"y", "x", "{p}"}), one_of({"y", "x"})});
    run["parameters"] = {{"p", random.below(2)}};
  } else {
    run["algorithm"] = one_of({"exact", "randomized", "deterministic"});
    run["preset"] = one_of({"paper", "tuned"});
    run["screen"] = random.below(2) == 0;
  }
  return run;
}

TEST_CASE("two runs have one variant exactly if they differ in k and the seed alone") {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    Json runs;
    for (int i = 0; i < 12; ++i) runs.push_back(random_run(random));
    const Config config = config_of_runs(runs);
    const auto names = variant_names(config);
    REQUIRE(variant_names(config_of_runs(runs, {{"seconds", 3}, {"memory_mb", 99}})) == names);
    const auto essence = [](const RunSpec& spec) {
      Json options = spec.asked;
      options.erase("k");
      options.erase("seed");
      return Json::array({options, spec.solver, spec.label});
    };
    for (std::size_t a = 0; a < names.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        const RunSpec& one = config.specs[a];
        const RunSpec& other = config.specs[b];
        if (one.asked["problem"] != other.asked["problem"]) continue;
        REQUIRE((names[a] == names[b]) == (essence(one) == essence(other)));
      }
    }
  }
}

TEST_CASE("every option of the catalog that changes a run gives a variant of its own") {
  const std::set<std::string_view> sample_or_question = {"problem", "k", "seed", "first_trial"};
  for (const Option& option : option_table()) {
    if (sample_or_question.contains(option.key)) continue;
    Json values = option.kind == Option::Kind::boolean ? Json{true, false} : Json{2, 3};
    if (option.kind == Option::Kind::choice) values = option.choices;
    std::size_t compared = 0;
    for (const char* algorithm : {"exact", "randomized", "deterministic"}) {
      for (const char* problem : {"grundy", "partial"}) {
        Json runs = Json::array();
        for (const Json& value : values) {
          Json run = {{"problem", problem}, {"algorithm", algorithm}, {"k", 3}};
          run[std::string(option.key)] = value;
          if (option.key == "piece") run["pieces"] = 4;
          if (option.key == "rounds") run["task"] = "estimate";
          try {
            parse_request(run);
            runs.push_back(run);
          } catch (const OptionError&) {
            // Not for this algorithm.
          }
        }
        if (runs.empty()) continue;
        const auto names = variant_names(config_of_runs(runs));
        for (const std::string& name : names) REQUIRE(name.find('#') == std::string::npos);
        REQUIRE(std::set(names.begin(), names.end()).size() == names.size());
        compared += names.size() - 1;
      }
    }
    INFO(option.key);
    CHECK(compared > 0);
  }
}

}  // namespace
}  // namespace grundy
