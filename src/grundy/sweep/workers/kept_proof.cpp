#include "grundy/sweep/workers/kept_proof.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include "grundy/catalog/records/verify_record.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/sweep/store/folder.hpp"
#include "grundy/sweep/system/files.hpp"

namespace grundy {

std::filesystem::path proof_draft(const WorkerFolders& folders) {
  if (folders.sweep.empty()) return folders.scratch;
  return SweepFolder(folders.sweep).proofs() /
         (folders.scratch.filename().string() += kDraftEnding);
}

std::filesystem::path keep_proof(const WorkerFolders& folders, const std::string& id,
                                 Json& record) {
  std::filesystem::path draft = proof_draft(folders);
  if (folders.sweep.empty()) return draft;
  // Named by its bound, so that no other attempt replaces it with a weaker one.
  auto file = draft.parent_path() / fmt::format("{}.{}.proof", id, record.value("upper", 0));
  commit_draft(open_descriptor(draft, O_WRONLY), draft, file);
  record["proof_file"] = (draft.parent_path().filename() / file.filename()).string();
  return file;
}

void check_kept_proof(const Graph& graph, const std::filesystem::path& file, Json& record) {
  const Stopwatch clock;
  ProofVerdict verdict;
  try {
    verdict = verify_proof(graph, record, file, Budget(proof_check_limit(record["seconds"])));
  } catch (const InputError& error) {
    verdict.reason = error.what();
  } catch (const std::bad_alloc&) {
    verdict.stopped = true;
  }
  record["proof_check_seconds"] = clock.seconds();
  if (verdict.holds) {
    record["proof_checked"] = true;
  } else if (verdict.stopped) {
    record["note"] = "the check of the proof ran out of time or memory";
  } else {
    for (const char* key : {"upper", "upper_by", "decided_by"}) record.erase(key);
    if (record.value("answer", "") == "no") record["answer"] = "unknown";
    record.update({{"status", "error"}, {"error", "the proof was refused: " + verdict.reason}});
  }
}

}  // namespace grundy
