#include <algorithm>
#include <chrono>
#include <map>
#include <set>
#include <sstream>
#include <thread>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grundy/formats/text/words.hpp"
#include "grundy/support/numbers.hpp"
#include "grundy/sweep/run/slurm.hpp"
#include "grundy/sweep/system/process.hpp"

namespace grundy {
namespace {

struct Submitted {
  Submission submission;
  std::string cluster;
  std::set<std::uint64_t> active_tasks;
};

struct Listing {
  std::map<std::string, Submitted> by_name;
  std::string trouble;

  std::uint64_t tasks() const {
    std::uint64_t count = 0;
    for (const auto& [name, submitted] : by_name) count += submitted.active_tasks.size();
    return count;
  }
};

// Variables such as SQUEUE_PARTITION and SCANCEL_STATE would hide some of the jobs.
std::string ask_slurm(std::vector<std::string> words, const std::string& cluster) {
  if (!cluster.empty()) words.push_back("--clusters=" + cluster);
  return output_of(words, without_variables(words[0] == "squeue" ? "SQUEUE_" : "SCANCEL_"));
}

void read_squeue_line(std::string_view line, Listing& listing) {
  std::string_view rest = line;
  const std::string name(take_word(rest));
  if (name.empty() || name == "CLUSTER:") return;
  const auto task = parse_count(trimmed(rest));
  if (!task) {
    if (listing.trouble.empty()) listing.trouble = "squeue printed " + excerpt(line);
  } else if (const auto own = listing.by_name.find(name); own != listing.by_name.end()) {
    own->second.active_tasks.insert(*task);
  }
}

Listing list_tasks(const SweepFolder& folder) {
  Listing listing;
  if (!std::filesystem::is_directory(folder.submissions())) return listing;
  std::map<std::string, std::vector<std::string>> names_by_cluster;
  for (const auto& entry : std::filesystem::directory_iterator(folder.submissions())) {
    const Submission submission(entry.path());
    if (!entry.is_directory() || !std::filesystem::exists(submission.settings())) continue;
    const Json settings = submission.read_settings();
    const std::string cluster = settings.value("cluster", "");
    listing.by_name.emplace(settings.at("job_name"), Submitted{submission, cluster});
    names_by_cluster[cluster].push_back(settings.at("job_name"));
  }
  for (const auto& [cluster, names] : names_by_cluster) {
    try {
      std::istringstream lines(
          ask_slurm({"squeue", "--noheader", "--array", "--all",
                     fmt::format("--name={}", fmt::join(names, ",")), "--format=%j %K"},
                    cluster));
      for (std::string line; std::getline(lines, line);) read_squeue_line(line, listing);
    } catch (const std::runtime_error& error) {
      listing.trouble = error.what();
    }
  }
  return listing;
}

template <class Visit>
void for_each_job(const std::filesystem::path& list, const Visit& visit) {
  LineReader reader(list);
  for (std::string_view line; reader.next(line);) visit(key_of_job(line));
}

[[noreturn]] void give_up(const Listing& listing) {
  throw std::runtime_error("cannot read Slurm's queue: " + listing.trouble);
}

}  // namespace

Queue read_queue(const SweepFolder& folder) {
  const Listing listing = list_tasks(folder);
  Queue queue{.trouble = listing.trouble};
  for (const auto& [name, submitted] : listing.by_name) {
    const Submission& submission = submitted.submission;
    for (const std::uint64_t task : submitted.active_tasks) {
      for_each_job(submission.job_list(task), [&](JobKey job) { queue.runs.insert(job.id); });
    }
    if (queue.trouble.empty()) continue;
    for (std::uint64_t task = 0; std::filesystem::exists(submission.job_list(task)); ++task) {
      for_each_job(submission.job_list(task), [&](JobKey job) {
        std::uint32_t& latest = queue.submitted[job.id];
        latest = std::max(latest, job.attempt);
      });
    }
  }
  return queue;
}

void wait_for_tasks(const SweepFolder& folder) {
  constexpr int kMostSilences = 10;
  int silences = 0;
  // Ever less often, to spare the controller: 8 times in the first 30 s, and later once a minute.
  for (double seconds = 1;; seconds = std::min(1.5 * seconds, 60.0)) {
    const Listing listing = list_tasks(folder);
    if (listing.tasks() > 0) {
      silences = 0;
    } else if (listing.trouble.empty()) {
      return;
    } else if (++silences == kMostSilences) {
      give_up(listing);
    }
    std::this_thread::sleep_for(std::chrono::duration<double>(seconds));
  }
}

std::uint64_t cancel_tasks(const SweepFolder& folder) {
  const Listing listing = list_tasks(folder);
  for (const auto& [name, submitted] : listing.by_name) {
    if (submitted.active_tasks.empty()) continue;
    ask_slurm({"scancel", "--name=" + name}, submitted.cluster);
  }
  if (!listing.trouble.empty()) give_up(listing);
  return listing.tasks();
}

}  // namespace grundy
