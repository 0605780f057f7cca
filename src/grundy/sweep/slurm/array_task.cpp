#include "grundy/sweep/slurm/array_task.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include "grundy/sweep/slurm/submission.hpp"
#include "grundy/sweep/store/folder.hpp"

namespace grundy {

Tally run_array_task(const std::filesystem::path& submission_path, std::uint64_t task,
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
