#include "grundy/sweep/common/json_line.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include <simdjson.h>

namespace grundy {
namespace {

namespace ondemand = simdjson::ondemand;

constexpr int kDeepestRecord = 32;

// simdjson checks only the values that it is asked for, so this visits them all. Its values are
// passed on by reference, since copying them takes a large share of the time.
struct MemberLister {
  ondemand::document& document;
  const char* copy;       // what simdjson reads
  std::string_view line;  // of the same length
  std::vector<JsonMember>& members;
  bool checking;
  bool checking_escapes = checking && line.find('\\') != line.npos;

  std::string_view written(const char* start, const char* end) const {
    while (end[-1] == ' ' || end[-1] == '\t' || end[-1] == '\r' || end[-1] == '\n') --end;
    return {line.data() + (start - copy), static_cast<std::size_t>(end - start)};
  }

  static bool is_literal(ondemand::value& value, std::string_view text) {
    if (!text.empty() && text[0] >= 'a') return text == "true" || text == "false" || text == "null";
    double number = 0;
    if (!value.get_double().get(number)) return true;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc::result_out_of_range && end == text.data() + text.size();
  }

  [[gnu::always_inline]] bool visit(std::string_view key, ondemand::value& value, int depth,
                                    bool listed) {
    const std::string_view token = value.raw_json_token();
    if (token.empty() || depth > kDeepestRecord) return false;
    if (listed) members.emplace_back().key = key;
    if (token[0] == '{' || token[0] == '[') return visit_within(value, depth, listed);
    const std::string_view text = written(token.data(), token.data() + token.size());
    if (listed) members.back().value = text;
    if (token[0] != '"') return !checking || is_literal(value, text);
    // Left unread, a text with a colon after it would be skipped as a key.
    return !(checking_escapes ? value.get_string().error() : value.get_raw_json_string().error());
  }

  bool visit_within(ondemand::value& value, int depth, bool listed) {
    const char* start = value.raw_json_token().data();
    const std::size_t own = members.size() - 1;
    if (*start == '{') {
      for (auto field : value.get_object()) {
        if (field.error()) return false;
        ondemand::field& member = field.value_unsafe();
        const char* key = member.key().raw();
        const char* end = member.value().raw_json_token().data() - 1;
        while (*end != '"') --end;
        if (checking_escapes && member.unescaped_key().error()) return false;
        const std::string_view name(line.data() + (key - copy), end - key);
        if (!visit(name, member.value(), depth + 1, listed)) return false;
      }
    } else if (!checking && depth > 0) {
      ondemand::array skipped;
      if (value.get_array().get(skipped) || skipped.raw_json().error()) return false;
    } else {
      for (auto item : value.get_array()) {
        if (item.error() || !visit({}, item.value_unsafe(), depth + 1, depth == 0)) return false;
      }
    }
    const char* end = nullptr;
    const bool last = document.current_location().get(end) != simdjson::SUCCESS;
    if (listed) {
      members[own].value = written(start, last ? copy + line.size() : end);
      members[own].within = members.size() - own - 1;
    }
    return last == (depth == 0);
  }
};

bool list_members(const std::string& padded, std::string_view line, bool checking,
                  std::vector<JsonMember>& members) {
  thread_local ondemand::parser parser;
  ondemand::document document;
  ondemand::value root;
  members.clear();
  return !parser.iterate(padded.data(), line.size(), padded.size()).get(document) &&
         !document.get_value().get(root) &&
         MemberLister{document, padded.data(), line, members, checking}.visit({}, root, 0, true);
}

}  // namespace

const JsonMember* JsonMember::find(std::string_view path) const {
  for (const JsonMember& member : *this) {
    const std::size_t size = member.key.size();
    if (path.size() < size || (path.size() > size && path[size] != '.')) continue;
    if (!path.starts_with(member.key)) continue;
    const JsonMember* found = path.size() == size ? &member : member.find(path.substr(size + 1));
    if (found != nullptr) return found;
  }
  return nullptr;
}

bool JsonLine::read(std::string_view text, bool checking) {
  first_changed_ = SIZE_MAX;
  new_values_.clear();
  text_.assign(text).append(simdjson::SIMDJSON_PADDING, '\0');
  if (list_members(text_, text, checking, members_)) return true;
  // An edited record may hold bytes that are no UTF-8, or half a surrogate pair. simdjson refuses
  // both, so its copy gets plain letters in their places.
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (static_cast<unsigned char>(text[at]) >= 0x80) text_[at] = '?';
    if (text.substr(at, 3) == "\\ud" || text.substr(at, 3) == "\\uD") text_[at + 2] = '0';
  }
  return list_members(text_, text, checking, members_);
}

void JsonLine::set(std::string_view key, std::string value) {
  const JsonMember* old = root().find(key);
  auto place = members_.end();
  if (old != nullptr) {
    place = members_.begin() + (old - members_.data());
    place = members_.erase(place, place + static_cast<std::ptrdiff_t>(1 + old->within));
  }
  first_changed_ = std::min<std::size_t>(first_changed_, place - members_.begin());
  if (!value.empty()) members_.insert(place, {key, new_values_.emplace_back(std::move(value))});
  members_.front().within = members_.size() - 1;
}

std::string_view JsonLine::text() {
  // Up to the first change, the members still lie side by side in the line.
  const char* kept = root().value.data() + 1;
  auto member = root().begin();
  for (; member != root().end() && std::cmp_less(member.at - members_.data(), first_changed_);
       ++member) {
    kept = member.at->value.data() + member.at->value.size();
  }
  text_.assign(root().value.data(), kept);
  for (; member != root().end(); ++member) {
    if (text_.size() > 1) text_ += ',';
    (text_ += '"').append(member.at->key).append("\":").append(member.at->value);
  }
  return text_ += '}';
}

std::string unescaped(std::string_view text) {
  if (text.find('\\') == std::string_view::npos) return std::string(text);
  const Json parsed = Json::parse('"' + std::string(text) + '"', nullptr, false);
  return parsed.is_string() ? parsed.get<std::string>() : std::string(text);
}

Json stored_json(std::string_view text) {
  Json value = Json::parse(text, nullptr, false);
  if (!value.is_discarded()) return value;
  if (text.starts_with('"')) return text.substr(1, text.size() - 2);
  JsonLine line;
  if (!line.parse(text) || !line.root().is_object()) return {};
  value = Json::object();
  for (const JsonMember& member : line.root()) {
    value[unescaped(member.key)] = stored_json(member.value);
  }
  return value;
}

}  // namespace grundy
