// Which of several folders are parts of one sweep, and which are sweeps to be compared.
#pragma once

#include <string>
#include <vector>

namespace grundy {

struct SweepGroup {
  std::string name;  // from its folders', with as much of their paths as tells them apart
  std::vector<std::string> paths;
};

// Folders are one sweep if they ran different shards under one name, or have the same plan and no
// run in common.
std::vector<SweepGroup> group_folders(const std::vector<std::string>& paths);

}  // namespace grundy
