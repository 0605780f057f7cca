#include "grundy/sweep/run/recorder.hpp"

#include <set>

#include <fmt/format.h>

#include "grundy/sweep/system/process.hpp"

namespace grundy {

std::uint64_t record_jobs(const Recording& recording,
                          const std::function<std::optional<Job>()>& next, Totals& totals,
                          const SweepListener& listener) {
  constexpr std::size_t kMostMessages = 20;
  LineAppender first_attempts(recording.first_attempts);
  LineAppender later_attempts(recording.later_attempts);
  RecordScanner scanner;
  std::set<std::string> warned;
  std::uint64_t finished = 0;
  std::uint64_t troubles = 0;
  bool halted = false;

  PoolHooks hooks{next};
  hooks.finished = [&](std::string line) {
    const auto record = scanner.scan(line);
    if (!record) throw std::logic_error("a worker sent no record: " + line.substr(0, 200));
    // The signal may have reached the run as well, and cut it short.
    if (stop_signal() != 0) return;
    if (record->failed() || (recording.fail_fast && record->status != Status::ok)) {
      if (++troubles <= kMostMessages) listener.say(trouble_text(Json::parse(line)));
      if (troubles == kMostMessages) listener.say("further failures are in the records only");
      halted = recording.fail_fast;
    }
    recording.check_files();
    (record->attempt > 1 ? later_attempts : first_attempts).add_line(std::move(line));
    ++finished;
    if (totals.add(*record)) {
      if (totals.contradictions().size() <= kMostMessages)
        listener.say(totals.contradictions().back());
      halted = recording.fail_fast;
    }
  };
  hooks.warn = [&](const std::string& message) {
    if (warned.size() < kMostMessages && warned.insert(message).second) listener.warn(message);
  };
  hooks.go_on = [&] {
    first_attempts.sync_now_and_then();
    later_attempts.sync_now_and_then();
    listener.progress(finished, recording.jobs);
    return !halted && stop_signal() == 0;
  };

  catch_stop_signals();
  run_jobs(recording.pool, hooks);
  first_attempts.sync();
  later_attempts.sync();
  return finished;
}

std::string trouble_text(const Json& record) {
  const std::string cause = record.value("error", record.value("note", ""));
  return fmt::format("run {} ({} on {}): {}{}{}", record.value("id", ""),
                     record.value("label", record.value("algorithm", "")),
                     record.value("graph", ""), record.value("status", ""),
                     cause.empty() ? "" : ": ", cause);
}

}  // namespace grundy
