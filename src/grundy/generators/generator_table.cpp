#include "grundy/generators/generator_table.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "grundy/support/input_error.hpp"
#include "grundy/support/suggest.hpp"

namespace grundy {

const Generator& find_generator(std::string_view name) {
  std::vector<std::string_view> known;
  for (const Generator& generator : generator_table()) {
    if (generator.name == name) return generator;
    known.push_back(generator.name);
  }
  throw InputError(fmt::format("unknown graph family '{}': {}", name, suggest(name, known)));
}

GeneratorArguments resolve_arguments(const Generator& generator, GeneratorArguments arguments) try {
  std::vector<std::string_view> known;
  for (const auto& parameter : generator.parameters) known.push_back(parameter.key);
  for (const auto& [key, value] : arguments) {
    if (std::ranges::count(known, key) > 0) continue;
    throw InputError(fmt::format("unknown parameter '{}': {}", key, suggest(key, known)));
  }
  for (const auto& parameter : generator.parameters) {
    const std::string key(parameter.key);
    if (!arguments.contains(key) && !parameter.fallback) {
      throw InputError(fmt::format("'{}' ({}) is missing", key, parameter.help));
    }
    const double value = arguments.try_emplace(key, parameter.fallback.value_or(0)).first->second;
    if (!(value >= parameter.least && value <= parameter.most) ||
        (parameter.whole && value != std::floor(value))) {
      throw InputError(fmt::format("{} must be a {}number from {} to {}, not {}", key,
                                   parameter.whole ? "whole " : "", parameter.least, parameter.most,
                                   value));
    }
  }
  generator.check(arguments);
  return arguments;
} catch (const InputError& error) {
  throw InputError(fmt::format("{}: {}", generator.name, error.what()));
}

Instance generate(const Generator& generator, const GeneratorArguments& arguments,
                  std::uint64_t seed) {
  Random random(seed);
  return generator.build(resolve_arguments(generator, arguments), random);
}

}  // namespace grundy
