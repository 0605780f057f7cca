// A line of JSON as its members, each with its value as written. No value is built, so a million
// records are read in seconds, and one that is written out again has lost nothing.
#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/catalog/json.hpp"

namespace grundy {

// Lies in a JsonLine, right before the members within it.
struct JsonMember {
  std::string_view key;    // as written, without its quotes
  std::string_view value;  // as written
  std::size_t within = 0;  // members at any depth. Only the outermost list has its items listed

  bool is_object() const { return value.starts_with('{'); }
  bool is_list() const { return value.starts_with('['); }
  bool is_text() const { return value.starts_with('"'); }
  std::string_view unquoted() const {
    return is_text() ? value.substr(1, value.size() - 2) : value;
  }

  // The first member with this key, or null. A key such as "phases.sat" reaches into objects.
  const JsonMember* find(std::string_view path) const;

  // Over its own members, as in `for (const JsonMember& member : object)`.
  struct Iterator {
    const JsonMember* at;
    const JsonMember& operator*() const { return *at; }
    // A branch, since waiting for each `within` in turn is slow.
    void operator++() {
      if (at->within != 0) [[unlikely]]
        at += at->within;
      ++at;
    }
    bool operator==(const Iterator&) const = default;
  };
  Iterator begin() const { return {this + 1}; }
  Iterator end() const { return {this + 1 + within}; }
};

class JsonLine {
 public:
  // False unless `text` is one well-formed object or list, so a torn line never passes. Numbers
  // may have any size, and texts any bytes. The members point into `text`.
  bool parse(std::string_view text) { return read(text, true); }

  // Faster, for a line that `parse` has accepted before: it checks little.
  bool parse_again(std::string_view text) { return read(text, false); }

  const JsonMember& root() const { return members_.front(); }

  // Gives the object's member a value, which is JSON, or removes it where that is empty.
  void set(std::string_view key, std::string value);

  // The object as it is now. Valid until the next call.
  std::string_view text();

 private:
  bool read(std::string_view text, bool checking);

  std::vector<JsonMember> members_;
  std::size_t first_changed_ = 0;
  std::deque<std::string> new_values_;
  std::string text_;
};

// The text of a JSON string, given without its quotes.
std::string unescaped(std::string_view text);

// The value of what JsonLine accepts. Where Json cannot hold a list or a number, it is null.
Json stored_json(std::string_view text);

}  // namespace grundy
