#include "grundy/catalog/json.hpp"

#include <set>
#include <vector>

#include <fmt/format.h>

#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

// Follows the parser, to refuse what nlohmann_json would take silently or crash on later.
class JsonGuard {
 public:
  explicit JsonGuard(const std::string& source) : source_(source) {}

  void see(Json::parse_event_t event, const Json& parsed) {
    using Event = Json::parse_event_t;
    if (event == Event::object_start || event == Event::array_start) {
      if (levels_.size() == kDeepest) refuse(fmt::format("nested over {} deep", kDeepest));
      levels_.push_back({event == Event::array_start});
    } else if (event == Event::key) {
      Level& level = levels_.back();
      level.key = parsed.get<std::string>();
      if (!level.keys.insert(level.key).second) refuse("duplicate key: keep only one of the two");
    } else {
      if (event != Event::value) levels_.pop_back();
      if (!levels_.empty()) ++levels_.back().index;
    }
  }

 private:
  static constexpr std::size_t kDeepest = 32;

  struct Level {
    bool list = false;
    std::size_t index = 0;
    std::string key;
    std::set<std::string> keys;
  };

  [[noreturn]] void refuse(const std::string& cause) const {
    std::string path;
    for (const Level& level : levels_) {
      path += level.list ? fmt::format("[{}]", level.index) : (path.empty() ? "" : ".") + level.key;
    }
    throw InputError(fmt::format("{}: {}: {}", source_, path, cause));
  }

  const std::string& source_;
  std::vector<Level> levels_;
};

}  // namespace

Json parse_json(std::string_view text, const std::string& source) {
  JsonGuard guard(source);
  const auto callback = [&](int /*depth*/, Json::parse_event_t event, const Json& parsed) {
    guard.see(event, parsed);
    return true;
  };
  try {
    return Json::parse(text, callback, true, true);
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw InputError(fmt::format("{}: {}", source, message.substr(message.find("] ") + 2, 300)));
  }
}

}  // namespace grundy
