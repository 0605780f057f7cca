#include "grundy/catalog/option_table.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grundy/catalog/algorithm.hpp"
#include "grundy/certificate/problem_table.hpp"

namespace grundy {
namespace {

using Kind = Option::Kind;

constexpr double kMostPieces = 1e6;

template <class Value>
void store(Value& field, const Json& value) {
  field = value.get<Value>();
}
template <class Value>
void store(std::optional<Value>& field, const Json& value) {
  field = value.get<Value>();
}
template <class Value>
Json load(const Value& field) {
  return field;
}
template <class Value>
Json load(const std::optional<Value>& field) {
  return field ? Json(*field) : Json();
}

template <auto field>
OptionBinding bind_option(Option option, bool everywhere = false) {
  return {std::move(option), everywhere,
          [](Request& request, const Json& value) { store(request.*field, value); },
          [](const Request& request) { return load(request.*field); }};
}

// Absent where false, so that it is no part of the identity of a run without it.
template <auto field>
OptionBinding bind_switch(std::string_view key, std::string_view help) {
  OptionBinding binding = bind_option<field>({key, Kind::boolean, help});
  binding.get = [](const Request& request) { return request.*field ? Json(true) : Json(); };
  return binding;
}

const std::vector<std::string_view>& algorithm_names() {
  static const auto names = [] {
    std::vector<std::string_view> found;
    for (const Algorithm& row : algorithm_table()) {
      if (std::ranges::count(found, row.name) == 0) found.push_back(row.name);
    }
    return found;
  }();
  return names;
}

std::string_view problem_help() {
  static const std::string help = [] {
    std::vector<std::string> choices;
    for (const ProblemRow& row : problem_table()) {
      choices.push_back(fmt::format("{} ({}{})", row.name, row.rule,
                                    row.problem == Request().problem ? ", the default" : ""));
    }
    return fmt::format("{}", fmt::join(choices, ", "));
  }();
  return help;
}

}  // namespace

const Option& task_option() {
  static const Option option{"task", Kind::choice, "", {"solve", "rate", "decompose", "estimate"}};
  return option;
}

const std::vector<OptionBinding>& option_bindings() {
  static const std::vector<OptionBinding> table{
      bind_option<&Request::problem>({"problem", Kind::choice, problem_help(), problem_names()},
                                     true),
      {{"algorithm", Kind::choice, "default: auto for solve, randomized for rate and estimate",
        algorithm_names()},
       true,
       [](Request& request, const Json& place) {
         request.algorithm = algorithm_names()[place.get<std::size_t>()];
       },
       [](const Request& request) { return Json(request.algorithm); }},
      bind_option<&Request::k>(
          {"k", Kind::count, "ask only whether the number is at least this", {}, 0, 2e9}, true),
      bind_option<&Request::preset>(
          {"preset",
           Kind::choice,
           "paper (its distributions and constants) or tuned (the default)",
           {"paper", "tuned"}}),
      // Absent where nothing is off, so that such a run keeps its id.
      {{"without",
        Kind::choice,
        "one tuning to switch off: lists, bias, growth, dominance or representatives",
        {"none", "lists", "bias", "growth", "dominance", "representatives"}},
       false,
       [](Request& request, const Json& place) { store(request.without, place); },
       [](const Request& request) {
         return request.without == Tuning::none ? Json() : Json(request.without);
       }},
      bind_option<&Request::structure>(
          {"structure",
           Kind::choice,
           "bicliques for partial: degenerate (none; default of rate and estimate), reduce (from "
           "the degree reduction; default of solve) or given",
           {"degenerate", "reduce", "given"}}),
      bind_option<&Request::seed>(
          {"seed",
           Kind::count,
           "fixes the trials, or the renumbering, on any number of threads (default 1)",
           {},
           0,
           0x1p64}),
      bind_option<&Request::trials>(
          {"trials",
           Kind::count,
           "rate: exactly so many; solve: at most so many (default: the proved number)",
           {},
           1,
           kMostTrials}),
      bind_option<&Request::first_trial>({"first_trial",
                                          Kind::count,
                                          "start at this trial, to split a long run (default 0)",
                                          {},
                                          0,
                                          kMostTrials}),
      // Both are absent from a search that is not split.
      {{"piece", Kind::count, "search only this piece, from 0 (default 0)", {}, 0, kMostPieces - 1},
       false,
       [](Request& request, const Json& value) { store(request.piece, value); },
       [](const Request& request) { return request.pieces > 1 ? Json(request.piece) : Json(); }},
      {{"pieces",
        Kind::count,
        "split a deterministic search into so many pieces (default 1)",
        {},
        1,
        kMostPieces},
       false,
       [](Request& request, const Json& value) { store(request.pieces, value); },
       [](const Request& request) { return request.pieces > 1 ? Json(request.pieces) : Json(); }},
      bind_option<&Request::rounds>(
          {"rounds",
           Kind::count,
           "estimate: run so many rounds, which with the seed fix the result (default: as many as "
           "the time limit allows)",
           {},
           1,
           1e6}),
      bind_option<&Request::i>({"i",
                                Kind::count,
                                "the graph is K_{i,j}-free (default: derived from the graph)",
                                {},
                                1,
                                1e6}),
      bind_option<&Request::j>({"j", Kind::count, "see i", {}, 1, 1e6}),
      bind_option<&Request::screen>(
          {"screen", Kind::boolean,
           "run the bit-sliced relaxed test before the families (default true)"}),
      bind_switch<&Request::proof>("proof",
                                   "write a proof of the upper bound that grundy-check can check"),
      bind_switch<&Request::renumber>("renumber",
                                      "number the vertices at random, by the seed, so that repeats "
                                      "of a deterministic algorithm differ (default false)"),
      bind_option<&Request::threads>(
          {"threads", Kind::count, "default: all cores; in a sweep, 1", {}, 1, 1024}, true),
      bind_option<&Request::time_limit>({"time_limit",
                                         Kind::real,
                                         "seconds for each graph (default 10 for estimate, 60 "
                                         "where a search may never end, else none)",
                                         {},
                                         0,
                                         1e9},
                                        true),
      bind_option<&Request::memory_mb>(
          {"memory_mb",
           Kind::count,
           "the most that a search's tables, families and bit planes may take",
           {},
           1,
           1e9},
          true),
  };
  return table;
}

const std::vector<Option>& option_table() {
  static const auto table = [] {
    std::vector<Option> options;
    for (const OptionBinding& binding : option_bindings()) options.push_back(binding.option);
    return options;
  }();
  return table;
}

}  // namespace grundy
