#include "grundy/formats/syntax/json_items.hpp"

#include <cstddef>
#include <cstdint>
#include <exception>
#include <istream>
#include <streambuf>
#include <utility>
#include <vector>

#include <nlohmann/json.hpp>

#include "grundy/formats/text/clean_text.hpp"

namespace grundy {
namespace {

// Hands over a line or less at a time, so that the input's line number is the parser's. Python
// writes NaN and Infinity, which JSON lacks; they become null.
class JsonLines final : public std::streambuf {
 public:
  explicit JsonLines(TextInput& input) : input_(input) {}

 private:
  int_type underflow() override {
    text_.clear();
    for (bool more = true; more && text_.empty();) {
      const std::string_view piece = input_.next_piece();
      more = !piece.empty();
      held_ += piece;
      // A long line may be cut within one of those words, or within an escape.
      convert(more && !piece.ends_with('\n') ? std::string_view("-Infinity").size() : 0);
    }
    if (text_.empty()) return traits_type::eof();
    setg(text_.data(), text_.data(), text_.data() + text_.size());
    return traits_type::to_int_type(text_[0]);
  }

  // Moves all but about `kept` bytes from `held_` to `text_`.
  void convert(std::size_t kept) {
    std::string_view rest = held_;
    while (rest.size() > kept) {
      const std::string_view odd = in_string_                      ? ""
                                   : rest.starts_with("NaN")       ? "NaN"
                                   : rest.starts_with("Infinity")  ? "Infinity"
                                   : rest.starts_with("-Infinity") ? "-Infinity"
                                                                   : "";
      const std::string_view piece = rest.substr(0, rest[0] == '\\' ? 2 : 1);
      in_string_ ^= piece == "\"";
      text_ += odd.empty() ? piece : "null";
      rest.remove_prefix(odd.empty() ? piece.size() : odd.size());
    }
    held_.erase(0, held_.size() - rest.size());
  }

  TextInput& input_;
  std::string held_;
  std::string text_;
  bool in_string_ = false;
};

// The events of nlohmann's parser, which nests without recursion.
class JsonItemCollector {
 public:
  using Visit = std::function<void(const std::string&, const JsonItem&)>;

  JsonItemCollector(const TextInput& input, const Visit& visit) : input_(input), visit_(visit) {}

  bool null() { return true; }
  bool boolean(bool value) { return add({value ? "true" : "false"}); }
  bool number_integer(std::int64_t value) { return add({std::to_string(value), true}); }
  bool number_unsigned(std::uint64_t value) { return add({std::to_string(value), true}); }
  bool number_float(double /*value*/, const std::string& text) {
    return add({text.substr(0, text.size() - (text.ends_with(".0") ? 2 : 0)), true});
  }
  bool string(const std::string& text) { return add({text}); }
  bool binary(const nlohmann::json::binary_t& /*bytes*/) { return true; }
  bool key(const std::string& text) {
    open_.back().key = text;
    return true;
  }
  bool start_object(std::size_t /*size*/) { return open(false); }
  bool start_array(std::size_t /*size*/) { return open(true); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool parse_error(std::size_t /*byte*/, const std::string& token, const std::exception& /*why*/) {
    constexpr std::string_view kLineEnd = "<U+000A>";  // as the parser shows it
    const std::size_t end = token.rfind(kLineEnd);
    const std::string last = token.substr(end == std::string::npos ? 0 : end + kLineEnd.size());
    // The token may end within a character.
    input_.fail("the JSON is broken or cut short" +
                (last.empty() || !is_utf8(last) ? "" : " at " + excerpt(trimmed(last))));
  }

  JsonItem top;

 private:
  struct Level {
    bool is_list = false;
    bool visited = false;  // a list whose items are passed on, and not kept
    std::string name;      // under which they are passed on
    std::string key;       // of the member being read
    JsonItem members;
    std::string tuple;
  };

  bool open(bool is_list) {
    if (open_.size() == input_.settings().max_nesting) {
      input_.fail(past_limit(open_.size(), "levels of nesting", "--max-nesting"));
    }
    const bool at_top = (open_.size() == 1 || (open_.size() == 2 && open_[0].key == "elements")) &&
                        !open_.back().is_list;
    const bool is_row = open_.size() == 2 && open_[1].name == "adjacency";
    const bool visited = is_list && (open_.empty() || at_top || is_row);
    std::string name = !visited        ? ""
                       : open_.empty() ? "elements"
                       : is_row        ? "adjacency[]"
                                       : open_.back().key;
    if (visited) top.try_emplace(name + "[]");
    open_.push_back({is_list, visited, std::move(name)});
    return true;
  }

  bool close() {
    Level level = std::move(open_.back());
    open_.pop_back();
    if (open_.empty()) {
      top.merge(level.members);
    } else if (open_.back().visited) {
      visit_(open_.back().name, level.members);
    } else if (level.is_list) {
      add({'(' + level.tuple + ')'});
    } else if (open_.back().key == "data" || open_.back().key == "attributes") {
      open_.back().members.merge(level.members);
    } else {
      add(std::move(level.members["id"]));
    }
    return true;
  }

  bool add(JsonValue value) {
    if (open_.empty()) return true;
    Level& level = open_.back();
    if (level.visited) {
      visit_(level.name, {{level.name == "adjacency[]" ? "0" : "id", std::move(value)}});
    } else if (level.is_list) {
      level.tuple.append(level.members.empty() ? "" : ", ").append(value.text);
      if (level.members.size() < 2) level.members[level.members.empty() ? "0" : "1"] = value;
    } else {
      level.members[level.key] = std::move(value);
    }
    return true;
  }

  const TextInput& input_;
  const Visit& visit_;
  std::vector<Level> open_;
};

}  // namespace

JsonItem read_json_items(TextInput& input,
                         const std::function<void(const std::string&, const JsonItem&)>& visit) {
  JsonLines lines(input);
  std::istream stream(&lines);
  JsonItemCollector collector(input, visit);
  nlohmann::json::sax_parse(stream, &collector);
  return std::move(collector.top);
}

}  // namespace grundy
