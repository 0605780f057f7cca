#include "cli/sweep_output.hpp"

#include <memory>

#include <fmt/core.h>

#include "grundy/formats/text/words.hpp"
#include "grundy/sweep/design/sweep_groups.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy::cli {

SweepListener terminal_listener() {
  // The bar starts with the first run, so that its time left counts runs alone.
  const auto bar = std::make_shared<std::optional<ProgressLine>>();
  return {say, warn, [bar](std::uint64_t finished, std::uint64_t total) {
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

void warn_of(Design& design, const std::vector<std::string>& paths) {
  for (const std::string& warning : design.warnings()) warn(warning);
  for (const std::string& caution : design.cautions()) warn(caution);
  if (design.sweeps().size() == 1 && design.sweeps()[0].placed.results().index().shared() > 0 &&
      group_folders(paths).size() > 1) {
    warn(
        "these are different sweeps with runs in common, of which one record each is used; "
        "'grundy export --apart' and 'grundy report' keep all");
  }
}

Json tally_json(const Tally& tally) {
  return {{"records", tally.total()},
          {"ok", tally.with(Status::ok)},
          {"timeout", tally.with(Status::timeout)},
          {"out_of_memory", tally.with(Status::out_of_memory)},
          {"error", tally.with(Status::error)},
          {"proofs_checked", tally.checked()},
          {"proofs_unchecked", tally.unchecked()},
          {"contradictions", tally.contradictions().size()}};
}

std::string proofs_text(const Tally& tally) {
  if (tally.checked() + tally.unchecked() == 0) return "";
  std::string text = counted(tally.checked(), "upper bound") + " with a checked proof";
  if (tally.unchecked() > 0) {
    text += fmt::format(", and {} without; --retry runs those again", tally.unchecked());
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

int sweep_exit_status(const Tally& tally) {
  const bool contradicted = report_contradictions(tally.contradictions());
  if (stop_signal() != 0) return 128 + stop_signal();
  return contradicted || tally.failed() > 0 ? kExitFailed : kExitOk;
}

}  // namespace grundy::cli
