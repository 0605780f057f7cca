#include "grundy/sweep/system/file_pattern.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>

#include <fnmatch.h>

#include "grundy/support/input_error.hpp"
#include "grundy/support/suggest.hpp"

namespace grundy {
namespace {

namespace fs = std::filesystem;

// Nothing for what is no readable folder.
std::vector<std::string> names_in(const fs::path& folder) {
  std::vector<std::string> names;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder, ignored)) {
    names.push_back(entry.path().filename().string());
  }
  std::ranges::sort(names);
  return names;
}

void add_matches(const fs::path& folder, const fs::path& done, const fs::path::iterator& step,
                 const fs::path::iterator& end, std::set<std::string>& found) {
  std::error_code ignored;
  const fs::path here = locate(folder, done.string());
  if (step == end) {
    if (fs::is_regular_file(here, ignored)) found.insert(done.string());
    return;
  }
  const std::string pattern = step->string();
  const auto rest = std::next(step);
  if (pattern.find_first_of("*?[") == std::string::npos) {
    return add_matches(folder, done / pattern, rest, end, found);
  }
  const bool any_depth = pattern == "**";
  if (any_depth) add_matches(folder, done, rest, end, found);
  for (const std::string& name : names_in(here)) {
    if (name != pattern && fnmatch(pattern.c_str(), name.c_str(), FNM_PERIOD) != 0) continue;
    // Links to folders could lead in a circle.
    const bool descend = any_depth && fs::is_directory(fs::symlink_status(here / name, ignored));
    if (descend || !any_depth || rest == end) {
      add_matches(folder, done / name, descend ? step : rest, end, found);
    }
  }
}

std::string likely_intent(const fs::path& folder, const std::string& pattern) {
  std::error_code ignored;
  const fs::path path = locate(folder, pattern);
  if (fs::is_directory(path, ignored)) {
    return "; it is a folder, so did you mean '" + (fs::path(pattern) / "*").string() + "'?";
  }
  if (pattern.find('\\') != std::string::npos) return "; write '/' between folders";
  const auto names = names_in(path.parent_path());
  const std::string close = suggest(path.filename().string(), {names.begin(), names.end()});
  if (close.starts_with("did you mean")) return "; " + close;
  return fs::path(pattern).is_relative() ? "; paths start from the config's folder" : "";
}

}  // namespace

fs::path locate(const fs::path& folder, const std::string& path) {
  const char* home = std::getenv("HOME");
  if (home != nullptr && (path == "~" || path.starts_with("~/"))) return home + path.substr(1);
  return folder / path;
}

std::vector<std::string> match_files(const fs::path& folder, const std::string& pattern) {
  std::error_code ignored;
  if (fs::is_regular_file(locate(folder, pattern), ignored)) return {pattern};
  std::set<std::string> found;
  const fs::path steps = pattern;
  add_matches(folder, {}, steps.begin(), steps.end(), found);
  if (found.empty()) {
    throw InputError("no file matches '" + pattern + "'" + likely_intent(folder, pattern));
  }
  return {found.begin(), found.end()};
}

}  // namespace grundy
