#include "grundy/families/dominance.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <vector>

#include "grundy/generators/named_graphs.hpp"
#include "grundy/support/random.hpp"
#include "testing/catch.hpp"

namespace grundy {
namespace {

// Sets of vertices that all have label 1.
struct OneClass {
  explicit OneClass(const Graph& graph) : classes(1, graph.n()), colored{graph, classes} {
    for (Vertex v = 0; v < graph.n(); ++v) set_bit(classes[0], v);
  }

  LabelledSet set_of(const std::set<Vertex>& vertices) {
    SetFamily growing(1);
    for (const Vertex v : vertices) {
      const Labelled x(v, 1);
      const LabelledSet so_far = growing.back();
      add_union(so_far, {{&x, 1}, forbidden_by(colored, x)}, arena, growing);
    }
    return growing.back();
  }

  std::set<std::set<Vertex>> forbidden_sets(const SetFamily& family) const {
    std::set<std::set<Vertex>> all;
    for (const LabelledSet& set : family) {
      std::set<Vertex> forbidden;
      for (const Labelled x : set.members) {
        for (const Vertex u : colored.graph.neighbors(x.vertex())) {
          if (has_bit(classes[0], u)) forbidden.insert(u);
        }
      }
      all.insert(forbidden);
    }
    return all;
  }

  BitRows classes;
  ColoredGraph colored;
  Arena arena{std::pmr::get_default_resource()};
};

constexpr std::array kOneOfEach{1};

}  // namespace

TEST_CASE("among hubs that are nearly twins, exactly the minimal forbidden sets stay") {
  constexpr Vertex kHubs = 6;
  constexpr Vertex kSmall = 6;
  constexpr Vertex kN = 160;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    // The hubs differ only in their last neighbours, and small vertices can make up for that.
    std::vector<Edge> edges;
    for (Vertex v = kHubs + kSmall; v < kN; ++v) {
      for (Vertex u = 0; u < kHubs + kSmall; ++u) {
        if (v < kN - 6 ? u < kHubs : random.below(2) == 0) edges.emplace_back(u, v);
      }
    }
    const Graph graph(kN, edges);
    OneClass one(graph);
    Dominance dominance(one.colored);
    for (int round = 0; round < 6; ++round) {
      if (round % 3 == 2) {
        clear_bit(one.classes[0], kN - 1 - random.below(6));
        dominance.clear();
      }
      SetFamily family;
      for (int i = 0; i < 6; ++i) {
        const auto any = [&](Vertex bound) { return static_cast<Vertex>(random.below(bound)); };
        family.push_back(one.set_of({any(kHubs), any(kHubs + kSmall)}));
      }
      const auto before = one.forbidden_sets(family);
      auto minimal = before;
      std::erase_if(minimal, [&](const auto& set) {
        return std::ranges::any_of(before, [&](const auto& other) {
          return other != set && std::ranges::includes(set, other);
        });
      });
      Pace pace;
      dominance.drop_dominated(family, kOneOfEach, SIZE_MAX, pace);
      REQUIRE(one.forbidden_sets(family) == minimal);
      REQUIRE(family.size() == minimal.size());
    }
  }
}

TEST_CASE("comparing the same hubs in the families of all their neighbours takes linear work") {
  const auto work = [](Vertex n) {
    const Graph graph = complete_bipartite_graph(3, n);
    OneClass one(graph);
    const SetFamily hubs{one.set_of({0}), one.set_of({1}), one.set_of({0, 2})};
    Dominance dominance(one.colored);
    Pace pace;
    for (Vertex v = 0; v < n; ++v) {
      SetFamily family = hubs;
      dominance.drop_dominated(family, kOneOfEach, SIZE_MAX, pace);
      REQUIRE(family.size() == 1);
    }
    return dominance.neighbors_walked();
  };
  CHECK(work(2000) <= 5 * work(500));
}

}  // namespace grundy
