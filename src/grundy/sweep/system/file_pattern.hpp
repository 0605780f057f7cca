#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace grundy {

// A config's path as a path of this machine: from `folder`, or from the home folder after "~/".
std::filesystem::path locate(const std::filesystem::path& folder, const std::string& path);

// The files that a pattern with *, ?, [...] and ** matches, sorted and spelled as the pattern is:
// relative to `folder` where it is. A file of exactly that name comes before any match. Throws
// InputError, with the likely intent, where there is none.
std::vector<std::string> match_files(const std::filesystem::path& folder,
                                     const std::string& pattern);

}  // namespace grundy
