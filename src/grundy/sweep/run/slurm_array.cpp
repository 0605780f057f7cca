#include <algorithm>
#include <cstdlib>

#include <fmt/format.h>

#include "grundy/formats/text/text_file.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/run/slurm.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {
namespace {

// Where sbatch may send the array. Empty for the local cluster.
std::string clusters_of(const Config& config) {
  const char* inherited = std::getenv("SBATCH_CLUSTERS");
  return config.slurm.clusters.empty() && inherited != nullptr ? inherited : config.slurm.clusters;
}

// The most tasks that the cluster takes in one array.
std::uint64_t array_limit(const std::string& clusters) {
  constexpr std::uint64_t kSlurmDefault = 1001;
  // scontrol takes only one cluster.
  const bool several = clusters.find(',') != std::string::npos || clusters == "all";
  if (several || !find_program("scontrol")) return kSlurmDefault;
  std::vector<std::string> words{"scontrol", "show", "config"};
  if (!clusters.empty()) words.insert(words.begin() + 1, "--clusters=" + clusters);
  const std::string settings = output_of(words);
  const auto setting = [&](std::string_view key, std::uint64_t otherwise) -> std::uint64_t {
    const std::size_t start = settings.find(key);
    if (start == std::string::npos) return otherwise;
    return std::strtoull(&settings[settings.find('=', start) + 1], nullptr, 10);
  };
  const std::uint64_t size = setting("MaxArraySize", kSlurmDefault);
  if (size == 0) throw InputError("this cluster has no job arrays; submit jobs with --shard");
  return std::clamp<std::uint64_t>(setting("max_array_tasks=", size), 1, size);
}

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string(1, letter);
  return word + "'";
}

Submission new_submission(const SweepFolder& folder) {
  const auto all = std::filesystem::canonical(folder.path()) / folder.submissions().filename();
  std::filesystem::create_directories(all);
  int number = 1;
  while (!std::filesystem::create_directory(all / std::to_string(number))) ++number;
  return Submission(all / std::to_string(number));
}

}  // namespace

Json Submission::read_settings() const {
  const std::string file = settings();
  Json read = parse_json(read_text_file(file), file);
  if (read["schema"] != kSubmissionSchema) throw InputError(file + " is from a later grundy");
  return read;
}

JobArray::JobArray(const Config& config, std::uint64_t runs, int jobs, double longest_run)
    : config_(config),
      runs_(runs),
      jobs_(jobs),
      tasks_(std::min({runs, config.slurm.tasks, array_limit(clusters_of(config))})) {
  std::optional<double> seconds = config.slurm.task_seconds;
  const char* inherited = std::getenv("SBATCH_TIMELIMIT");
  const bool own = std::ranges::any_of(config.slurm.sbatch_options, [](const std::string& option) {
    return option.starts_with("--time=");
  });
  if (!own && inherited != nullptr) seconds = slurm_seconds(inherited);
  if (seconds && *seconds < longest_run) {
    throw InputError(fmt::format(
        "{}: a task's time of {:.0f} s is below a run's limit of {:g} s, so such a run would never "
        "get its record; raise the one or lower the other",
        own ? config.file + ": slurm.time" : "SBATCH_TIMELIMIT", *seconds, longest_run));
  }
}

std::vector<std::string> JobArray::resources() const {
  constexpr std::uint64_t kSweepMegabytes = 100;
  const SlurmSettings& slurm = config_.slurm;
  std::string array = fmt::format("--array=0-{}", tasks_ - 1);
  if (slurm.tasks_at_once) array += fmt::format("%{}", *slurm.tasks_at_once);
  std::vector<std::string> words{array, "--ntasks=1",
                                 fmt::format("--cpus-per-task={}", jobs_ * most_threads(config_))};
  const bool own_memory = std::ranges::any_of(slurm.sbatch_options, [](const std::string& option) {
    return option.starts_with("--mem=") || option.starts_with("--mem-per-");
  });
  if (slurm.memory_mb) {
    if (*slurm.memory_mb > 0) words.push_back(fmt::format("--mem={}M", *slurm.memory_mb));
  } else if (config_.memory_mb && !own_memory) {
    // With room to see a run pass its limit before Slurm does.
    words.push_back(
        fmt::format("--mem={}M", jobs_ * (*config_.memory_mb * 11 / 10 + kSweepMegabytes)));
  }
  words.insert(words.end(), slurm.sbatch_options.begin(), slurm.sbatch_options.end());
  return words;
}

std::string JobArray::submit(const SweepFolder& folder,
                             const std::function<Job(std::uint64_t)>& job, bool fail_fast) const {
  const Submission submission = new_submission(folder);
  for (std::uint64_t task = 0; task < tasks_; ++task) {
    ReplacingFile list(submission.job_list(task));
    for (std::uint64_t run = task; run < runs_; run += tasks_) list.add_line(job_line(job(run)));
    list.commit();
  }
  replace_file(submission.script(),
               fmt::format("#!/bin/sh\nexec {} slurm-task {} \"$SLURM_ARRAY_TASK_ID\"",
                           shell_word(std::filesystem::read_symlink("/proc/self/exe").string()),
                           shell_word(submission.path().string())));

  // Tasks are found by name and cluster, so none is lost if this process dies while sbatch runs.
  const std::string job_name = "grundy-" + unique_name();
  Json settings = {{"schema", kSubmissionSchema},
                   {"job_name", job_name},
                   {"cluster", clusters_of(config_)},
                   {"config_folder", config_.folder.string()},
                   {"jobs", jobs_},
                   {"fail_fast", fail_fast}};
  replace_file(submission.settings(), to_line(settings));
  std::vector<std::string> words{"sbatch",
                                 "--parsable",
                                 "--job-name=" + job_name,
                                 "--chdir=" + submission.path().string(),
                                 "--output=task-%a.log",
                                 "--open-mode=append"};
  for (std::string& word : resources()) words.push_back(std::move(word));
  words.push_back(submission.script());

  // The last line is JOB or JOB;CLUSTER.
  const std::string said = output_of(words);
  std::string_view answer = trimmed(said);
  answer.remove_prefix(answer.rfind('\n') + 1);
  const std::size_t semicolon = answer.find(';');
  if (semicolon != std::string_view::npos) {
    settings["cluster"] = answer.substr(semicolon + 1);
    replace_file(submission.settings(), to_line(settings));
  }
  return fmt::format("submitted {} as Slurm job {} of {}, with logs in {}", counted(runs_, "run"),
                     answer.substr(0, semicolon), counted(tasks_, "task"),
                     (folder.submissions() / submission.path().filename()).string());
}

Totals run_array_task(const std::filesystem::path& submission_path, std::uint64_t task,
                      const SweepListener& listener) {
  const Submission submission(std::filesystem::canonical(submission_path));
  const Json settings = submission.read_settings();
  const SweepFolder folder(submission.path().parent_path().parent_path());
  const std::string writer = fmt::format("{}-task-{}", settings.value("job_name", ""), task);
  RecordIndex earlier;
  for (const auto& part : folder.parts(writer)) earlier.add_file(part, false);

  const auto path = submission.job_list(task);
  Recording recording{
      .pool = {settings.value("config_folder", ""), settings.at("jobs"), folder.path()},
      .first_attempts = folder.new_part(writer),
      .later_attempts = folder.new_part(writer),
      .fail_fast = settings.at("fail_fast")};
  const auto next_line = [&](LineReader& reader, std::string_view& line) {
    while (reader.next(line)) {
      if (earlier.find(key_of_job(line).id) == nullptr) return true;
    }
    return false;
  };
  std::string_view line;
  for (LineReader reader(path); next_line(reader, line);) ++recording.jobs;

  LineReader reader(path);
  Totals totals;
  record_jobs(
      recording,
      [&] { return next_line(reader, line) ? std::optional(parse_job(line)) : std::nullopt; },
      totals, listener);
  return totals;
}

}  // namespace grundy
