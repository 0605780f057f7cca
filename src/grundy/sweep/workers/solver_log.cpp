#include "grundy/sweep/workers/solver_log.hpp"

#include <algorithm>

#include <fcntl.h>
#include <fmt/format.h>

#include "grundy/formats/text/words.hpp"
#include "grundy/support/numbers.hpp"
#include "grundy/sweep/config/config_node.hpp"

namespace grundy {
namespace {

constexpr std::size_t kLogHeadBytes = 1 << 20;
constexpr std::size_t kLogTailBytes = 1 << 16;

}  // namespace

std::string log_name(const Job& job) {
  const int attempt = job.tags.value("attempt", 1);
  return fmt::format("logs/{}{}.log", job.tags.value("id", ""),
                     attempt > 1 ? fmt::format(".{}", attempt) : "");
}

void SolverLog::add(std::string_view text) {
  if (path_.empty() || text.empty()) return;
  if (size_ == 0) {
    std::error_code told_by_open;
    std::filesystem::create_directory(path_.parent_path(), told_by_open);
    file_ = Descriptor(open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  }
  const std::size_t room = std::min(text.size(), kLogHeadBytes - std::min(size_, kLogHeadBytes));
  write_all(file_, text.substr(0, room));
  size_ += text.size();
  tail_ += text.substr(room);
  if (tail_.size() > 2 * kLogTailBytes) tail_.erase(0, tail_.size() - kLogTailBytes);
}

bool SolverLog::finish() {
  if (!file_) return false;
  if (size_ > kLogHeadBytes + tail_.size()) {
    write_all(file_, fmt::format("\n[{} bytes left out]\n", size_ - kLogHeadBytes - tail_.size()));
  }
  write_all(file_, tail_);
  return true;
}

void read_metrics(std::string_view comment, Json& metrics) {
  constexpr std::size_t kMostMetrics = 100;
  if (take_word(comment) != "metric") return;
  for (std::string_view word; !(word = take_word(comment)).empty();) {
    const std::size_t equals = word.find('=');
    if (equals == 0 || equals == std::string_view::npos) continue;
    const std::string name(word.substr(0, equals));
    const std::string_view value = word.substr(equals + 1);
    if (metrics.size() == kMostMetrics && !metrics.contains(name)) continue;
    const auto count = parse_count(value);
    const auto real = parse_real(value);
    metrics[name] = count ? Json(*count) : real ? plain_number(*real) : Json(value);
  }
}

}  // namespace grundy
