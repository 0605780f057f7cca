#include "cli/sweep_output.hpp"

#include <memory>

#include <fmt/format.h>

#include "grundy/formats/text/words.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy::cli {

SweepListener terminal_listener() {
  // The bar starts with the first run, so that its time left counts runs alone.
  const auto bar = std::make_shared<std::optional<ProgressLine>>();
  const auto say_line = [](const std::string& line) { say(printable(line)); };
  return {say_line, warn, [bar](std::uint64_t finished, std::uint64_t total) {
            if (finished == total || stop_signal() != 0) return bar->reset();
            ProgressLine& line = *bar ? **bar : bar->emplace(true);
            line.show(static_cast<double>(finished) / static_cast<double>(total),
                      fmt::format("{} of {} runs", finished, total));
          }};
}

Flag where_flag() {
  return {"where", "CONDITION", "only runs whose field fits, as in algorithm=exact,sat or 'k>=4'",
          true};
}

void warn_of(Comparison& comparison, const std::vector<std::string>& paths) {
  for (const std::string& warning : comparison.warnings()) warn(warning);
  for (const std::string& caution : comparison.cautions()) warn(caution);
  if (comparison.sweeps().size() == 1 && comparison.sweeps()[0].index.shared() > 0 &&
      group_folders(paths).size() > 1) {
    warn(
        "these are different sweeps with runs in common, of which one record each is used; "
        "'grundy export --apart' and 'grundy report' keep all");
  }
}

Json totals_json(const Totals& totals) {
  return {{"records", totals.total},
          {"ok", totals.with(Status::ok)},
          {"timeout", totals.with(Status::timeout)},
          {"out_of_memory", totals.with(Status::out_of_memory)},
          {"error", totals.with(Status::error)},
          {"proofs_checked", totals.checked},
          {"proofs_unchecked", totals.unchecked},
          {"contradictions", totals.contradictions().size()}};
}

std::string proofs_text(const Totals& totals) {
  if (totals.checked + totals.unchecked == 0) return "";
  std::string text = counted(totals.checked, "upper bound") + " with a checked proof";
  if (totals.unchecked > 0) {
    text += fmt::format(", and {} without; --retry runs those again", totals.unchecked);
  }
  return text + '\n';
}

bool report_contradictions(const std::vector<std::string>& found) {
  if (found.empty()) return false;
  for (std::size_t i = 0; i < found.size() && i < 10; ++i) say(found[i]);
  say(
      fmt::format("grundy: error: records contradict each other on {}, so at least one is wrong; "
                  "'grundy rerun' repeats a record",
                  counted(found.size(), "graph")));
  return true;
}

int sweep_exit_status(const Totals& totals) {
  const bool contradicted = report_contradictions(totals.contradictions());
  if (stop_signal() != 0) return 128 + stop_signal();
  return contradicted || totals.failed() > 0 ? kExitFailed : kExitOk;
}

}  // namespace grundy::cli
