#include "grundy/certificate/support.hpp"

#include <algorithm>
#include <numeric>

#include "grundy/certificate/replay.hpp"
#include "grundy/certificate/witness.hpp"
#include "grundy/graph/subgraph.hpp"
#include "grundy/graph/traversal.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy {

TEST_CASE("the support of any order is a witness with the order's colours") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    INFO("seed " << seed);
    const Graph graph = testing::seeded_graph(seed, 0, 30);
    std::vector<Vertex> order(graph.n());
    std::iota(order.rbegin(), order.rend(), 0);
    const Support support = support_of(graph, order, problem);
    Witness witness;
    for (const auto& color_class : support) {
      const std::size_t below = witness.classes.size();
      witness.classes.emplace_back();
      REQUIRE(color_class.front().dominator);
      if (problem == Problem::partial) REQUIRE(color_class.size() <= support.size() - below);
      for (const auto& member : color_class) {
        witness.classes.back().push_back(member.vertex);
        REQUIRE(member.supporters.size() == (member.dominator ? below : 0));
        for (std::size_t lower = 0; lower < member.supporters.size(); ++lower) {
          REQUIRE(graph.has_edge(member.vertex, member.supporters[lower]));
          REQUIRE(std::ranges::count(witness.classes[lower], member.supporters[lower]) == 1);
        }
      }
    }
    REQUIRE(is_witness(graph, witness, problem));
    REQUIRE(witness.colors() == replay(graph, order, problem));
  }
}

TEST_CASE("the support of a connected order is a connected order with the same colours") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    INFO("seed " << seed);
    const Graph graph = testing::seeded_graph(seed, 0, 30);
    std::vector<Vertex> order = seed % 2 ? depth_first_order(graph) : breadth_first_order(graph);
    const int colors = replay(graph, order, Problem::connected);
    Witness witness;
    int starts = 0;
    for (const auto& color_class : support_of(graph, order, Problem::connected)) {
      witness.classes.emplace_back();
      for (const auto& member : color_class) {
        witness.classes.back().push_back(member.vertex);
        if (member.reached_from) REQUIRE(graph.has_edge(member.vertex, *member.reached_from));
        starts += member.supporters.empty() && !member.reached_from;
      }
    }
    REQUIRE((is_witness(graph, witness, Problem::grundy) && witness.colors() == colors));
    REQUIRE(starts == std::min(colors, 1));
    const std::vector<Vertex> members = members_of(witness);
    std::erase_if(order, [&](Vertex v) { return std::ranges::count(members, v) == 0; });
    const Graph kept = induced_subgraph(graph, order);
    std::iota(order.begin(), order.end(), 0);
    REQUIRE(replay(kept, order, Problem::connected) == colors);
  }
}

TEST_CASE("the support shares a neighbour where it can") {
  // A triangle 2-3-4, with a leaf at 3 and at 4 that would each support one of them.
  const Graph graph(5, {{2, 3}, {2, 4}, {3, 4}, {0, 3}, {1, 4}});
  const Support support = support_of(graph, std::vector<Vertex>{0, 1, 2, 3, 4}, Problem::grundy);
  REQUIRE(support.size() == 3);
  REQUIRE(support[0].size() == 1);
  CHECK(support[0][0].vertex == 2);
}

}  // namespace grundy
