// Writes the solver's proofs into strings, and gives them to the checker.
#pragma once

#include <filesystem>
#include <fstream>
#include <numeric>
#include <sstream>
#include <string>
#include <vector>

#include <unistd.h>

#include "checker/checker.hpp"
#include "grundy/solver/exact/matching_search.hpp"
#include "grundy/solver/exact/provers.hpp"
#include "grundy/solver/solve.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {

struct Written {
  std::string text;
  int upper = 0;  // what the solver claims
};

// `prove` writes to the log that it is given, and gives its bound.
template <class Prove>
Written proof_by(const Graph& graph, Problem problem, const Prove& prove) {
  const auto path =
      std::filesystem::temp_directory_path() / ("grundy-test-proof-" + std::to_string(getpid()));
  ProofLog log(path, graph, problem);
  const int upper = prove(log);
  const ProofLog::Summary summary = log.close();
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  std::filesystem::remove(path);
  REQUIRE(summary.upper == upper);
  REQUIRE(summary.bytes == text.str().size());
  return {text.str(), upper};
}

inline Written solver_proof(const Graph& graph, SolveParams params,
                            const Execution& execution = {}) {
  return proof_by(graph, params.problem, [&](ProofLog& log) {
    params.proof = &log;
    return solve(graph, params, execution).best.upper;
  });
}

// By the rooted search alone, which the solver uses only on larger graphs.
inline Written rooted_proof(const Graph& graph, Problem problem) {
  return proof_by(graph, problem, [&](ProofLog& log) {
    Incumbent incumbent(graph.n());
    Kernel kernel(graph, problem, incumbent, Budget::unlimited(), &log);
    const auto provers = exact::rooted_provers(kernel, 1 << 20);
    const auto prover = (problem == Problem::grundy ? provers.shaving : provers.roots)(0);
    int k = incumbent.upper();
    while (prover->decide({k, Budget::unlimited()}).verdict == Verdict::no) --k;
    return k;
  });
}

// By one search on bitsets, which takes the canonical form of every state.
inline Written bit_proof(const Graph& graph, Problem problem, bool peels) {
  return proof_by(graph, problem, [&](ProofLog& log) {
    Incumbent incumbent(graph.n());
    const Kernel kernel(graph, problem, incumbent, Budget::unlimited(), &log);
    const auto prover = (peels ? exact::peeling_provers : exact::top_down_provers)(
        kernel, 1 << 22, exact::Forms::always)(0);
    int k = incumbent.upper();
    while (prover->decide({k, Budget::unlimited()}).verdict == Verdict::no) --k;
    return k;
  });
}

// By the search for matchings, which gives up and starts again on the way.
inline Written matching_proof(const Graph& graph, Problem problem) {
  return proof_by(graph, problem, [&](ProofLog& log) {
    std::vector<Vertex> all(graph.n());
    std::iota(all.begin(), all.end(), 0);
    const auto prover = exact::matching_provers(graph, all, Budget::unlimited(), &log).value()(0);
    int k = static_cast<int>(graph.n());
    for (; prover->decide({k, Budget::unlimited()}).verdict == Verdict::no; --k) {
      if (k > 2 && prover->decide({1, Budget(0)}).verdict == Verdict::no) FAIL();
    }
    return k;
  });
}

inline grundy_check::Result check(const Graph& graph, const std::string& proof) {
  std::istringstream stream(proof);
  return grundy_check::check_proof(graph.n(), graph.edges(), stream);
}

inline void require_accepted(const Graph& graph, const Written& proof) {
  const grundy_check::Result result = check(graph, proof.text);
  INFO(describe(graph) << "\n" << result.reason);
  REQUIRE(result.status == grundy_check::Result::Status::verified);
  REQUIRE(result.bound == proof.upper);
}

}  // namespace grundy::testing
