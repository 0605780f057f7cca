#include "grundy/catalog/options.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grundy/catalog/algorithm.hpp"
#include "grundy/catalog/option_table.hpp"
#include "grundy/certificate/problem_table.hpp"
#include "grundy/engine/workers.hpp"
#include "grundy/support/suggest.hpp"

namespace grundy {
namespace {

using Kind = Option::Kind;

constexpr double kDefaultSeconds = 60;
constexpr double kEstimateSeconds = 10;

Json checked_value(const Option& option, const Json& value) {
  const auto refuse = [&](const std::string& expected) {
    return OptionError(option.key,
                       fmt::format("expected {}, not {}", expected, to_line(value).substr(0, 60)));
  };
  const bool in_range = value.is_number() && value.get<double>() >= option.least &&
                        value.get<double>() <= option.most;
  switch (option.kind) {
    case Kind::choice: {
      if (!value.is_string())
        throw refuse(fmt::format("one of {}", fmt::join(option.choices, ", ")));
      const auto& name = value.get_ref<const std::string&>();
      const auto place = std::ranges::find(option.choices, name);
      if (place != option.choices.end()) return place - option.choices.begin();
      throw OptionError(option.key, fmt::format("unknown {} '{}': {}", option.key, name,
                                                suggest(name, option.choices)));
    }
    case Kind::count:
      // Above 10^18, only digits are exact enough to mean one whole number.
      if (in_range && (value.is_number_integer() || (std::fmod(value.get<double>(), 1) == 0 &&
                                                     value.get<double>() <= kMostTrials))) {
        return value.get<std::uint64_t>();
      }
      throw refuse(option.most > kMostTrials
                       ? "a whole number from 0 to 2^64 - 1"
                       : fmt::format("a whole number from {} to {}", option.least, option.most));
    case Kind::real:
      if (in_range) return value.get<double>();
      throw refuse(fmt::format("a number from {} to {}", option.least, option.most));
    case Kind::boolean:
      break;
  }
  if (!value.is_boolean()) throw refuse("true or false");
  return value;
}

const OptionBinding& binding_of(const std::string& key) {
  const auto found = std::ranges::find(option_bindings(), key,
                                       [](const OptionBinding& b) { return b.option.key; });
  if (found != option_bindings().end()) return *found;
  std::vector<std::string_view> known{"task"};
  for (const Option& option : option_table()) known.push_back(option.key);
  throw OptionError(key, "unknown option: " + suggest(key, known));
}

bool takes(const Algorithm& algorithm, Task task, std::string_view key) {
  // An estimate has rounds in place of trials and pieces, and draws even where its algorithm does
  // not.
  if (task == Task::estimate) {
    if (key == "rounds" || key == "seed") return true;
    if (key == "trials" || key == "first_trial" || key == "piece" || key == "pieces") return false;
  }
  return std::ranges::count(algorithm.options, key) > 0;
}

bool bears_on(const OptionBinding& binding, const Algorithm& algorithm, const Request& request) {
  return binding.everywhere || takes(algorithm, request.task, binding.option.key) ||
         (request.renumber && binding.option.key == "seed");
}

void check_algorithm(const Request& request) {
  std::vector<std::string_view> suitable;
  for (const Algorithm& row : algorithm_table()) {
    if (std::ranges::count(row.problems, request.problem) == 0 ||
        std::ranges::count(row.tasks, request.task) == 0)
      continue;
    if (row.name == request.algorithm) return;
    suitable.push_back(row.name);
  }
  const auto task = task_option().choices[static_cast<int>(request.task)];
  const auto problem = row_of(request.problem).name;
  const auto named = std::ranges::find(algorithm_table(), request.algorithm, &Algorithm::name);
  if (has_connected_orders(request.problem) &&
      (named->origin == "paper" || named->origin == "ours")) {
    throw OptionError(
        "problem",
        fmt::format("the paper's algorithms, such as '{}', do not apply to {}: they need a witness "
                    "of a size that depends on k alone, and for connected orders k = 7 is already "
                    "NP-complete. Use solve with 'auto'",
                    request.algorithm, problem));
  }
  if (suitable.empty())
    throw OptionError("problem", fmt::format("{} is not for {}", task, problem));
  throw OptionError("algorithm",
                    fmt::format("{} has no '{}' for problem {}: choose from {}", task,
                                request.algorithm, problem, fmt::join(suitable, ", ")));
}

}  // namespace

std::vector<Option> options_of_task(Task task) {
  std::vector<Option> options;
  for (const OptionBinding& binding : option_bindings()) {
    const std::string_view key = binding.option.key;
    const auto has_it = [&](const Algorithm& row) {
      return std::ranges::count(row.tasks, task) > 0 &&
             (binding.everywhere || takes(row, task, key));
    };
    // The degree reduction is one algorithm for one problem, and keeps no tables.
    const bool fixed =
        task == Task::decompose && (key == "problem" || key == "algorithm" || key == "memory_mb");
    if (!fixed && std::ranges::any_of(algorithm_table(), has_it)) options.push_back(binding.option);
  }
  return options;
}

Request parse_request(const Json& options) {
  Request request;
  if (options.contains("task"))
    request.task = checked_value(task_option(), options["task"]).get<Task>();
  request.threads = available_cores();
  request.algorithm = "auto";
  if (request.task == Task::rate || request.task == Task::estimate) {
    request.algorithm = "randomized";
    request.structure = Structure::degenerate;
  } else if (request.task == Task::decompose) {
    request.algorithm = "reduction";
    request.problem = Problem::partial;
  }
  const Request defaults = request;

  for (const auto& [key, value] : options.items()) {
    if (key == "task") continue;
    const OptionBinding& binding = binding_of(key);
    binding.set(request, checked_value(binding.option, value));
  }
  check_algorithm(request);
  const Algorithm& algorithm = algorithm_of(request);
  if (std::ranges::count(algorithm.options, "trials") == 0) request.trials.reset();
  if (std::ranges::count(algorithm.options, "renumber") == 0) request.renumber = false;
  if (std::ranges::count(algorithm.options, "structure") == 0)
    request.structure = defaults.structure;
  if (std::ranges::count(algorithm.tunings, request.without) == 0 ||
      !Tunings(request.preset).has(request.without))
    request.without = Tuning::none;

  if (std::ranges::count(algorithm.options, "pieces") == 0 || request.task != Task::solve) {
    request.piece = 0;
    request.pieces = 1;
  }

  if (request.piece >= request.pieces) {
    throw OptionError("piece", fmt::format("expected a number below pieces, which is {}, not {}",
                                           request.pieces, request.piece));
  }
  if (request.pieces > 1 && !request.k)
    throw OptionError("k", "missing: a search in pieces needs k");
  if (request.proof && std::ranges::count(algorithm.options, "proof") == 0) {
    throw OptionError("proof", fmt::format("algorithm '{}' gives no proof that can be checked; "
                                           "'auto' and 'exact' do",
                                           request.algorithm));
  }
  if (request.proof && request.renumber)
    throw OptionError("renumber",
                      "a proof needs the graph's own numbering: leave one of the two out");
  if (request.task != Task::solve && !request.k)
    throw OptionError("k", "missing: this task needs k");
  if (request.task == Task::rate && !request.trials) {
    throw OptionError("trials", "missing: rate needs the number of trials");
  }
  if (request.task == Task::solve && algorithm.open_ended && !request.trials &&
      !request.time_limit) {
    request.time_limit = kDefaultSeconds;
  }
  if (request.task == Task::estimate && !request.rounds && !request.time_limit)
    request.time_limit = kEstimateSeconds;
  return request;
}

Json resolved_options(const Request& request) {
  const Algorithm& algorithm = algorithm_of(request);
  Json options = Json::object();
  auto& fields = options.get_ref<Json::object_t&>();
  fields.reserve(option_bindings().size() + 1);
  fields.emplace_back("task", task_option().choices[static_cast<int>(request.task)]);
  for (const OptionBinding& binding : option_bindings()) {
    if (!bears_on(binding, algorithm, request)) continue;
    Json value = binding.get(request);
    if (binding.option.kind == Kind::choice && value.is_number()) {
      value = binding.option.choices[value.get<std::size_t>()];
    }
    if (!value.is_null()) fields.emplace_back(binding.option.key, std::move(value));
  }
  return options;
}

std::string record_key(std::string_view key) {
  return (key == "trials" || key == "pieces" || key == "rounds" || key == "i" || key == "j"
              ? "asked_"
              : "") +
         std::string(key);
}

Json options_of_record(const Json& record) {
  Json options = Json::object();
  if (record.contains("task")) options["task"] = record["task"];
  for (const Option& option : option_table()) {
    const auto field = record.find(record_key(option.key));
    if (field != record.end()) options[std::string(option.key)] = *field;
  }
  return options;
}

}  // namespace grundy
