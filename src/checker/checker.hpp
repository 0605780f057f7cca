// Checks a proof of an upper bound on Γ or ∂Γ. docs/proofs.md defines the format and every term.
#pragma once

#include <cstdint>
#include <functional>
#include <istream>
#include <string>
#include <utility>
#include <vector>

namespace grundy_check {

using Edge = std::pair<std::uint32_t, std::uint32_t>;  // ends from 0; loops and repeats are dropped
inline constexpr int most_vertices = 1'000'000'000;    // so that 2(n + 1) is an int

struct Result {
  // unreadable: a read error, a later version, too many vertices or an edge outside the graph.
  enum class Status { verified, refused, unreadable, stopped };
  Status status = Status::refused;
  bool partial = false;    // the problem that the first line names
  std::int64_t bound = 0;  // where verified
  std::string reason;      // otherwise, as "LINE:COLUMN: why", with no raw bytes of the proof

  const char* problem() const { return partial ? "partial" : "grundy"; }
};
using Status = Result::Status;

// `stop`, if set, is asked every few milliseconds; true ends the check. Throws only std::bad_alloc.
Result check_proof(std::uint32_t n, const std::vector<Edge>& edges, std::istream& proof,
                   const std::function<bool()>& stop = {});

// The same for the next of several proofs in a file, one for each graph of a stream.
class Tokens;
Result check_next_proof(std::uint32_t n, const std::vector<Edge>& edges, Tokens& in, bool last);

}  // namespace grundy_check
