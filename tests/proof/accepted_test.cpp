// The checker accepts what the solver writes, however the solver is run.
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <initializer_list>
#include <memory>
#include <string>
#include <vector>

#include <fcntl.h>
#include <unistd.h>

#include "checker/tokens.hpp"
#include "grundy/engine/workers.hpp"
#include "grundy/generators/derived_graphs.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/solver/bounds.hpp"
#include "proof/proving.hpp"
#include "solver/composed_graphs.hpp"
#include "testing/test_graphs.hpp"

namespace grundy::testing {
namespace {

void require_parts(const std::string& text, std::initializer_list<const char*> parts) {
  for (const char* part : parts) {
    INFO(part);
    REQUIRE(text.find(part) != std::string::npos);
  }
}

TEST_CASE("both numbers of all small graphs are proved") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (Vertex n = 0; n <= 6; ++n) {
    for (const Graph& graph : all_graphs(n)) {
      const int number = brute_force_number(graph, problem);
      std::vector<Written> proofs{solver_proof(graph, {problem, Method::exact})};
      if (n > 0) {
        proofs.push_back(rooted_proof(graph, problem));
        proofs.push_back(bit_proof(graph, problem, false));
        if (problem == Problem::grundy) proofs.push_back(bit_proof(graph, problem, true));
        if (!has_triangle(complement_graph(graph)))
          proofs.push_back(matching_proof(graph, problem));
      }
      for (const Written& proof : proofs) {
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
    std::vector<Written> proofs{solver_proof(graph, params, {.threads = 1 << seed / 2 % 4})};
    if (graph.m() < 50) proofs.push_back(rooted_proof(graph, problem));
    for (const Written& proof : proofs) {
      require_accepted(graph, proof);
      REQUIRE(proof.upper == number);
      all += proof.text;
    }
  }
  require_parts(all, {"\ntwin ", "\ncap ", "\nclique ", "\nclass ", "q(", "l(", "c(", "u(", " s\n",
                      "k(", "n(", "m)", "f()", "f(1"});
}

TEST_CASE("the checker confirms each use of the look-ahead") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Graph graph = overlapping_cliques(40, 20 + static_cast<int>(seed % 8), random);
    require_accepted(graph, rooted_proof(graph, Problem::grundy));
  }
}

TEST_CASE("the checker follows peeling, and states that are images of others") {
  std::string from_the_top;
  std::string peeled;
  for (std::uint64_t seed = 0; seed < 90; ++seed) {
    Random random(seed);
    const Problem problem = seed % 3 == 0 ? Problem::partial : Problem::grundy;
    const Graph graph = symmetric_graph(10 + seed % 9, random);
    const Written proof = bit_proof(graph, problem, seed % 3 == 1);
    require_accepted(graph, proof);
    REQUIRE(proof.upper == solve(graph, {problem, Method::exact}).best.upper);
    (seed % 3 == 1 ? peeled : from_the_top) += proof.text;
  }
  require_parts(from_the_top, {"\nstart ", "i(", "n("});
  require_parts(peeled, {"\npeel ", "\nrest ", "b(", "d(", "i(", "n("});
}

TEST_CASE("the checker follows the search for matchings") {
  std::string all;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Random random(seed);
    const Graph graph = complement_graph(random_triangle_free(7 + seed % 24, random));
    const Written proof = matching_proof(graph, seed % 2 == 0 ? Problem::grundy : Problem::partial);
    require_accepted(graph, proof);
    all += proof.text;
  }
  require_parts(all, {"\nmatch ", ")b", ")r", "d(;)"});
}

TEST_CASE("what the structure settles is proved, with any question and on any threads") {
  std::string all;
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    Random random(seed);
    const Problem problem = seed % 3 == 0 ? Problem::partial : Problem::grundy;
    const Vertex n = problem == Problem::partial ? 8 + seed % 7 : 10 + seed % 50;
    const Graph graph = with_twins(
        seed % 5 == 0 ? random_forest(n, random) : composed_graph(n, 2 + seed % 11, random),
        seed % 4 * 3, random);
    const int number = solve(graph, {problem, Method::exact}).best.upper;
    SolveParams params{problem, seed % 7 < 2 ? Method::portfolio : Method::exact};
    if (seed % 8 == 1) params.k = number + 1;
    const Written proof = solver_proof(graph, params, {.threads = 1 + static_cast<int>(seed % 2)});
    require_accepted(graph, proof);
    REQUIRE(proof.upper == number);
    all += proof.text;
  }
  require_parts(all, {"\nsplit ", "\nparts ", "\npart ", "\nin ", "\nforget ", "\narcs ", "\ndrop ",
                      "\nmatch ", " t\n"});
}

TEST_CASE("a file takes the proofs of several graphs, and each is cut back by itself") {
  const auto path = std::filesystem::temp_directory_path() / ("proofs-" + std::to_string(getpid()));
  const std::vector graphs{cycle_graph(5), Graph(), complete_graph(4)};
  const int open_file = creat(path.c_str(), 0600);
  for (const Graph& graph : graphs) {
    ProofLog log(path, graph, Problem::grundy, open_file);
    solve(graph, {.proof = &log});
    Proof(&log).step("no step", std::string(100'000, 'x'));
    log.close();
  }
  close(open_file);
  std::ifstream file(path);
  std::filesystem::remove(path);
  grundy_check::Tokens in(file);
  std::vector<std::int64_t> bounds;
  for (const Graph& graph : graphs) {
    const auto result = check_next_proof(graph.n(), graph.edges(), in, &graph == &graphs.back());
    REQUIRE(result.reason.empty());
    bounds.push_back(result.bound);
  }
  REQUIRE(bounds == std::vector<std::int64_t>{3, 0, 4});
}

TEST_CASE("with k, the proof shows the bound that was reached") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  Random random(3);
  const Graph graph = gnp(18, 0.3, random);
  const int number = solve(graph, {problem}).best.upper;
  for (int k = 0; k <= 20; ++k) {
    const Written proof = solver_proof(graph, {problem, Method::portfolio, k});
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
  const int search = GENERATE(0, 1, 2);
  const bool rooted = search == 0;
  const auto on_bits =
      search == 2 && problem == Problem::grundy ? exact::peeling_provers : exact::top_down_provers;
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
      const ProverFactory make =
          rooted ? exact::rooted_provers(kernel, bytes).roots
                 : on_bits(kernel, bytes, seed < 3 ? exact::Forms::always : exact::Forms::never);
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
