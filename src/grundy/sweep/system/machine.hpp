// What Linux tells of this machine and its processes.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <sys/resource.h>
#include <sys/types.h>

namespace grundy {

const std::string& processor_name();

// A name that no other process, here or on another machine, will make.
std::string unique_name();

struct MemoryUse {
  double resident_mb = 0;
  double private_mb = 0;  // without the pages of program files
  double peak_mb = 0;
};

// Zero for a process that is gone.
MemoryUse memory_use(pid_t process);

// Resident memory in which a page counts by the share that this process has of it. The kernel
// walks the page tables for this, which takes milliseconds for a gigabyte.
double proportional_mb(pid_t process);

struct ProcessTimes {
  std::uint64_t start = 0;  // in ticks since boot; with the pid it names a process for good
  double cpu_seconds = 0;   // with the children that it has reaped
  bool ended = true;        // also for a zombie
};
ProcessTimes process_times(pid_t process);

// The same for two processes exactly if they see the same pids.
const std::string& pid_space();

// Starts this process's peak afresh. False where the kernel does not offer that.
bool reset_peak_memory();

double cpu_seconds_in(const rusage& usage);

// For RUSAGE_SELF or RUSAGE_CHILDREN.
double cpu_seconds_so_far(int whose);

std::vector<pid_t> children_of(pid_t process);

// Children, their children and so on.
std::vector<pid_t> descendants_of(pid_t process);

}  // namespace grundy
