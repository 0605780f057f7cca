#include "grundy/sweep/store/folder_claim.hpp"

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <condition_variable>
#include <ctime>
#include <mutex>
#include <optional>
#include <sstream>
#include <vector>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "grundy/support/input_error.hpp"
#include "grundy/sweep/common/identity.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {
namespace {

constexpr auto kTouchEvery = std::chrono::seconds(2);
constexpr std::time_t kSilentSeconds = 30;  // a sign that old has lost its sweep
constexpr double kDyingSeconds = 1;         // a sweep that was just killed needs a moment

// .running.sole.MACHINE.PID.START
struct Sign {
  std::filesystem::path path;
  bool sole = false;
  bool nearby = false;  // its process can be asked after
  pid_t process = 0;
  std::uint64_t start = 0;
};

std::string machine_tag() { return fmt::format("{:x}", Hasher().add(pid_space()).value()); }

std::vector<Sign> signs_in(const std::filesystem::path& folder) {
  std::vector<Sign> signs;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    std::string name = entry.path().filename();
    if (!name.starts_with(".running.")) continue;
    std::ranges::replace(name, '.', ' ');
    Sign sign{entry.path()};
    std::string sharing;
    std::string machine;
    if (std::istringstream(name) >> name >> sharing >> machine >> sign.process >> sign.start) {
      sign.sole = sharing == "sole";
      sign.nearby = machine == machine_tag();
      signs.push_back(sign);
    }
  }
  return signs;
}

// By the file server's clock; 0 for a file that is gone. Opening it gets past NFS's cache.
std::time_t touched_at(const std::filesystem::path& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat about {};
  if (file) return fstat(file.get(), &about) == 0 ? about.st_mtime : 0;
  return stat(path.c_str(), &about) == 0 ? about.st_mtime : 0;
}

bool looks_alive(const Sign& sign, std::time_t now) {
  if (!sign.nearby) return now - touched_at(sign.path) < kSilentSeconds;
  const ProcessTimes times = process_times(sign.process);
  return !times.ended && times.start == sign.start;
}

// Waits until the sign's sweep has shown itself dead or alive.
bool proves_alive(const Sign& sign, const std::filesystem::path& own, const Say& say) {
  const std::time_t first = touched_at(sign.path);
  const std::time_t start = touched_at(own);
  bool said = false;
  for (const Stopwatch waited;; std::this_thread::sleep_for(std::chrono::milliseconds(50))) {
    // A sign from the future, as in a copied folder, gets no more time than a fresh one.
    const std::time_t now = std::max(start, first) + static_cast<std::time_t>(waited.seconds());
    if (!looks_alive(sign, now)) return false;
    if (sign.nearby ? waited.seconds() > kDyingSeconds : touched_at(sign.path) > first) return true;
    if (!sign.nearby && !std::exchange(said, true)) {
      say(
          fmt::format("a sweep on another machine was here just now; waiting up to {} s to see "
                      "whether it still runs",
                      kSilentSeconds));
    }
  }
}

[[noreturn]] void refuse_busy(const SweepFolder& folder) {
  throw InputError(fmt::format("another sweep is running in {}; wait for it, or use another --out",
                               folder.path().string()));
}

}  // namespace

FileLock::FileLock(const std::filesystem::path& file)
    : file_(open_descriptor(file, O_RDWR | O_CREAT)) {}

bool FileLock::take(Sharing sharing, double patience_seconds) {
  const int kind = sharing == Sharing::shared ? LOCK_SH : LOCK_EX;
  for (const Stopwatch waited;; std::this_thread::sleep_for(std::chrono::milliseconds(20))) {
    if (flock(file_.get(), kind | LOCK_NB) == 0) return true;
    works_ = errno == EWOULDBLOCK || errno == EINTR;
    if (!works_) return true;
    if (waited.seconds() >= patience_seconds) return false;
  }
}

void FileLock::release() { flock(file_.get(), LOCK_UN); }

FolderClaim::FolderClaim(const SweepFolder& folder, Sharing sharing, const Say& say)
    : lock_(folder.lock()) {
  if (!lock_.take(sharing, kDyingSeconds)) refuse_busy(folder);
  const bool sole = sharing == Sharing::sole;
  sign_ = folder.path() / fmt::format(".running.{}.{}.{}.{}", sole ? "sole" : "shared",
                                      machine_tag(), getpid(), process_times(getpid()).start);
  sign_file_ = open_descriptor(sign_, O_WRONLY | O_CREAT);
  toucher_ = std::jthread([this](const std::stop_token& stop) {
    std::mutex unshared;
    std::unique_lock held(unshared);
    std::condition_variable_any alarm;
    while (!alarm.wait_for(held, stop, kTouchEvery, [&] { return stop.stop_requested(); })) {
      futimens(sign_file_.get(), nullptr);
    }
  });
  for (const Sign& other : signs_in(folder.path())) {
    if (other.path == sign_ || (!sole && !other.sole)) continue;
    const bool alive = proves_alive(other, sign_, say);
    unlink((alive ? sign_ : other.path).c_str());
    if (alive) refuse_busy(folder);
  }
}

FolderClaim::~FolderClaim() {
  toucher_ = {};
  sign_file_ = Descriptor();  // NFS keeps an open file under another name
  unlink(sign_.c_str());
}

void FolderClaim::check() const {
  if (access(sign_.c_str(), F_OK) == 0 || (errno != ENOENT && errno != ESTALE)) return;
  throw std::runtime_error(fmt::format(
      "another sweep has taken over {}, or the folder is gone. The finished records stand",
      sign_.parent_path().string()));
}

bool in_use(const SweepFolder& folder) {
  const Descriptor file(open(folder.lock().c_str(), O_RDWR | O_CLOEXEC));
  if (file && flock(file.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) return true;
  return std::ranges::any_of(signs_in(folder.path()), [](const Sign& sign) {
    return looks_alive(sign, std::time(nullptr));
  });
}

}  // namespace grundy
