#pragma once

#include <string>

namespace grundy {

// The cores' worth of time that this process's cgroups allow, rounded up; INT_MAX without a quota.
// Containers and batch systems set one. `root` stands before /proc and /sys.
int cpu_quota(const std::string& root = "");

}  // namespace grundy
