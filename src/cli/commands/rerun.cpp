#include <iostream>

#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/sweep_output.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/common/config_node.hpp"
#include "grundy/sweep/store/results.hpp"

namespace grundy::cli {
namespace {

void print_side_by_side(const Json& stored, const Json& fresh) {
  const auto cell = [](const Json& record, const char* key) {
    if (!record.contains(key)) return std::string("-");
    const Json& value = record[key];
    return value.is_number_float() ? fmt::format("{:.4g}", value.get<double>())
                                   : printable(word_of(value));
  };
  std::cout << fmt::format("{:<16}{:<24} {}\n", "", "stored", "now");
  for (const char* key : {"status", "answer", "lower", "upper", "proof_checked", "trials",
                          "successes", "seconds", "peak_memory_mb", "commit", "error"}) {
    if (!stored.contains(key) && !fresh.contains(key)) continue;
    std::cout << fmt::format("{:<16}{:<24} {}\n", key, cell(stored, key), cell(fresh, key));
  }
}

int run_again(const Arguments& arguments) {
  const std::string path = arguments.all("DIR").at(0);
  Results results({path}, true);
  if (results.folders.empty()) throw InputError(path + ": expected the sweep's folder");
  const Json stored = results.record_named(arguments.all("ID").at(0));
  if (!stored.contains("instance")) throw InputError("that record was not made by a sweep");
  if (stored.contains("problem")) problem_named(word_of(stored["problem"]));
  const Job job = job_of_record(stored);

  std::optional<Job> waiting = job;
  std::string line;
  const SweepFolder& folder = results.folders[0];
  const std::string config_folder = folder.read_manifest().value("config_folder", ".");
  run_jobs({std::filesystem::weakly_canonical(folder.path() / config_folder)},
           {.next = [&] { return std::exchange(waiting, std::nullopt); },
            .finished = [&](std::string record) { line = std::move(record); },
            .warn = warn,
            .go_on = [] { return true; }});

  if (arguments.has("json")) {
    std::cout << line << '\n';
  } else {
    std::cout << printable(describe_job(job)) << '\n';
    print_side_by_side(stored, Json::parse(line));
  }
  RecordScanner scanner;
  const RecordSummary fresh = scanner.scan(line).value_or(RecordSummary{.status = Status::error});
  CrossCheck both;
  both.check(scanner.scan(to_line(stored)).value_or(fresh));
  both.check(fresh);
  return report_contradictions(both.contradictions()) || fresh.failed() ? kExitFailed : kExitOk;
}

}  // namespace

Command rerun_command() {
  return {"rerun",
          "run one record of a sweep again, and compare",
          {"grundy rerun runs/quickstart r3fa9c2"},
          {{"DIR", "the sweep's folder"}, {"ID", "the record's id, or enough of its start"}},
          {{"json", "", "print the new record"}},
          run_again,
          "The run has the record's graph, options, seed and limits. The folder is not changed."};
}

}  // namespace grundy::cli
