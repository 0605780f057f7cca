// The file of a proof, in the format of docs/proofs.md. Thread-safe.
//
// A line may rest only on those before it. So a thread writes a fact here before it tells any
// other part of the solver, and then the order of the lines is right whatever the threads do. A
// call that cannot allocate its line writes none of it.
#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "grundy/certificate/problem.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// The solver writes to it through a Proof.
class ProofLog {
 public:
  struct Summary {
    std::optional<int> upper;  // what the file shows, if it is a valid proof
    std::uint64_t bytes = 0;
    std::string error;  // why writing stopped, if it did
  };

  // Goes on in `open_file`, if that is a descriptor of the path. Else replaces the file, and throws
  // InputError where it cannot be opened.
  ProofLog(std::string path, const Graph& graph, Problem problem, int open_file = -1);
  ~ProofLog();
  ProofLog(const ProofLog&) = delete;
  ProofLog& operator=(const ProofLog&) = delete;

  // Ends the proof at its last bound that is whole on the disk.
  Summary close();

 private:
  friend class Proof;

  struct Milestone {
    int upper = 0;
    std::uint64_t bytes = 0;
  };

  // The graph, which is scope 0, or a part of it that is being solved.
  struct Scope {
    int upper = 0;
    std::uint64_t lemmas = 0;
  };

  // The caller holds the mutex.
  void line(std::uint64_t scope, std::string_view head, std::string_view tail);
  void reach(int upper);
  bool write(std::string_view text);
  void fail();

  std::string path_;
  int file_;
  std::mutex mutex_;
  std::string pending_;
  std::uint64_t start_ = 0;  // of this proof in the file
  std::uint64_t bytes_ = 0;
  std::unordered_map<std::uint64_t, Scope> scopes_;
  std::uint64_t scope_ = 0;  // that of the last line
  std::atomic<std::uint64_t> last_number_ = 0;
  std::vector<Milestone> milestones_;
  std::string error_;
  std::atomic<bool> failed_ = false;
};

}  // namespace grundy
