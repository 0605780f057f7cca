#include "grundy/formats/text/words.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "grundy/support/numbers.hpp"

namespace grundy {

std::size_t wide_space_length(std::string_view text) {
  if (text.starts_with("\u00A0")) return 2;
  const auto three = text.substr(0, 3);
  const bool is_space = (three >= "\u2000" && three <= "\u200B") || three == "\u202F" ||
                        three == "\u3000" || three == "\uFEFF";
  return is_space ? three.size() : 0;
}

bool holds_wide_space(std::string_view text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text[i] & 0x80) != 0 && wide_space_length(text.substr(i)) > 0) return true;
  }
  return false;
}

std::string_view without_end_spacing(std::string_view text) {
  for (std::size_t length = 1; length <= std::min<std::size_t>(3, text.size()); ++length) {
    if (space_length(text.substr(text.size() - length)) == length) {
      text.remove_suffix(length);
      length = 0;
    }
  }
  return text;
}

bool is_numeric(std::string_view word) {
  const auto take = [&](std::string_view choices) {
    const bool found = !word.empty() && std::ranges::find(choices, word[0]) != choices.end();
    word.remove_prefix(found);
    return found;
  };
  const auto take_digits = [&] {
    const auto count =
        static_cast<std::size_t>(std::ranges::find_if_not(word, is_digit) - word.begin());
    word.remove_prefix(count);
    return count > 0;
  };
  take("+-");
  bool has_digits = take_digits();
  while (take(".,")) has_digits |= take_digits();
  if (take("eEdD")) {
    take("+-");
    has_digits &= take_digits();
  }
  return has_digits && word.empty();
}

std::optional<std::uint64_t> whole_number(std::string_view word) {
  const auto value = digits_value(word);
  return value ? value : parse_count(word);
}

bool is_zero(std::string_view number) {
  for (const char c : number) {
    if (c >= '1') return !is_digit(c);  // a letter starts the exponent
  }
  return true;
}

bool same_word(std::string_view left, std::string_view right) {
  return std::ranges::equal(left, right, {}, lower_letter, lower_letter);
}

bool is_any_of(std::string_view word, std::initializer_list<std::string_view> choices) {
  return std::ranges::any_of(choices, [&](auto choice) { return same_word(word, choice); });
}

bool is_listed(std::string_view word, std::string_view spaced_choices) {
  while (!spaced_choices.empty()) {
    if (same_word(take_word(spaced_choices), word)) return true;
  }
  return false;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), lower_letter);
  return lower;
}

std::string excerpt(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return fmt::format("'{}{}'", shown, length < text.size() ? "..." : "");
}

std::string past_limit(std::uint64_t limit, std::string_view things, std::string_view option) {
  return fmt::format("more {} than the limit of {}; {} raises it", things, limit, option);
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace grundy
