#include "grundy/sweep/slurm/submission.hpp"

#include "grundy/formats/text/text_file.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {

Json Submission::read_settings() const {
  const std::string file = settings();
  Json read = parse_json(read_text_file(file), file);
  if (read["schema"] != kSubmissionSchema) throw InputError(file + " is from a later grundy");
  return read;
}

}  // namespace grundy
