#include "cli/census_run.hpp"

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <sstream>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "cli/graph_input.hpp"
#include "cli/terminal.hpp"
#include "grundy/catalog/options.hpp"
#include "grundy/engine/workers.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/numbers.hpp"

namespace grundy::cli {
namespace {

std::vector<std::string> column_names(const Arguments& arguments) {
  std::vector<std::string> names;
  for (const std::string& list : arguments.all("by")) {
    std::istringstream items(list + ",");
    for (std::string name; std::getline(items, name, ',');) names.emplace_back(trimmed(name));
  }
  return names;
}

census::Question question_of(const Arguments& arguments) try {
  census::Question question{census::columns_named(column_names(arguments)),
                            census::condition_of(arguments.text("where"))};
  if (const auto typed = arguments.text("time-limit")) {
    question.time_limit = parse_real(*typed).value_or(-1);
    if (question.time_limit < 0)
      throw OptionError("time_limit", fmt::format("expected seconds, not '{}'", *typed));
  }
  question.threads =
      static_cast<int>(arguments.count("threads", 1, 1024).value_or(available_cores()));
  question.examples = arguments.has("examples") || arguments.has("part");
  question.first = arguments.has("first");
  return question;
} catch (const OptionError& error) {
  throw InputError(spelling(error.key) + ": " + error.what());
}

// Leaves a read, once Ctrl-C or a first hit has ended the census.
struct CensusEnded {};

class CensusRunner {
 public:
  CensusRunner(const Arguments& arguments, bool print_met)
      : arguments_(arguments), question_(question_of(arguments)), print_met_(print_met) {
    run_.table = {question_.by, arguments.text("where").value_or("")};
    if (const auto path = arguments.text("open")) open_output(*path);
  }

  CensusRun run() && {
    const InterruptCatcher catcher;
    try {
      read_and_examine();
    } catch (const CensusEnded&) {
      run_.table.complete = false;
    } catch (...) {
      run_.table.complete = false;
      run_.failure = std::current_exception();
    }
    progress_.reset();
    return std::move(run_);
  }

 private:
  void open_output(const std::string& path) {
    open_out_ = path == "-" ? &std::cout : &open_file_;
    if (path == "-") return;
    for (const std::string& input : arguments_.all("GRAPHS")) {
      std::error_code unknown;
      if (std::filesystem::is_regular_file(path, unknown) &&
          std::filesystem::equivalent(path, input == "-" ? "/dev/stdin" : input, unknown))
        throw InputError(
            fmt::format("--open: {} holds the graphs, and would be overwritten", path));
    }
    open_file_.open(path);
    if (!open_file_) {
      throw InputError(
          fmt::format("--open: cannot write {}: {}", path, std::generic_category().message(errno)));
    }
  }

  void read_and_examine() {
    ReadOptions options = read_options(arguments_);
    options.expects_stream = true;
    options.before_waiting = [&] { examine(); };
    try {
      for (const std::string& path : arguments_.all("GRAPHS")) {
        GraphReader reader(path, options);
        while (batch_.read_from(reader)) {
          if (batch_.full() || interrupted()) examine();
        }
      }
    } catch (const InputError&) {
      // The graphs before a broken one count. And Ctrl-C may have cut the generator's last line.
      examine();
      throw;
    }
    examine();
  }

  void examine() {
    // Swapped out, so that an error below cannot have these graphs examined again.
    census::Batch& batch = examined_;
    std::swap(batch, batch_);
    batch_.clear();
    census::Counts& counts = run_.table.counts;
    if (counts.graphs == 0 && batch.size() > 0 && arguments_.has("part"))
      run_.first_graph = batch.text(0);
    const auto print = [&](std::ostream& out, std::size_t index) {
      progress_.reset();
      out << batch.text(index) + '\n';
    };
    const auto met = [&](std::size_t index) {
      ++met_;
      if (print_met_) print(std::cout, index);
    };
    const auto open = [&](std::size_t index) {
      ++open_;
      if (open_out_ != nullptr) print(*open_out_, index);
    };
    census::take_census(batch, question_, counts, {met, open, [&] { report(counts.graphs); }});
    report(counts.graphs);
    if (interrupted() || (question_.first && met_ > 0)) throw CensusEnded();
  }

  void report(std::uint64_t examined) {
    flush_output();
    if (open_file_.is_open() && !open_file_.flush())
      throw std::system_error(errno, std::generic_category(), "cannot write the open graphs");
    if (examined == shown_ || since_progress_.seconds() < 0.2) return;
    shown_ = examined;
    since_progress_.lap();
    std::string line = fmt::format("{} graphs, {:.0f} a second", examined,
                                   static_cast<double>(examined) / clock_.seconds());
    if (!question_.where.empty()) line += fmt::format(", {} meet the condition", met_);
    if (open_ > 0) line += fmt::format(", {} open", open_);
    if (!progress_) progress_.emplace();
    progress_->show(line);
  }

  const Arguments& arguments_;
  census::Question question_;
  bool print_met_;
  std::ofstream open_file_;
  std::ostream* open_out_ = nullptr;
  census::Batch batch_;
  census::Batch examined_;
  CensusRun run_;
  std::uint64_t met_ = 0;
  std::uint64_t open_ = 0;
  std::uint64_t shown_ = 0;
  std::optional<ProgressLine> progress_;
  Stopwatch clock_;
  Stopwatch since_progress_;
};

}  // namespace

Command census_command(Command command) {
  command.positionals = {{"GRAPHS", "files of graphs, or - for standard input", true}};
  command.flags.insert(
      command.flags.end(),
      {{"where", "CONDITION", "such as 'partial >= grundy + 2 and min_degree > 1'"},
       {"time-limit", "X", "seconds for each graph (default 60); after that it is open"},
       {"open", "FILE", "write the open graphs there as graph6; - is standard output"},
       {"threads", "N", "default: all cores"}});
  command.flags = with_read_flags(std::move(command.flags));
  std::string details = "Invariants:";
  for (const census::Invariant& row : census::invariant_table())
    details += fmt::format("\n  {:<12}{}", row.name, row.help);
  details +=
      "\n\nA condition has these, whole numbers, inf, + - * / // % ^, min, max, comparisons, and, "
      "or, not.\n/ is exact, and // rounds down.";
  command.details = command.details.empty() ? details : details + "\n\n" + command.details;
  return command;
}

CensusRun run_census(const Arguments& arguments, bool print_met) {
  CensusRun run = CensusRunner(arguments, print_met).run();
  const census::Counts& counts = run.table.counts;
  if (counts.open > 0) {
    warn(fmt::format("{} stayed open; a longer --time-limit may help{}",
                     counted(counts.open, "graph"),
                     arguments.has("open") ? "" : ", and --open FILE lists which"));
  }
  if (interrupted()) {
    say(fmt::format("grundy: interrupted after {}, so the result is partial",
                    counted(counts.graphs, "graph")));
  }
  return run;
}

std::vector<Flag> with_table_flags(std::vector<Flag> flags) {
  flags.insert(flags.end(), {{"examples", "", "add the first graph of each row, as graph6"},
                             {"json", "", "one JSON object for each row"},
                             {"csv", "", "write CSV"},
                             {"latex", "", "write a LaTeX table, which needs no package"}});
  return flags;
}

census::TableWriter* table_writer(const Arguments& arguments) {
  census::TableWriter* chosen = census::as_text;
  for (const auto& [flag, writer] : {std::pair{"json", &census::as_json},
                                     {"csv", census::as_csv},
                                     {"latex", census::as_latex}}) {
    if (!arguments.has(flag)) continue;
    if (chosen != census::as_text) throw InputError("give only one of --json, --csv and --latex");
    chosen = writer;
  }
  return chosen;
}

}  // namespace grundy::cli
