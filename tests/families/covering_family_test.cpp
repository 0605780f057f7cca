#include "grundy/families/covering_family.hpp"

#include <algorithm>

#include "grundy/generators/random_graphs.hpp"
#include "grundy/graph/degeneracy.hpp"
#include "grundy/graph/subgraph.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/subsets.hpp"

namespace grundy {
namespace {

// Gives the family's size.
std::uint64_t check_covering(const Graph& graph, int s) {
  const std::vector<Vertex> position = degeneracy(graph).position;
  std::vector<Edge> later;
  for (Vertex v = 0; v < graph.n(); ++v) {
    for (const Vertex u : graph.neighbors(v)) {
      if (position[u] > position[v]) later.emplace_back(v, u);
    }
  }
  CoveringFamily family;
  family.assign(graph.n(), later, s);
  BitRows members(family.size(), graph.n());
  CoveringFamily::Scratch scratch;
  bool independent_subsets = true;
  for (std::uint64_t index = 0; index < family.size(); ++index) {
    const Bits member = members[index];
    family.member(index, scratch, member);
    independent_subsets &= next_bit(member, graph.n()) == kNoBit;
    for (const auto& [v, u] : later)
      independent_subsets &= !has_bit(member, v) || !has_bit(member, u);
  }
  int uncovered = 0;
  testing::for_each_subset(graph.n(), s, [&](const std::vector<Vertex>& set) {
    if (induced_subgraph(graph, set).m() > 0) return;
    bool held = false;
    for (std::size_t index = 0; index < members.size() && !held; ++index)
      held = std::ranges::all_of(set, [&](Vertex v) { return has_bit(members[index], v); });
    uncovered += held ? 0 : 1;
  });
  REQUIRE(independent_subsets);
  REQUIRE(uncovered == 0);
  return family.size();
}

}  // namespace

TEST_CASE("a covering family holds every small independent set") {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    INFO("seed " << seed);
    check_covering(testing::seeded_graph(seed, 0, 11), static_cast<int>(seed % 4) + 1);
  }
}

TEST_CASE("so does one that hashes, with fewer members than there are subsets") {
  Random random(1);
  const Graph tree = random_tree(130, random);
  CHECK(check_covering(tree, 2) < 1000);
  const Graph sparse = random_degenerate(600, 3, random);
  CHECK(check_covering(sparse, 1) < 150);
}

}  // namespace grundy
