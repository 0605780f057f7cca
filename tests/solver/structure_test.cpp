// The rules that use a graph's structure, each by itself: `solve` settles tiny graphs without them.
#include <algorithm>
#include <atomic>
#include <bit>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "composed_graphs.hpp"
#include "grundy/generators/derived_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/graph/degeneracy.hpp"
#include "grundy/graph/matching.hpp"
#include "grundy/graph/subgraph.hpp"
#include "grundy/solver/bounds.hpp"
#include "grundy/solver/exact/matching_search.hpp"
#include "grundy/solver/exact/provers.hpp"
#include "grundy/solver/exact/twin_search.hpp"
#include "grundy/solver/structure/forest.hpp"
#include "grundy/solver/structure/parts.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/test_graphs.hpp"

namespace grundy {
namespace {

using testing::composed_graph;

std::vector<Vertex> every_vertex(const Graph& graph) {
  std::vector<Vertex> all(graph.n());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

// Asks for falling k, in slices that double from `first_slice`.
int number_from(const ProverFactory& make, const Graph& graph, Problem problem,
                double first_slice = Budget::kForever) {
  const auto prover = make(0);
  for (int k = static_cast<int>(graph.max_degree()) + 2; k > 0; --k) {
    Answer answer;
    for (double slice = first_slice; answer.verdict == Verdict::open; slice *= 2) {
      answer = prover->decide({k, Budget(slice)});
    }
    if (answer.verdict == Verdict::no) continue;
    REQUIRE(answer.witness.colors() >= k);
    REQUIRE(is_witness(graph, answer.witness, problem));
    return k;
  }
  return 0;
}

// By brute force where that is quick, else by a search that knows none of the rules.
int plain_number(const Graph& graph, Problem problem) {
  if (graph.n() <= 7) return testing::brute_force_number(graph, problem);
  Incumbent incumbent(graph.n());
  const Kernel kernel(graph, problem, incumbent, Budget::unlimited());
  const auto provers =
      problem == Problem::grundy ? exact::peeling_provers : exact::top_down_provers;
  return number_from(provers(kernel, 1 << 22, exact::Forms::never), graph, problem);
}

std::vector<Graph> graphs_up_to(Vertex most) {
  std::vector<Graph> graphs;
  for (Vertex n = 1; n <= most; ++n) {
    graphs.insert(graphs.end(), testing::all_graphs(n).begin(), testing::all_graphs(n).end());
  }
  return graphs;
}

bool is_connected(const Graph& graph) {
  std::vector<Vertex> reached{0};
  for (std::size_t at = 0; at < reached.size(); ++at) {
    for (const Vertex u : graph.neighbors(reached[at])) {
      if (std::ranges::count(reached, u) == 0) reached.push_back(u);
    }
  }
  return reached.size() == graph.n();
}

TEST_CASE("a decomposition makes only true cuts, and leaves none") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Graph graph = composed_graph(1 + seed % 40, 1 + seed % 6, random);
    INFO(testing::describe(graph));
    std::vector<Vertex> vertices = every_vertex(graph);
    random.shuffle(vertices);
    vertices.resize(graph.n() - random.below(1 + graph.n() / 4));
    const Decomposition tree = decompose_into_parts(graph, vertices, problem);
    REQUIRE(std::ranges::is_permutation(tree.vertices, vertices));
    for (const Decomposition::Node& node : tree.nodes) {
      const Graph own = tree.subgraph(graph, node);
      REQUIRE(own.edges() == induced_subgraph(graph, tree.vertices_of(node)).edges());
      if (node.kind == Decomposition::Kind::part) {
        REQUIRE(is_connected(complement_graph(own)));
        const auto isolated = [&](Vertex v) { return own.n() > 1 && own.degree(v) == 0; };
        REQUIRE(std::ranges::none_of(every_vertex(own), isolated));
        REQUIRE((problem == Problem::partial || is_connected(own)));
        continue;
      }
      const Graph a = tree.subgraph(graph, tree.nodes[node.child]);
      const Graph b = tree.subgraph(graph, tree.nodes[node.child + 1]);
      const bool join = node.kind == Decomposition::Kind::join;
      REQUIRE(own.n() == a.n() + b.n());
      REQUIRE(own.m() == a.m() + b.m() + (join ? a.n() * b.n() : 0));
      REQUIRE((join || problem == Problem::grundy || a.m() == 0 || b.m() == 0));
    }
  }
}

TEST_CASE("the parts give the number, whatever is asked and however seldom they get on") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  std::vector<Graph> graphs = graphs_up_to(6);
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Random random(seed);
    graphs.push_back(composed_graph(8 + seed % 7, 6, random));
  }
  // Each call moves one bound by one, and knows nothing at or below its floor.
  std::atomic<int> calls = 0;
  const PartSolver step = [&](const Graph& part, const SolveParams& params, const Execution& run,
                              Incumbent& incumbent) {
    Witness best = solve(part, {problem, Method::exact}).best.witness;
    const int number = best.colors();
    do {
      if (++calls % 2 == 0 && number > params.floor) {
        const int colors = std::min(number, std::max(params.floor, incumbent.lower()) + 1);
        incumbent.offer_witness({{best.classes.begin(), best.classes.begin() + colors}}, "exact");
      } else {
        incumbent.offer_upper(std::max({number, params.floor, incumbent.upper() - 1}), "exact");
      }
    } while (!run.budget->exhausted() && run.budget->seconds_left() == Budget::kForever);
    return SolveProgress{};
  };
  for (const Graph& graph : graphs) {
    const int number = plain_number(graph, problem);
    const Decomposition tree = decompose_into_parts(graph, every_vertex(graph), problem);
    for (const int k : {0, number - 1, number, number + 1}) {
      INFO(testing::describe(graph) << " k = " << k);
      SolveParams params{problem};
      if (k > 0) params.k = k;
      Incumbent incumbent(graph.n());
      solve_in_parts(graph, tree, params, {.threads = 1 + static_cast<int>(graph.m() % 3)},
                     incumbent, step);
      REQUIRE(is_witness(graph, incumbent.snapshot().witness, problem));
      REQUIRE(incumbent.upper() >= number);
      REQUIRE(params.decided_by(incumbent.lower(), incumbent.upper()));
    }
  }
  REQUIRE(calls > 200);
}

TEST_CASE("the rule for forests gives Γ, and refuses every cycle") {
  std::vector<Graph> graphs = graphs_up_to(6);
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    graphs.push_back(testing::random_forest(7 + seed % 20, random));
  }
  for (const Graph& graph : graphs) {
    INFO(testing::describe(graph));
    std::vector<Vertex> vertices = every_vertex(graph);
    if (graph.m() % 3 == 0) vertices.pop_back();
    const Graph own = induced_subgraph(graph, vertices);
    const auto witness = forest_witness(graph, vertices);
    REQUIRE(witness.has_value() == (degeneracy(own).d <= 1));
    if (!witness) continue;
    REQUIRE(is_witness(own, *witness, Problem::grundy));
    REQUIRE(witness->colors() == plain_number(own, Problem::grundy));
  }
}

int most_disjoint_edges(const Graph& graph, std::uint32_t among) {
  if (among == 0) return 0;
  const auto v = static_cast<Vertex>(std::countr_zero(among));
  among &= among - 1;
  int most = most_disjoint_edges(graph, among);
  for (const Vertex u : graph.neighbors(v)) {
    if ((among >> u & 1) == 0) continue;
    most = std::max(most, 1 + most_disjoint_edges(graph, among & ~(1U << u)));
  }
  return most;
}

TEST_CASE("the largest matching is one, and none is larger") {
  for (std::uint64_t seed = 0; seed < 800; ++seed) {
    Random random(seed);
    const Graph graph = gnm(10 + seed % 7, 12 + seed % 13, random);
    INFO(testing::describe(graph));
    const std::vector<Vertex> mate = largest_matching(graph);
    int edges = 0;
    for (Vertex v = 0; v < graph.n(); ++v) {
      REQUIRE((mate[mate[v]] == v && (mate[v] == v || graph.has_edge(v, mate[v]))));
      edges += v < mate[v] ? 1 : 0;
    }
    REQUIRE(edges == most_disjoint_edges(graph, (1U << graph.n()) - 1));
  }
}

TEST_CASE("matchings give both numbers of just the graphs without three independent vertices") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  std::vector<Graph> graphs = graphs_up_to(6);
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    graphs.push_back(complement_graph(testing::random_triangle_free(7 + seed % 14, random)));
  }
  for (const Graph& graph : graphs) {
    INFO(testing::describe(graph));
    const auto make = exact::matching_provers(graph, every_vertex(graph), Budget::unlimited());
    REQUIRE(make.has_value() != testing::has_triangle(complement_graph(graph)));
    if (make) REQUIRE(number_from(*make, graph, problem, 1e-7) == plain_number(graph, problem));
  }
}

TEST_CASE("the search over sets of twins gives ∂Γ, and their bound holds") {
  std::vector<Graph> graphs = graphs_up_to(6);
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    graphs.push_back(testing::with_twins(testing::seeded_graph(seed, 4, 8), 1 + seed % 9, random));
  }
  for (const Graph& graph : graphs) {
    INFO(testing::describe(graph));
    const int number = plain_number(graph, Problem::partial);
    Incumbent incumbent(graph.n());
    const Kernel kernel(graph, Problem::partial, incumbent, Budget::unlimited());
    REQUIRE(stair_factor(graph, kernel.first_twins(), Budget::unlimited()) >= number);
    const auto make = exact::twin_provers(graph, kernel.twin_sets(), 1 << 24);
    REQUIRE(number_from(make, graph, Problem::partial, 1e-5) == number);
  }
}

}  // namespace
}  // namespace grundy
