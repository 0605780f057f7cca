// A value of a config with its place, so that every complaint names the file and the JSON path.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/catalog/json.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {

using KeyList = std::vector<std::string_view>;
using Say = std::function<void(const std::string& message)>;

class ConfigNode {
 public:
  // The top of a config, which must outlive its nodes.
  ConfigNode(const Json& value, std::string file) : value_(&value), file_(std::move(file)) {}

  const Json& json() const { return *value_; }

  // "config.json: runs[0].k"
  std::string place() const { return path_.empty() ? file_ : file_ + ": " + path_; }

  [[noreturn]] void fail(const std::string& cause) const;

  // Gives what `step` does, and this place to a complaint of code that knows no config.
  template <class Step>
  decltype(auto) blame(const Step& step) const {
    try {
      return step();
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  // Fails unless this is an object with no keys but `known` and "comment".
  void allow_keys(const KeyList& known) const;

  std::optional<ConfigNode> find(std::string_view key) const;
  ConfigNode at(std::string_view key) const;

  // The items of a list that is not empty. Any other value is a list of itself.
  std::vector<ConfigNode> items() const;

  // The items of a member, or none where it is missing.
  std::vector<ConfigNode> items_of(std::string_view key) const;

  std::uint64_t count(std::uint64_t least, std::uint64_t most) const;
  double real() const;
  std::string text() const;

  // A text, a number or a truth value, as it would be typed on a command line.
  std::string word() const;

 private:
  ConfigNode child(const Json& value, const std::string& step) const;
  [[noreturn]] void fail_type(const std::string& wanted) const;

  const Json* value_;
  std::string file_;
  std::string path_;
};

// A whole number where `value` is one, so that 12 and 12.0 are written alike.
Json plain_number(double value);

// Those members of an object that have one of the keys.
Json members_named(const Json& object, const KeyList& keys);

// A text as it is; anything else as JSON.
std::string word_of(const Json& value);

}  // namespace grundy
