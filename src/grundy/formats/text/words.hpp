// Spacing, letter case and numbers within a line, so that all readers treat them alike.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "grundy/formats/text/digits.hpp"

namespace grundy {

// The bytes of the no-break or other Unicode space that starts the text, or 0.
std::size_t wide_space_length(std::string_view text);

bool holds_wide_space(std::string_view text);

inline std::size_t space_length(std::string_view text) {
  if (text.empty()) return 0;
  const auto first = static_cast<unsigned char>(text[0]);
  if (first <= ' ') return 1;
  return first < 0xC2 ? 0 : wide_space_length(text);
}

inline void skip_spacing(std::string_view& text) {
  std::string_view rest = text;  // a copy stays in registers
  while (const std::size_t length = space_length(rest)) rest.remove_prefix(length);
  text = rest;
}

std::string_view without_end_spacing(std::string_view text);

inline std::string_view trimmed(std::string_view text) {
  skip_spacing(text);
  return text.empty() || static_cast<signed char>(text.back()) > ' ' ? text
                                                                     : without_end_spacing(text);
}

// Removes the first word from the text. Gives an empty word when none is left.
inline std::string_view take_word(std::string_view& text) {
  skip_spacing(text);
  const std::string_view all = text;
  std::size_t length = 0;
  for (; length < all.size(); ++length) {
    if (static_cast<signed char>(all[length]) <= ' ' && space_length(all.substr(length)) > 0) break;
  }
  text.remove_prefix(length);
  return {all.data(), length};
}

constexpr char lower_letter(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c + 'a' - 'A') : c;
}

// Whether the word is a number of any kind: "-3", "0.5", "1,5", "2e-3".
bool is_numeric(std::string_view word);

// R, NumPy and pandas write whole numbers as "1e+05" and "7.0" too.
std::optional<std::uint64_t> whole_number(std::string_view word);

// Of a numeric word.
bool is_zero(std::string_view number);

// These ignore the case of ASCII letters.
bool same_word(std::string_view left, std::string_view right);
bool is_any_of(std::string_view word, std::initializer_list<std::string_view> choices);
bool is_listed(std::string_view word, std::string_view spaced_choices);
std::string lower_case(std::string_view text);

// Users' text for a message: in quotes, and cut short where it is long.
std::string excerpt(std::string_view text);

// The cause of a refusal: there are too many `things`, and `option` raises the limit.
std::string past_limit(std::uint64_t limit, std::string_view things, std::string_view option);

// "1 edge", "2 edges"
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace grundy
