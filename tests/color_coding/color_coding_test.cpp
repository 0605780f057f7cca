#include <cmath>
#include <set>

#include "grundy/color_coding/passes.hpp"
#include "grundy/color_coding/universal_colorings.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"
#include "testing/colorings.hpp"
#include "testing/instruction_sets.hpp"
#include "testing/subsets.hpp"

namespace grundy {
namespace {

// With two copies of the law, vertices share no plane.
ColorLaws one_law(const std::vector<std::uint64_t>& weights, std::uint64_t whole,
                  std::size_t copies = 1) {
  const ColorLaw law(weights, whole);
  return {std::vector(copies, law), std::vector<std::uint32_t>(30000), law.digits};
}

bool within_five_sigma(double count, double trials, double chance) {
  return std::abs(count - trials * chance) <= 5 * std::sqrt(trials * chance * (1 - chance));
}

}  // namespace

TEST_CASE("colours have their exact probabilities, also below the sliced digits") {
  const std::vector<std::pair<std::vector<std::uint64_t>, std::uint64_t>> laws{
      {{1, 1, 1, 1}, 4},          {{1, 1, 1}, 4},        {{1, 1, 1, 1, 1}, 25},
      {{1, 1, 1, 1, 1, 1, 1}, 7}, {{8, 0, 2, 2, 1}, 13}, {{1, 2, 1}, 100003}};
  const std::size_t copies = GENERATE(1, 2);
  for (const auto& [weights, whole] : laws) {
    constexpr Vertex kVertices = 30000;
    ColorPlanes planes(kVertices, static_cast<int>(weights.size()));
    REQUIRE(draw_colors(one_law(weights, whole, copies), whole, Budget::unlimited(), planes));
    std::vector<double> counts(weights.size());
    int overlaps = 0;
    for (Vertex v = 0; v < kVertices; ++v) {
      Plane colored{};
      for (int c = 0; c < planes.k(); ++c) {
        counts[c] += planes.of(v)[c].count();
        overlaps += (colored & planes.of(v)[c]) == Plane{} ? 0 : 1;
        colored = colored | planes.of(v)[c];
      }
    }
    CHECK(overlaps == 0);
    for (std::size_t c = 0; c < weights.size(); ++c) {
      INFO(weights[c] << "/" << whole << ": " << counts[c]);
      CHECK(within_five_sigma(counts[c], 1.0 * kVertices * kLanes,
                              static_cast<double>(weights[c]) / static_cast<double>(whole)));
    }
  }
}

TEST_CASE("vertices that share a plane are independent") {
  // The colour is decided in the shared plane alone. If two vertices took the same lane of it,
  // both would have the colour 4 times as often as they should.
  constexpr Vertex kVertices = 400000;
  ColorPlanes planes(kVertices, 1);
  draw_colors(one_law({1}, 1025), 1, Budget::unlimited(), planes);
  double pairs = 0;
  for (Vertex v = 0; v < kVertices; ++v) {
    for (Vertex u = v / 8 * 8; u < v; ++u) pairs += (*planes.of(u) & *planes.of(v)).count();
  }
  CHECK(within_five_sigma(pairs, 3.5 * kVertices * kLanes, 1.0 / 1025 / 1025));
}

TEST_CASE("draws are the same on every instruction set") {
  const std::vector<ColorLaws> cases{ColorLaws::uniform(5, 1), ColorLaws::uniform(5, 5),
                                     one_law({4, 2, 1, 1, 0}, 16), one_law({4, 2, 1, 1, 0}, 9, 2)};
  for (const ColorLaws& laws : cases) {
    ColorPlanes expected(1500, 5);
    draw_colors(laws, 7, Budget::unlimited(), expected);
    testing::on_each_instruction_set([&](const char* name) {
      INFO(name);
      ColorPlanes planes(1500, 5);
      draw_colors(laws, 7, Budget::unlimited(), planes);
      CHECK(std::equal(planes.of(0), planes.of(1500), expected.of(0)));
    });
  }
}

TEST_CASE("the relaxed test keeps exactly the vertices with a live neighbour in each lower class") {
  testing::on_each_instruction_set([](const char* name) {
    for (int k = 1; k <= 7; ++k) {
      INFO(name << ", k " << k);
      const Graph graph = testing::seeded_graph(k, 20, 30);
      ColorPlanes drawn(graph.n(), k);
      ColorPlanes alive(graph.n(), k);
      for (ColorPlanes* planes : {&drawn, &alive})
        draw_colors(ColorLaws::uniform(k), 1, Budget::unlimited(), *planes);
      const Plane passed = keep_alive(NeighborRows::by_degree(graph), Budget::unlimited(), alive);
      for (int lane = k; lane < kLanes; lane += 23) {
        Coloring expected;
        Coloring found;
        drawn.read_lane(lane, expected);
        alive.read_lane(lane, found);
        for (int lower = 1; lower < k; ++lower) {
          for (Vertex v = 0; v < graph.n(); ++v) {
            const bool sees = std::ranges::any_of(graph.neighbors(v),
                                                  [&](Vertex u) { return expected[u] == lower; });
            if (expected[v] > lower && !sees) expected[v] = 0;
          }
        }
        REQUIRE(found == expected);
        REQUIRE(passed.test(lane) == (std::ranges::count(expected, k) > 0));
      }
    }
  });
}

TEST_CASE("turned planes give each lane's classes and dominators") {
  testing::on_each_instruction_set([](const char* name) {
    for (const auto& [n, k] : {std::pair{1U, 1}, {64U, 3}, {130U, 7}}) {
      INFO(name << ", n " << n);
      const Graph graph = testing::seeded_graph(n, n, n);
      ColorPlanes drawn(n, k);
      ColorPlanes turned(n, k);
      ColorPlanes dominators(n, 1);
      for (ColorPlanes* planes : {&drawn, &turned})
        draw_colors(ColorLaws::uniform(k, 2), 1, Budget::unlimited(), *planes);
      find_dominators(NeighborRows::by_degree(graph), turned, Budget::unlimited(), dominators);
      turned.turn(Budget::unlimited());
      dominators.turn(Budget::unlimited());
      int wrong = 0;
      for (int lane = 0; lane < kLanes; lane += 13) {
        Coloring coloring;
        drawn.read_lane(lane, coloring);
        BitRows classes(k, n);
        BitRows found(1, n);
        turned.read_turned(lane, classes);
        dominators.read_turned(lane, found);
        const BitRows expected = testing::rows_of(coloring, k);
        for (int c = 0; c < k; ++c) wrong += std::ranges::equal(classes[c], expected[c]) ? 0 : 1;
        for (Vertex v = 0; v < n; ++v) {
          ColorList seen = 1;
          for (const Vertex u : graph.neighbors(v)) seen |= ColorList{1} << coloring[u];
          const bool dominates = coloring[v] > 0 && std::countr_one(seen) >= coloring[v];
          wrong += has_bit(found[0], v) == dominates ? 0 : 1;
        }
      }
      CHECK(wrong == 0);
    }
  });
}

TEST_CASE("universal colourings give any p vertices every combination of colours") {
  for (const auto& [n, p, k] :
       {std::tuple{7U, 7U, 4}, {9U, 2U, 3}, {6U, 2U, 30}, {14U, 3U, 4}, {9U, 7U, 3}, {5U, 1U, 1}}) {
    INFO("n " << n << ", p " << p);
    const UniversalColorings source(n, p, k);
    const auto fill = source.filler();
    ColorPlanes planes(n, k);
    std::vector<Coloring> colorings;
    for (std::uint64_t batch = 0; batch < source.batches().reachable(); ++batch) {
      const auto [first, last] = fill(batch, Budget::unlimited(), planes);
      for (int lane = first; lane < last; ++lane) planes.read_lane(lane, colorings.emplace_back());
    }
    CHECK(std::log10(colorings.size()) == Approx(source.size_log10()));
    int wrong = 0;
    testing::for_each_subset(n, p, [&, most = p, colors = k](const std::vector<Vertex>& vertices) {
      if (vertices.size() < most) return;
      std::set<std::uint64_t> combinations;
      std::size_t expected = 1;
      for (std::uint32_t i = 0; i < most; ++i) expected *= colors;
      for (const Coloring& coloring : colorings) {
        std::uint64_t combination = 0;
        for (const Vertex v : vertices) {
          if (coloring[v] == 0 || coloring[v] > colors) ++wrong;
          combination = combination * 32 + coloring[v];
        }
        combinations.insert(combination);
      }
      if (combinations.size() != expected) ++wrong;
    });
    CHECK(wrong == 0);
  }
}

}  // namespace grundy
