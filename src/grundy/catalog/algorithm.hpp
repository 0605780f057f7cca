// The one table of algorithms. A new one takes its own files and a row in algorithm_table.cpp.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "grundy/catalog/json.hpp"
#include "grundy/catalog/request.hpp"
#include "grundy/certificate/witness.hpp"
#include "grundy/engine/execution.hpp"
#include "grundy/graph/instance.hpp"

namespace grundy {

enum class Status { ok, timeout, out_of_memory, error };

struct TrialCounts {
  std::uint64_t trials = 0;
  std::uint64_t successes = 0;
};

// What an algorithm claims. run_request replays the order, and derives `answer` and `lower`.
struct Outcome {
  std::optional<Certificate> certificate;
  std::optional<int> upper;  // proved; k - 1 for a "no"
  std::string decided_by;    // the stage that gave the witness or the proof
  Status status = Status::ok;
  std::optional<TrialCounts> counts;  // where trials ran
  std::string note;                   // what a reader should know about this result
  Json details = Json::object();      // further fields of the record
};

// What an algorithm can tell its caller while it runs. The functions are always set.
struct Listener {
  std::function<void(const std::string& message)> warn;

  // Better bounds. `certify` gives an order with `lower` colours, during this call only. One thread
  // at a time.
  std::function<void(int lower, int upper, const std::function<Certificate()>& certify)> improved;

  // Where an algorithm with the option `proof` writes it, if the request asks for one.
  std::string proof_path;
  int proof_file = -1;  // see RunHooks
};

using Runner = Outcome(const Instance&, const Request&, const Execution&, const Listener&);

struct Algorithm {
  std::string_view name;
  std::vector<Problem> problems;

  // Whose it is: "paper", "ours" (a variation on the paper's), "solver" or "baseline".
  std::string_view origin;

  // The algorithms for the same problem of whose random choices it enumerates some or all.
  std::vector<std::string_view> derandomizes;

  std::string_view help;
  std::vector<Task> tasks;

  // Its options beside problem, algorithm, k, threads, time_limit and memory_mb.
  std::vector<std::string_view> options;

  // What the option `without` can switch off in it.
  std::vector<Tuning> tunings;

  // For an algorithm that only decides "at least k?": the largest k it takes. It always gets a k
  // of at least 1, and run_request finds the number by raising k. 0 for a solver of the number.
  int largest_k = 0;

  Runner* run = nullptr;

  // It may never end by itself, so `solve` gives it a time limit unless trials are counted out.
  bool open_ended = false;
};

const std::vector<Algorithm>& algorithm_table();

// Null where the problem has no algorithm of that name.
const Algorithm* find_algorithm(std::string_view name, Problem problem);

// The row of a request that parse_request made.
const Algorithm& algorithm_of(const Request& request);

}  // namespace grundy
