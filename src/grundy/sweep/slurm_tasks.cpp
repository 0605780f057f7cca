#include <map>
#include <sstream>
#include <thread>

#include <fcntl.h>
#include <fmt/format.h>

#include "grundy/formats/text/text_file.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/slurm.hpp"
#include "grundy/sweep/slurm_submission.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {
namespace {

Json settings_of(const Submission& submission) {
  const std::string file = submission.settings();
  Json settings = parse_json(read_text_file(file), file);
  if (settings["schema"] != kSubmissionSchema) throw InputError(file + " is from a later grundy");
  return settings;
}

std::vector<std::pair<Submission, std::uint64_t>> active_tasks(const SweepFolder& folder) {
  if (!std::filesystem::is_directory(folder.submissions()) || !find_program("squeue")) return {};
  std::map<std::string, Submission> by_name;
  std::string names;
  for (const auto& entry : std::filesystem::directory_iterator(folder.submissions())) {
    const Submission submission(entry.path());
    if (!entry.is_directory() || !std::filesystem::exists(submission.settings())) continue;
    const std::string name = settings_of(submission).at("job_name");
    by_name.emplace(name, submission);
    names += (names.empty() ? "" : ",") + name;
  }
  if (by_name.empty()) return {};

  std::istringstream queue(
      output_of({"squeue", "--noheader", "--array", "--all", "--name=" + names, "--format=%j %K"}));
  std::vector<std::pair<Submission, std::uint64_t>> tasks;
  std::string name;
  for (std::uint64_t task = 0; queue >> name >> task;) {
    if (by_name.contains(name)) tasks.emplace_back(by_name.at(name), task);
  }
  return tasks;
}

}  // namespace

std::unordered_set<std::uint64_t> queued_runs(const SweepFolder& folder) {
  std::unordered_set<std::uint64_t> ids;
  for (const auto& [submission, task] : active_tasks(folder)) {
    const Descriptor list = open_descriptor(submission.job_list(task), O_RDONLY);
    LineReader reader(list, submission.job_list(task));
    for (std::string_view line; reader.next(line);) ids.insert(id_of_job(line));
  }
  return ids;
}

void wait_for_tasks(const SweepFolder& folder) {
  constexpr int kMostSilences = 10;
  int silences = 0;
  // Ever less often, to spare the controller.
  for (const Stopwatch waited;;) {
    try {
      if (active_tasks(folder).empty()) return;
      silences = 0;
    } catch (const std::runtime_error&) {
      if (++silences == kMostSilences) throw;
    }
    const double seconds = std::clamp(waited.seconds() / 20, 0.5, 60.0);
    std::this_thread::sleep_for(std::chrono::duration<double>(seconds));
  }
}

Tally run_array_task(const std::filesystem::path& submission_path, std::uint64_t task,
                     const SweepListener& listener) {
  const Submission submission(std::filesystem::canonical(submission_path));
  const Json settings = settings_of(submission);
  const SweepFolder folder(submission.path().parent_path().parent_path());
  const std::string writer = fmt::format("{}-task-{}", settings.value("job_name", ""), task);
  RecordIndex earlier;
  for (const auto& part : folder.parts(writer)) earlier.add_file(part, false);

  const auto path = submission.job_list(task);
  Recording recording{.pool = {settings.value("config_folder", ""), settings.at("jobs")},
                      .first_attempts = folder.new_part(writer),
                      .later_attempts = folder.new_part(writer),
                      .fail_fast = settings.at("fail_fast")};
  const auto next_line = [&](LineReader& reader, std::string_view& line) {
    while (reader.next(line)) {
      if (earlier.find(id_of_job(line)) == nullptr) return true;
    }
    return false;
  };
  std::string_view line;
  const Descriptor counted_list = open_descriptor(path, O_RDONLY);
  for (LineReader reader(counted_list, path); next_line(reader, line);) ++recording.jobs;

  const Descriptor list = open_descriptor(path, O_RDONLY);
  LineReader reader(list, path);
  Tally tally;
  record_jobs(
      recording,
      [&] { return next_line(reader, line) ? std::optional(parse_job(line)) : std::nullopt; },
      tally, listener);
  return tally;
}

}  // namespace grundy
