// Keeps two sweeps out of each other's way. flock alone cannot: Lustre and NFS may refuse it, or
// grant it on each node by itself. So a sweep also leaves a sign in the folder, an empty file that
// it touches every few seconds, and only then looks for the signs of others.
#pragma once

#include <filesystem>
#include <thread>

#include "grundy/sweep/common/config_node.hpp"
#include "grundy/sweep/store/folder.hpp"

namespace grundy {

enum class Sharing { shared, sole };

// flock, which ends with its process. A file system without it grants every lock.
class FileLock {
 public:
  explicit FileLock(const std::filesystem::path& file);

  bool take(Sharing sharing, double patience_seconds);
  void release();

  // Whether the file system really locked.
  bool works() const { return works_; }

 private:
  Descriptor file_;
  bool works_ = true;
};

class FolderClaim {
 public:
  // Throws InputError where another sweep is at work. May wait half a minute, and say so, to see
  // whether one on another machine is.
  FolderClaim(const SweepFolder& folder, Sharing sharing, const Say& say);
  ~FolderClaim();

  bool locked() const { return lock_.works(); }

  // Throws where another sweep has taken this one for dead, as after a long suspension.
  void check() const;

 private:
  FileLock lock_;
  std::filesystem::path sign_;
  Descriptor sign_file_;
  std::jthread toucher_;
};

bool in_use(const SweepFolder& folder);

}  // namespace grundy
