// The proof of a run's upper bound: written as a draft, kept in the sweep's folder, and checked.
#pragma once

#include <filesystem>
#include <string>

#include "grundy/catalog/json.hpp"
#include "grundy/graph/graph.hpp"
#include "grundy/sweep/workers/worker.hpp"

namespace grundy {

// A worker has one. Without a sweep's folder it takes the place of the scratch folder.
std::filesystem::path proof_draft(const WorkerFolders& folders);

// Gives the draft its name, proofs/ID.UPPER.proof, and the record `proof_file`. Returns the file.
std::filesystem::path keep_proof(const WorkerFolders& folders, const std::string& id, Json& record);

// How long the check of a run of so many seconds may take. Most need under five times the run.
inline double proof_check_limit(double run_seconds) { return 60 + 30 * run_seconds; }

// Adds `proof_checked`. A proof that fails takes the record's upper bound with it.
void check_kept_proof(const Graph& graph, const std::filesystem::path& file, Json& record);

}  // namespace grundy
