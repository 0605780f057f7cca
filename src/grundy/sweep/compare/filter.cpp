#include "grundy/sweep/compare/filter.hpp"

#include <algorithm>
#include <sstream>

#include <fmt/format.h>
#include <fnmatch.h>

#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/numbers.hpp"
#include "grundy/support/suggest.hpp"

namespace grundy {
namespace {

bool is_equal(const std::string& wanted, const JsonMember& field) {
  const std::string_view value = field.value;
  if (field.is_text()) {
    const std::string text = unescaped(field.unquoted());
    return text == wanted || fnmatch(wanted.c_str(), text.c_str(), 0) == 0;
  }
  // Seeds have more digits than a double.
  if (const auto count = parse_count(value)) return count == parse_count(wanted) || wanted == "*";
  if (const auto number = parse_real(value)) return number == parse_real(wanted) || wanted == "*";
  return same_word(wanted, value) || fnmatch(wanted.c_str(), std::string(value).c_str(), 0) == 0;
}

}  // namespace

Filter::Filter(const std::vector<std::string>& conditions) {
  for (const std::string& text : conditions) {
    const std::size_t start = std::min(text.find_first_of("=!<>"), text.size());
    const std::size_t end =
        std::min(start + (text.find('=', start + 1) == start + 1 ? 2 : 1), text.size());
    Condition condition{text, std::string(trimmed(std::string_view(text).substr(0, start))),
                        text.substr(start, end - start)};
    if (condition.relation == "==") condition.relation = "=";
    if (condition.key.empty() || condition.relation.empty() || condition.relation == "!") {
      throw InputError(fmt::format(
          "--where {}: expected KEY=VALUE, or with !=, <, <=, > or >= in quotes, as in 'k>=4'",
          text));
    }
    // A name may hold a comma itself, so the whole text is a choice too.
    const std::string whole(trimmed(std::string_view(text).substr(end)));
    condition.values = {whole};
    std::istringstream choices(whole);
    for (std::string choice; std::getline(choices, choice, ',');) {
      condition.values.emplace_back(trimmed(choice));
    }
    if (condition.relation[0] != '=' && condition.relation[0] != '!' && !parse_real(whole)) {
      throw InputError(
          fmt::format("--where {}: expected a number after {}", text, condition.relation));
    }
    conditions_.push_back(std::move(condition));
  }
}

bool Filter::holds(const Condition& condition, const JsonMember& field) {
  const std::string& relation = condition.relation;
  if (relation == "=" || relation == "!=") {
    const auto equal = [&](const std::string& wanted) { return is_equal(wanted, field); };
    return std::ranges::any_of(condition.values, equal) == (relation == "=");
  }
  const auto number = parse_real(field.unquoted());
  const double bound = parse_real(condition.values[0]).value_or(0);
  if (!number) return false;
  if (*number == bound) return relation.ends_with('=');
  return (*number < bound) == relation.starts_with('<');
}

void Filter::note_keys(const JsonMember& object, const std::string& prefix) {
  for (const JsonMember& member : object) {
    const std::string name = prefix + std::string(member.key);
    if (member.is_object()) {
      note_keys(member, name + ".");
    } else if (!member.is_list()) {
      keys_.insert(name);
    }
  }
}

bool Filter::matches(const std::vector<const JsonMember*>& objects) {
  constexpr int kNotedRecords = 200;
  if (noted_ < kNotedRecords) {
    ++noted_;
    for (const JsonMember* object : objects) note_keys(*object, "");
  }
  bool all = true;
  for (Condition& condition : conditions_) {
    const JsonMember* field = nullptr;
    for (const JsonMember* object : objects) {
      if (field == nullptr) field = object->find(condition.key);
    }
    condition.seen = condition.seen || field != nullptr;
    all = all && (field != nullptr ? holds(condition, *field) : condition.relation == "!=");
  }
  return all;
}

void Filter::check_keys() const {
  for (const Condition& condition : conditions_) {
    if (condition.seen || noted_ == 0) continue;
    throw InputError(fmt::format("--where {}: no run has a field '{}'; {}", condition.text,
                                 condition.key,
                                 suggest(condition.key, {keys_.begin(), keys_.end()})));
  }
}

}  // namespace grundy
