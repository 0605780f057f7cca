#include "cli/command.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "grundy/support/input_error.hpp"
#include "grundy/support/numbers.hpp"

namespace grundy::cli {

std::string flag_name(std::string_view key) {
  std::string name(key);
  std::ranges::replace(name, '_', '-');
  return name;
}

std::string spelling(std::string_view name) {
  return (name.size() == 1 ? "-" : "--") + flag_name(name);
}

void Arguments::set(const std::string& name, std::vector<std::string> values) {
  values_[name] = std::move(values);
}

bool Arguments::has(const std::string& name) const { return values_.contains(name); }

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  const auto values = all(name);
  return values.empty() ? std::nullopt : std::optional(values.back());
}

std::optional<std::uint64_t> Arguments::count(const std::string& name, std::uint64_t least,
                                              std::uint64_t most) const {
  const auto typed = text(name);
  if (!typed) return std::nullopt;
  const auto value = parse_count(*typed);
  if (value && *value >= least && *value <= most) return value;
  throw InputError(fmt::format("{}: expected a whole number from {} to {}, not '{}'",
                               spelling(name), least, most, *typed));
}

}  // namespace grundy::cli
