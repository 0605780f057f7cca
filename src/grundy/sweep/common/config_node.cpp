#include "grundy/sweep/common/config_node.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "grundy/support/numbers.hpp"
#include "grundy/support/suggest.hpp"

namespace grundy {

void ConfigNode::fail(const std::string& cause) const { throw InputError(place() + ": " + cause); }

void ConfigNode::fail_type(const std::string& wanted) const {
  std::string found = value_->is_object()  ? "an object"
                      : value_->is_array() ? "a list"
                                           : to_line(*value_).substr(0, 80);
  if (value_->is_string() && parse_real(value_->get<std::string>())) {
    found += "; write a number without quotes";
  }
  fail(fmt::format("expected {}, not {}", wanted, found));
}

ConfigNode ConfigNode::child(const Json& value, const std::string& step) const {
  ConfigNode node = *this;
  node.value_ = &value;
  node.path_ += step;
  return node;
}

void ConfigNode::allow_keys(const KeyList& known) const {
  if (!value_->is_object()) fail_type("an object");
  for (const auto& member : value_->items()) {
    const std::string& key = member.key();
    if (key != "comment" && std::ranges::find(known, key) == known.end()) {
      at(key).fail("unknown key; " + suggest(key, known));
    }
  }
}

std::optional<ConfigNode> ConfigNode::find(std::string_view key) const {
  if (!value_->is_object()) fail_type("an object");
  const auto member = value_->find(std::string(key));
  if (member == value_->end()) return std::nullopt;
  return child(*member, (path_.empty() ? "" : ".") + std::string(key));
}

ConfigNode ConfigNode::at(std::string_view key) const {
  const auto node = find(key);
  if (!node) fail(fmt::format("the key '{}' is missing", key));
  return *node;
}

std::vector<ConfigNode> ConfigNode::items() const {
  if (!value_->is_array()) return {*this};
  if (value_->empty()) fail("the list is empty");
  std::vector<ConfigNode> nodes;
  for (const Json& item : *value_) nodes.push_back(child(item, fmt::format("[{}]", nodes.size())));
  return nodes;
}

std::vector<ConfigNode> ConfigNode::items_of(std::string_view key) const {
  const auto node = find(key);
  return node ? node->items() : std::vector<ConfigNode>();
}

std::uint64_t ConfigNode::count(std::uint64_t least, std::uint64_t most) const {
  const auto number = value_->is_number() ? parse_count(to_line(*value_)) : std::nullopt;
  if (!number || *number < least || *number > most) {
    fail_type(fmt::format("a whole number from {} to {}", least, most));
  }
  return *number;
}

double ConfigNode::real() const {
  if (!value_->is_number()) fail_type("a number");
  return value_->get<double>();
}

std::string ConfigNode::text() const {
  if (!value_->is_string()) fail_type("a text in quotes");
  const auto& text = value_->get_ref<const std::string&>();
  if (text.find('\0') != std::string::npos) fail("the text holds a NUL character");
  return text;
}

std::string ConfigNode::word() const {
  if (value_->is_string()) return text();
  if (value_->is_number_float()) return to_line(plain_number(real()));
  if (!value_->is_number() && !value_->is_boolean()) fail_type("a text or a number");
  return to_line(*value_);
}

Json plain_number(double value) {
  if (value != std::floor(value) || std::abs(value) > 0x1p53) return value;
  return value < 0 ? Json(static_cast<std::int64_t>(value))
                   : Json(static_cast<std::uint64_t>(value));
}

Json members_named(const Json& object, const KeyList& keys) {
  Json members = Json::object();
  for (const std::string_view view : keys) {
    const std::string key(view);
    if (object.contains(key)) members[key] = object[key];
  }
  return members;
}

std::string word_of(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  return to_line(value.is_number_float() ? plain_number(value.get<double>()) : value);
}

}  // namespace grundy
