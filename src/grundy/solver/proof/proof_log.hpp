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
#include <vector>

#include "grundy/certificate/problem.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// The trees of bounds that need no search.
inline constexpr std::string_view kByStair = "s";
inline constexpr std::string_view kByCaps = "q(;x)";

class ProofLog {
 public:
  struct Summary {
    std::optional<int> upper;  // what the file shows, if it is a valid proof
    std::uint64_t bytes = 0;
    std::string error;  // why writing stopped, if it did
  };

  // Throws InputError where the file cannot be opened.
  ProofLog(std::string path, const Graph& graph, Problem problem);
  ~ProofLog();
  ProofLog(const ProofLog&) = delete;
  ProofLog& operator=(const ProofLog&) = delete;

  void twin(Vertex before, Vertex v);
  void cap(Vertex v, int cap, std::string_view tree);

  // Ignored unless it is the best so far.
  void bound(int upper, std::string_view tree);

  // `kind` is "clique" or "class". Gives the lemma's number.
  std::uint64_t lemma(std::string_view kind, std::string_view position, std::string_view tree);

  // After a failed write nothing more is written.
  bool failed() const { return failed_.load(std::memory_order_relaxed); }

  // Ends the proof at its last bound that is whole on the disk.
  Summary close();

 private:
  struct Milestone {
    int upper = 0;
    std::uint64_t bytes = 0;
  };

  void add_line(std::string_view head, std::string_view tree);
  void reach(int upper);
  bool write(std::string_view text);
  void fail();

  std::string path_;
  int file_;
  std::mutex mutex_;
  std::string pending_;
  std::uint64_t bytes_ = 0;
  std::uint64_t lemmas_ = 0;
  std::vector<Milestone> milestones_;
  std::string error_;
  std::atomic<bool> failed_ = false;
};

}  // namespace grundy
