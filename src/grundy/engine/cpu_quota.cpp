#include "grundy/engine/cpu_quota.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <fstream>

namespace grundy {
namespace {

// Version 2 of cgroups has "QUOTA PERIOD" or "max PERIOD". Version 1 has two files, and -1 for max.
double quota_in(const std::string& folder) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(folder + "/cpu.max") >> quota >> period)) {
    std::ifstream(folder + "/cpu.cfs_quota_us") >> quota;
    std::ifstream(folder + "/cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? std::ceil(quota / period) : INT_MAX;
}

}  // namespace

int cpu_quota(const std::string& root) {
  double cores = INT_MAX;
  std::ifstream groups(root + "/proc/self/cgroup");
  // A line is NUMBER:CONTROLLERS:PATH, and version 2 names no controllers.
  for (std::string number, controllers, path; std::getline(groups, number, ':') &&
                                              std::getline(groups, controllers, ':') &&
                                              std::getline(groups, path);) {
    const bool version_1 = ("," + controllers + ",").find(",cpu,") != std::string::npos;
    if (!version_1 && !controllers.empty()) continue;
    const std::string mount = root + (version_1 ? "/sys/fs/cgroup/cpu" : "/sys/fs/cgroup");
    // Every group above counts too. A container may see only its own, at the top.
    for (path += '/'; path.find('/') != std::string::npos;) {
      path.erase(path.rfind('/'));
      cores = std::min(cores, quota_in(mount + path));
    }
  }
  return static_cast<int>(cores);
}

}  // namespace grundy
