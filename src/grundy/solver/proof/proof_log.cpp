#include "grundy/solver/proof/proof_log.hpp"

#include <algorithm>
#include <bit>
#include <cerrno>
#include <initializer_list>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

constexpr std::size_t kMostPending = 1 << 16;

std::string write_failure(const std::string& path) {
  const std::string cause = std::generic_category().message(errno);
  return fmt::format("{}: cannot write the proof: {}", path, cause);
}

}  // namespace

ProofLog::ProofLog(std::string path, const Graph& graph, Problem problem, int open_file)
    : path_(std::move(path)),
      file_(open_file >= 0
                ? ::fcntl(open_file, F_DUPFD_CLOEXEC, 0)
                : ::open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)) {
  if (file_ < 0) throw InputError(write_failure(path_));
  start_ = static_cast<std::uint64_t>(std::max<off_t>(0, ::lseek(file_, 0, SEEK_CUR)));
  scopes_[0] = {static_cast<int>(graph.n())};
  pending_ = fmt::format("grundy-proof 2 {}\n# for a graph of {} vertices and {} edges\n",
                         row_of(problem).name, graph.n(), graph.m());
  pending_.reserve(kMostPending);
  reach(static_cast<int>(graph.n()));
}

ProofLog::~ProofLog() {
  if (file_ >= 0) ::close(file_);
}

// What may allocate comes first. The line then stays within the room that pending_ has.
void ProofLog::line(std::uint64_t scope, std::string_view head, std::string_view tail) {
  milestones_.reserve(std::bit_ceil(milestones_.size() + 1));
  const std::string change = scope == scope_ ? "" : fmt::format("in {}\n", scope);
  scope_ = scope;
  for (const auto text :
       std::initializer_list<std::string_view>{change, head, tail.empty() ? "" : " ", tail, "\n"}) {
    if (pending_.size() + text.size() < kMostPending) {
      pending_ += text;
    } else {
      write(pending_);
      write(text);
      pending_.clear();
    }
  }
}

void ProofLog::reach(int upper) {
  if (write(pending_)) milestones_.push_back({upper, bytes_});
  pending_.clear();
}

bool ProofLog::write(std::string_view text) {
  while (!failed_ && !text.empty()) {
    const ssize_t written = ::write(file_, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
      bytes_ += static_cast<std::uint64_t>(written);
    } else if (errno != EINTR) {
      fail();
    }
  }
  return !failed_;
}

void ProofLog::fail() {
  failed_ = true;
  if (error_.empty()) error_ = write_failure(path_);
}

ProofLog::Summary ProofLog::close() {
  const std::lock_guard lock(mutex_);
  struct stat status {};
  bool ended = false;
  if (::fstat(file_, &status) != 0 || !S_ISREG(status.st_mode)) {
    // A pipe cannot take anything back.
    ended = write(pending_) && write("end\n");
  } else {
    // What follows the last bound proves nothing more. Cutting it also makes room on a full disk.
    while (!ended && !milestones_.empty()) {
      bytes_ = milestones_.back().bytes;
      const auto offset = static_cast<off_t>(start_ + bytes_);
      failed_ = false;
      if (::ftruncate(file_, offset) != 0 || ::lseek(file_, offset, SEEK_SET) < 0) fail();
      ended = write("end\n");
      if (!ended) milestones_.pop_back();
    }
  }
  // A network file system may report a failed write only now.
  if (::close(std::exchange(file_, -1)) != 0) {
    fail();
    ended = false;
  }
  if (!ended) return {.error = error_};
  return {milestones_.back().upper, bytes_, error_};
}

}  // namespace grundy
