// Each prover by itself, since in a portfolio the fastest hides the others' faults.
#include "grundy/solver/exact/provers.hpp"

#include <algorithm>
#include <thread>
#include <vector>

#include "grundy/engine/workers.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/solver/sat/sat_prover.hpp"
#include "solver/composed_graphs.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/test_graphs.hpp"

namespace grundy {
namespace {

enum class Kind { peeling, top_down, rooted, shaving, sat };

std::vector<Kind> kinds_for(Problem problem) {
  if (problem == Problem::partial) return {Kind::top_down, Kind::rooted, Kind::sat};
  return {Kind::peeling, Kind::top_down, Kind::rooted, Kind::shaving, Kind::sat};
}

struct Setting {
  int threads = 1;
  std::size_t memo_bytes = 1 << 22;
  double first_slice = Budget::kForever;  // doubles until there is a verdict
  std::size_t sat_bytes = 1 << 28;
  exact::Forms forms = exact::Forms::where_they_pay;
};

ProverFactory factory_of(Kind kind, Kernel& kernel, const Setting& setting) {
  if (kind == Kind::peeling)
    return exact::peeling_provers(kernel, setting.memo_bytes, setting.forms);
  if (kind == Kind::top_down)
    return exact::top_down_provers(kernel, setting.memo_bytes, setting.forms);
  if (kind == Kind::sat) return sat::sat_provers(kernel, 1, setting.sat_bytes, setting.threads);
  const auto both = exact::rooted_provers(kernel, setting.memo_bytes);
  return kind == Kind::rooted ? both.roots : both.shaving;
}

// Asks for falling k until the answer is yes. Every thread must reach the same verdicts.
int number_by(Kind kind, const Graph& graph, Problem problem, const Setting& setting = {}) {
  INFO("prover " << static_cast<int>(kind) << " on " << testing::describe(graph));
  Incumbent incumbent(graph.n());
  Kernel kernel(graph, problem, incumbent, Budget::unlimited());
  const ProverFactory make = factory_of(kind, kernel, setting);
  std::vector<std::unique_ptr<Prover>> provers(setting.threads);
  for (int i = 0; i < setting.threads; ++i) provers[i] = make(i);
  for (int k = static_cast<int>(graph.max_degree()) + 2; k > 0; --k) {
    std::vector<Answer> answers(setting.threads);
    run_workers(setting.threads, [&](int i) {
      for (double slice = setting.first_slice; answers[i].verdict == Verdict::open; slice *= 2) {
        answers[i] = provers[i]->decide({k, Budget(slice)});
      }
    });
    const bool yes = answers[0].verdict == Verdict::yes;
    const auto agrees = [&](const Answer& answer) {
      if (!yes) return answer.verdict == Verdict::no;
      return answer.witness.colors() >= k && is_witness(graph, answer.witness, problem);
    };
    REQUIRE(std::ranges::all_of(answers, agrees));
    if (yes) return k;
  }
  return 0;
}

TEST_CASE("each prover agrees with brute force") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  std::vector<Graph> graphs;
  for (Vertex n = 1; n <= 6; ++n) {
    graphs.insert(graphs.end(), testing::all_graphs(n).begin(), testing::all_graphs(n).end());
  }
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    graphs.push_back(testing::seeded_graph(seed, 7, 8));
  }
  for (const Graph& graph : graphs) {
    const int number = testing::brute_force_number(graph, problem);
    for (const Kind kind : kinds_for(problem)) REQUIRE(number_by(kind, graph, problem) == number);
  }
}

TEST_CASE("the exact provers agree on graphs with twins, however they are run") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  const std::vector<Setting> settings{{}, {2}, {8}, {1, 0}, {2, 1 << 17}, {2, 1 << 22, 1e-5}};
  for (std::uint64_t seed = 0; seed < 48; ++seed) {
    Random random(seed);
    const Graph graph = testing::with_twins(testing::seeded_graph(seed, 10, 13), seed % 5, random);
    const int number = number_by(Kind::top_down, graph, problem);
    for (const Kind kind : kinds_for(problem)) {
      if (kind == Kind::sat) continue;
      REQUIRE(number_by(kind, graph, problem, settings[seed % settings.size()]) == number);
    }
  }
}

TEST_CASE("canonical forms lose no witness") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  std::vector<Graph> graphs = testing::all_graphs(6);
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    graphs.push_back(testing::symmetric_graph(9 + seed % 8, random));
  }
  for (const Graph& graph : graphs) {
    const int number = number_by(Kind::top_down, graph, problem, {.forms = exact::Forms::never});
    const Setting setting{.threads = 1 + static_cast<int>(graph.m() % 2),
                          .first_slice = 1e-4,
                          .forms = exact::Forms::always};
    REQUIRE(number_by(Kind::top_down, graph, problem, setting) == number);
    if (problem == Problem::partial) continue;
    REQUIRE(number_by(Kind::peeling, graph, problem, setting) == number);
  }
}

TEST_CASE("canonical forms save most of the work on a Kneser graph, and none is taken in vain") {
  const auto nodes = [](const Graph& graph, int k, exact::Forms forms) {
    Incumbent incumbent(graph.n());
    const Kernel kernel(graph, Problem::partial, incumbent, Budget::unlimited());
    const Answer answer =
        exact::top_down_provers(kernel, 1 << 24, forms)(0)->decide({k, Budget::unlimited()});
    REQUIRE(answer.verdict == Verdict::no);
    return answer.work;
  };
  REQUIRE(nodes(kneser_graph(7, 2), 10, exact::Forms::where_they_pay) < 1'000'000);
  Random random(1);
  const Graph plain = gnp(20, 0.5, random);
  const int k = number_by(Kind::top_down, plain, Problem::partial) + 1;
  REQUIRE(nodes(plain, k, exact::Forms::where_they_pay) == nodes(plain, k, exact::Forms::never));
}

TEST_CASE("looking ahead loses no witness where dense spots overlap") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Graph graph = testing::overlapping_cliques(20, 9, random);
    const int number = number_by(Kind::peeling, graph, Problem::grundy);
    REQUIRE(number_by(Kind::rooted, graph, Problem::grundy) == number);
    REQUIRE(number_by(Kind::shaving, graph, Problem::grundy) == number);
  }
}

TEST_CASE("the provers agree on bitsets of several words") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (const Vertex n : {64, 65, 129, 256}) {
    // A small random graph beside a matching, whose vertices come first in the search.
    Random random(n);
    std::vector<Edge> edges = gnp(10 + n % 2, 0.35, random).edges();
    for (Vertex v = 10 + n % 2; v < n; v += 2) edges.emplace_back(v, v + 1);
    const Graph graph(n, edges);
    const int number = number_by(Kind::sat, graph, problem);
    for (const Kind kind : kinds_for(problem)) REQUIRE(number_by(kind, graph, problem) == number);
  }
}

TEST_CASE("the rooted provers agree with sat on sparse graphs, and sat with itself in batches") {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Random random(seed);
    const Graph graph = testing::with_twins(gnm(400, 330, random), 40, random);
    const int number = number_by(Kind::sat, graph, Problem::grundy, {.first_slice = 1e-4});
    REQUIRE(number_by(Kind::rooted, graph, Problem::grundy, {2}) == number);
    REQUIRE(number_by(Kind::shaving, graph, Problem::grundy, {2}) == number);
    REQUIRE(number_by(Kind::sat, graph, Problem::grundy, {.sat_bytes = 1 << 20}) == number);
  }
}

TEST_CASE("a prover without time never says no to a true question") {
  Random random(1);
  const Graph graph = gnp(40, 0.5, random);
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (const Kind kind : kinds_for(problem)) {
    Incumbent incumbent(graph.n());
    Kernel kernel(graph, problem, incumbent, Budget::unlimited());
    const auto prover = factory_of(kind, kernel, {})(0);
    for (int attempt = 0; attempt < 50; ++attempt) {
      const int k = classes_of(extend(graph, {})).colors();
      REQUIRE(prover->decide({k, Budget(attempt * 1e-6)}).verdict != Verdict::no);
    }
  }
}

}  // namespace
TEST_CASE("a prover stays right while another thread lowers the caps under it") {
  // Triangles, of which only the first keeps its caps.
  constexpr Vertex kVertices = 1500;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < kVertices; ++v) edges.emplace_back(v, v / 3 * 3 + (v + 1) % 3);
  const Graph graph(kVertices, edges);
  const Kind kind = GENERATE(Kind::rooted, Kind::shaving, Kind::sat);
  for (int round = 0; round < 20; ++round) {
    Incumbent incumbent(graph.n());
    Kernel kernel(graph, Problem::grundy, incumbent, Budget::unlimited());
    const auto prover = factory_of(kind, kernel, {})(0);
    std::atomic<bool> started = false;
    const std::jthread other([&] {
      for (Vertex v = kVertices - 1; v >= 3; --v) {
        kernel.lower_cap(v, 2);
        started = true;
        for (const Stopwatch pause; pause.seconds() < 1e-6;) {
        }
      }
    });
    while (!started) std::this_thread::yield();
    REQUIRE(prover->decide({3, Budget::unlimited()}).verdict == Verdict::yes);
  }
}

}  // namespace grundy
