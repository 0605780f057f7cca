// The process that does runs. Its standard input is a socket to the sweep, which sends a job_line
// at a time. The worker answers with lines that start with a WorkerMessage.
#pragma once

#include <filesystem>

#include "grundy/sweep/common/job.hpp"

namespace grundy {

enum class WorkerMessage : char {
  started = 'S',     // the graph is read; then the seconds that took, and the CPU time so far
  checkpoint = 'C',  // a record of the bounds so far
  warning = 'W',     // a JSON string
  checking = 'P',    // the record but for the check of its proof, which starts now
  record = 'R',      // the end of the job
  worn = 'X',        // earlier runs left memory behind, so the job needs a fresh worker
};

// Where a worker writes a proof. Without a sweep's folder it takes the place of the scratch folder.
std::filesystem::path proof_draft(const WorkerFolders& folders);

// How long the check of a run of so many seconds may take. Most need under five times the run.
inline double proof_check_limit(double run_seconds) { return 60 + 30 * run_seconds; }

// Ends the process, and all that it started, as soon as the socket closes: that is how a worker
// dies with its sweep.
[[noreturn]] void serve_jobs(const WorkerFolders& folders);

}  // namespace grundy
