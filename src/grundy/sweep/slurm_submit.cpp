#include <algorithm>

#include <fmt/format.h>

#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/slurm.hpp"
#include "grundy/sweep/slurm_submission.hpp"
#include "grundy/sweep/system/machine.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {
namespace {

// The most tasks that the cluster takes in one array.
std::uint64_t array_limit() {
  constexpr std::uint64_t kSlurmDefault = 1001;
  if (!find_program("scontrol")) return kSlurmDefault;
  const std::string settings = output_of({"scontrol", "show", "config"});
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

std::vector<std::string> sbatch_words(const Config& config, const Submission& submission,
                                      const std::string& job_name, std::uint64_t tasks, int jobs) {
  constexpr std::uint64_t kSweepMegabytes = 100;
  const SlurmSettings& slurm = config.slurm;
  std::string array = fmt::format("--array=0-{}", tasks - 1);
  if (slurm.tasks_at_once) array += fmt::format("%{}", *slurm.tasks_at_once);
  std::vector<std::string> words{"sbatch",
                                 "--parsable",
                                 "--job-name=" + job_name,
                                 array,
                                 "--ntasks=1",
                                 fmt::format("--cpus-per-task={}", jobs * most_threads(config)),
                                 "--chdir=" + submission.path().string(),
                                 "--output=task-%a.log",
                                 "--open-mode=append"};
  const bool own_memory = std::ranges::any_of(slurm.sbatch_options, [](const std::string& option) {
    return option.starts_with("--mem=") || option.starts_with("--mem-per-");
  });
  if (slurm.memory_mb) {
    words.push_back(fmt::format("--mem={}M", *slurm.memory_mb));
  } else if (config.memory_mb && !own_memory) {
    // With room to see a run pass its limit before Slurm does.
    words.push_back(
        fmt::format("--mem={}M", jobs * (*config.memory_mb * 11 / 10 + kSweepMegabytes)));
  }
  words.insert(words.end(), slurm.sbatch_options.begin(), slurm.sbatch_options.end());
  words.push_back(submission.script());
  return words;
}

}  // namespace

std::string submit_runs(const Plan& plan, const Backlog& backlog, const SweepFolder& folder,
                        int jobs, bool fail_fast) {
  const Config& config = plan.config();
  const auto& items = backlog.items();
  const std::uint64_t tasks =
      std::min({std::uint64_t{items.size()}, config.slurm.tasks, array_limit()});
  const Submission submission = new_submission(folder);
  for (std::uint64_t task = 0; task < tasks; ++task) {
    ReplacingFile list(submission.job_list(task));
    for (std::size_t i = task; i < items.size(); i += tasks)
      list.add_line(job_line(backlog.job(items[i])));
    list.commit();
  }
  replace_file(submission.script(),
               fmt::format("#!/bin/sh\nexec {} slurm-task {} \"$SLURM_ARRAY_TASK_ID\"",
                           shell_word(std::filesystem::read_symlink("/proc/self/exe").string()),
                           shell_word(submission.path().string())));

  // Tasks are found by this name, so none is lost if this process dies while sbatch runs.
  const std::string job_name = "grundy-" + unique_name();
  replace_file(submission.settings(), to_line({{"schema", kSubmissionSchema},
                                               {"job_name", job_name},
                                               {"config_folder", config.folder.string()},
                                               {"jobs", jobs},
                                               {"fail_fast", fail_fast}}));
  const std::string answer = output_of(sbatch_words(config, submission, job_name, tasks, jobs));
  return fmt::format("submitted {} as Slurm job {} of {}, with logs in {}",
                     counted(items.size(), "run"), answer.substr(0, answer.find_first_of(";\n")),
                     counted(tasks, "task"),
                     (folder.submissions() / submission.path().filename()).string());
}

}  // namespace grundy
