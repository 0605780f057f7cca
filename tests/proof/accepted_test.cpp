// The checker accepts what the solver writes, however the solver is run.
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "grundy/engine/workers.hpp"
#include "grundy/generators/derived_graphs.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/solver/bounds.hpp"
#include "proof/proving.hpp"
#include "testing/test_graphs.hpp"

namespace grundy::testing {
namespace {

TEST_CASE("both numbers of all small graphs are proved") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (Vertex n = 0; n <= 6; ++n) {
    for (const Graph& graph : all_graphs(n)) {
      const int number = brute_force_number(graph, problem);
      std::vector<Proof> proofs{solver_proof(graph, {problem, Method::exact})};
      if (n > 0) proofs.push_back(rooted_proof(graph, problem));
      for (const Proof& proof : proofs) {
        require_accepted(graph, proof);
        REQUIRE(proof.upper == number);
      }
    }
  }
}

TEST_CASE("proofs of random graphs are accepted, and use every step and rule") {
  std::string all;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    Random random(seed);
    const Problem problem = seed % 2 == 0 ? Problem::grundy : Problem::partial;
    const Graph graph =
        with_twins(seed % 3 == 0 ? overlapping_cliques(16, 9, random) : seeded_graph(seed, 9, 16),
                   seed % 5, random);
    const int number = solve(graph, {problem, Method::exact}).best.upper;
    const SolveParams params{.problem = problem,
                             .method = seed % 7 < 2 ? Method::portfolio : Method::exact,
                             .memory_bytes = seed % 11 == 0 ? 0U : 1U << 24};
    std::vector<Proof> proofs{solver_proof(graph, params, {.threads = 1 << seed / 2 % 4})};
    if (graph.m() < 50) proofs.push_back(rooted_proof(graph, problem));
    for (const Proof& proof : proofs) {
      require_accepted(graph, proof);
      REQUIRE(proof.upper == number);
      all += proof.text;
    }
  }
  for (const char* part : {"\ntwin ", "\ncap ", "\nclique ", "\nclass ", "q(", "l(", "c(", "u(",
                           " s\n", "k(", "m)", "f()", "f(1"}) {
    INFO(part);
    REQUIRE(all.find(part) != std::string::npos);
  }
}

TEST_CASE("the checker confirms each use of the look-ahead") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Graph graph = overlapping_cliques(40, 20 + static_cast<int>(seed % 8), random);
    require_accepted(graph, rooted_proof(graph, Problem::grundy));
  }
}

TEST_CASE("a rule that the format lacks gives way to the search") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const Method method = GENERATE(Method::exact, Method::portfolio);
  Random random(1);
  for (const Graph& graph :
       {complete_multipartite_graph(4, 4), complement_graph(path_graph(17)), gnm(40, 22, random),
        with_twins(binomial_tree(5), 6, random), with_twins(cycle_graph(7), 10, random)}) {
    const Proof proof = solver_proof(graph, {problem, method}, {.threads = 2});
    require_accepted(graph, proof);
    REQUIRE(proof.upper == solve(graph, {problem, method}).best.upper);
  }
}

TEST_CASE("with k, the proof shows the bound that was reached") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  Random random(3);
  const Graph graph = gnp(18, 0.3, random);
  const int number = solve(graph, {problem}).best.upper;
  for (int k = 0; k <= 20; ++k) {
    const Proof proof = solver_proof(graph, {problem, Method::portfolio, k});
    require_accepted(graph, proof);
    REQUIRE((proof.upper < k) == (number < k));
  }
}

TEST_CASE("a search that is stopped at any moment leaves a proof of its bound") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const Method method = GENERATE(Method::exact, Method::portfolio, Method::local_search);
  Random random(1);
  // Bitsets of one, two and four words, and adjacency lists.
  for (const Graph& graph : {gnp(36, 0.5, random), gnp(70, 0.9, random), gnm(200, 600, random),
                             with_twins(overlapping_cliques(300, 250, random), 40, random)}) {
    for (const double seconds : {0.0, 1e-4, 1e-3, 0.02}) {
      const Budget budget(seconds);
      require_accepted(graph, solver_proof(graph, {problem, method}, {2, &budget}));
    }
  }
}

TEST_CASE("threads that share a prover's memo and resume in slices write one proof") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const bool rooted = GENERATE(false, true);
  constexpr int kThreads = 4;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Random random(seed);
    const Vertex n = rooted ? 17 : 23;
    Graph graph;
    int number = 0;
    while (number == stair_factor(graph)) {
      graph = with_twins(gnp(n, 0.35, random), seed % 3, random);
      number = solve(graph, {problem, Method::exact}).best.upper;
    }
    const auto prove = [&](ProofLog& log) {
      Incumbent incumbent(graph.n());
      Kernel kernel(graph, problem, incumbent, Budget::unlimited(), &log);
      const std::size_t bytes = seed % 2 == 0 ? 1 << 17 : 1 << 22;
      const ProverFactory make = rooted ? exact::rooted_provers(kernel, bytes).roots
                                        : exact::top_down_provers(kernel, bytes);
      run_workers(kThreads, [&](int index) {
        const std::unique_ptr<Prover> prover = make(index);
        for (double slice = 1e-5;
             prover->decide({number + 1, Budget(slice)}).verdict == Verdict::open;) {
          slice *= 1.5;
        }
      });
      return number;
    };
    require_accepted(graph, proof_by(graph, problem, prove));
  }
}

}  // namespace
}  // namespace grundy::testing
