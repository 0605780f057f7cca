#include "grundy/census/question.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "grundy/catalog/options.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/suggest.hpp"

namespace grundy::census {

std::vector<std::size_t> columns_named(const std::vector<std::string>& names) {
  std::vector<std::size_t> columns;
  for (const std::string& name : names) {
    const auto column = find_invariant(name);
    if (!column) {
      throw OptionError(
          "by", fmt::format("unknown invariant '{}': {}", name, suggest(name, invariant_names())));
    }
    if (std::ranges::count(columns, *column) > 0)
      throw OptionError("by", fmt::format("'{}' is named twice", name));
    columns.push_back(*column);
  }
  return columns;
}

Condition condition_of(const std::optional<std::string>& text) {
  try {
    return text ? parse_condition(*text) : Condition();
  } catch (const InputError& error) {
    throw OptionError("where", error.what());
  }
}

}  // namespace grundy::census
