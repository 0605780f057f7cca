// Request in, checked record out.
#pragma once

#include <functional>
#include <string>

#include "grundy/catalog/algorithm.hpp"
#include "grundy/catalog/json.hpp"
#include "grundy/catalog/request.hpp"
#include "grundy/engine/budget.hpp"
#include "grundy/graph/instance.hpp"

namespace grundy {

// The version of the record format.
inline constexpr int kRecordSchema = 1;

// All optional.
struct RunHooks {
  std::function<void(const std::string& message)> warn;
  std::function<void(double size_log10)> announce;
  std::function<void(double share)> progress;
  std::function<void(int lower, int upper)> bounds;

  // A replayed record of the bounds so far, for a caller that may lose the run. Rationed, so that
  // making them takes a small share of the time.
  std::function<void(const Json& record)> checkpoint;

  // The file for the proof, which a request for one needs. It is whole once the run has returned,
  // if the record has `proof_bytes`.
  std::string proof_path;

  // Ends the run early, as its time limit would.
  const Budget* budget = nullptr;

  // proof_path as a descriptor, if the caller keeps it open for the proofs of a stream.
  int proof_file = -1;
};

// Runs the request under its time limit and replays the certificate. Exhausted memory gives a
// record with that status. Throws InputError where the request does not suit the instance, and
// std::logic_error where the replay refutes the algorithm. `peak_memory_mb` is the process's peak.
Json run_request(const Instance& instance, const Request& request, const RunHooks& hooks = {});

// The same with `run` in place of the request's algorithm.
Json run_request(const Instance& instance, const Request& request, const RunHooks& hooks,
                 Runner* run);

// The start of every record: schema, version, the options, n and m.
Json record_head(const Graph& graph, const Request& request);

}  // namespace grundy
