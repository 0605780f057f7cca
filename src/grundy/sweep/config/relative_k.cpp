#include "grundy/sweep/config/relative_k.hpp"

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <unordered_map>

#include <fmt/format.h>

#include "grundy/support/input_error.hpp"

namespace grundy {

int read_k_offset(const ConfigNode& node, const std::string& text) {
  std::string_view rest = text;
  const auto take = [&](std::string_view word) {
    if (!rest.starts_with(word)) return false;
    rest.remove_prefix(std::min(rest.find_first_not_of(' ', word.size()), rest.size()));
    return true;
  };
  if (take("number")) {
    if (rest.empty()) return 0;
    const int sign = take("+") ? 1 : take("-") ? -1 : 0;
    if (sign != 0 && !rest.empty() && rest.size() <= 3 &&
        rest.find_first_not_of("0123456789") == std::string_view::npos) {
      return sign * std::stoi(std::string(rest));
    }
  }
  node.fail(fmt::format(
      R"(expected a whole number, or one relative to the graph's, from "number-999" by "number" )"
      R"(to "number+999", not {})",
      to_line(text)));
}

std::string relative_k_text(int offset) {
  return offset == 0 ? "number" : fmt::format("number{:+}", offset);
}

void refuse_meeting_ks(const std::vector<RunSpec>& specs) {
  std::unordered_map<std::uint64_t, const RunSpec*> relative;
  for (const RunSpec& spec : specs) {
    if (spec.k_offset) relative.try_emplace(identity_at_k(spec, 0), &spec);
  }
  if (relative.empty()) return;
  for (const RunSpec& spec : specs) {
    if (spec.k_offset || !spec.asked.contains("k")) continue;
    const auto other = relative.find(identity_at_k(spec, 0));
    if (other == relative.end()) continue;
    throw InputError(fmt::format(
        "{}.k: {} may be the same run as k = {} with these options; ask for fixed or for relative "
        "values of k, or make two sweeps",
        other->second->place, to_line(other->second->asked["k"]), to_line(spec.asked["k"])));
  }
}

}  // namespace grundy
