#include "grundy/families/representative.hpp"

#include <numeric>
#include <set>

#include "grundy/families/dominance.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "testing/catch.hpp"
#include "testing/colorings.hpp"
#include "testing/subsets.hpp"

namespace grundy {
namespace {

using VertexSet = std::vector<Vertex>;  // in increasing order
using PlainFamily = std::vector<VertexSet>;

// A coloured graph, with families as plain lists of vertices.
class Fixture {
 public:
  Fixture(Graph graph, Coloring color)
      : graph_(std::move(graph)),
        color_(std::move(color)),
        classes_(testing::rows_of(color_, std::ranges::max(color_))) {}

  // By the definition: whether the union is χ-independent.
  bool plain_fits(const VertexSet& a, const VertexSet& b) const {
    for (const Vertex u : a) {
      for (const Vertex v : b) {
        if (color_[u] == color_[v] && graph_.has_edge(u, v)) return false;
      }
    }
    return true;
  }

  // By the definition: every B of size up to q that fits a set of `whole` fits one of
  // `part`.
  bool represents(const PlainFamily& part, const PlainFamily& whole, const SizeVector& q) const {
    bool holds = std::ranges::all_of(
        part, [&](const VertexSet& set) { return std::ranges::count(whole, set) == 1; });
    testing::for_each_subset(graph_.n(), std::reduce(q.begin(), q.end()), [&](const VertexSet& b) {
      SizeVector left = q;
      for (const Vertex v : b) --left[color_[v] - 1];
      if (std::ranges::min(left) < 0 || !plain_fits(b, b)) return;
      const auto fits_b = [&](const VertexSet& a) { return plain_fits(a, b); };
      if (std::ranges::none_of(part, fits_b) && std::ranges::any_of(whole, fits_b)) holds = false;
    });
    return holds;
  }

  PlainFamily random_family(std::size_t sets, std::uint64_t p, Random& random) const {
    std::set<VertexSet> family;
    for (; sets > 0; --sets) {
      std::set<Vertex> members;
      for (std::uint64_t size = 1 + random.below(p); size > 0; --size)
        members.insert(random.below(graph_.n()));
      const VertexSet set(members.begin(), members.end());
      if (plain_fits(set, set)) family.insert(set);
    }
    return {family.begin(), family.end()};
  }

  LabelledSet labelled(const VertexSet& set) {
    SetFamily growing(1);
    for (const Vertex v : set) {
      const Labelled x(v, color_[v]);
      const LabelledSet so_far = growing.back();
      add_union(so_far, {{&x, 1}, forbidden_by({graph_, classes_}, x)}, arena_, growing);
    }
    return growing.back();
  }

  SetFamily labelled(const PlainFamily& plain) {
    SetFamily family;
    for (const VertexSet& set : plain) family.push_back(labelled(set));
    return family;
  }

  static PlainFamily plain(const SetFamily& family) {
    PlainFamily result;
    for (const LabelledSet& set : family) {
      VertexSet& vertices = result.emplace_back();
      for (const Labelled x : set.members) vertices.push_back(x.vertex());
      std::ranges::sort(vertices);
    }
    return result;
  }

  PlainFamily reduced(const PlainFamily& whole, const SizeVector& q,
                      const RepresentativeRule& rule) {
    SetFamily family = labelled(whole);
    Representer representer({graph_, classes_}, rule, std::pmr::get_default_resource());
    Pace pace;
    if (rule.tunings.has(Tuning::dominance))
      Dominance({graph_, classes_}).drop_dominated(family, q, most_compared, pace);
    representer.represent(family, q, counters, pace);
    return plain(family);
  }

  const Graph& graph() const { return graph_; }

  FamilyCounters counters;
  std::size_t most_compared = SIZE_MAX;

 private:
  Graph graph_;
  Coloring color_;
  BitRows classes_;
  Arena arena_{std::pmr::get_default_resource()};
};

}  // namespace

TEST_CASE("representatives meet the definition, and each case runs and shrinks families") {
  const Tunings tunings = GENERATE(Tunings(Preset::paper), Tunings(Preset::tuned),
                                   Tunings(Preset::tuned, Tuning::dominance));
  int shrunk_by_case1 = 0;
  int shrunk_by_case2 = 0;
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    INFO("seed " << seed);
    Random random(seed);
    // Every third input has enough disjoint sets for the paper's η, and some outgrow the sketches.
    const bool large = seed % 3 == 0;
    const Vertex n = seed % 12 == 0 ? 80 : large ? 40 : 11;
    const int k = 1 + static_cast<int>(random.below(seed % 3 == 1 ? 6 : 2));
    Coloring color = testing::random_coloring(n, k, random);
    color[0] = k;
    Fixture fixture(gnp(n, 0.1 + 0.6 * random.unit(), random), color);
    SizeVector q{};
    for (std::uint64_t sum = random.below(large ? 3 : 5); sum > 0; --sum) ++q[random.below(k)];
    const int p = large ? 2 : 4;
    const PlainFamily family = fixture.random_family(large ? 120 : 25, p, random);
    const RepresentativeRule rule{tunings, 1 + static_cast<int>(random.below(3)),
                                  p + std::reduce(q.begin(), q.end())};

    if (seed % 2 == 0) fixture.most_compared = 2;

    const PlainFamily kept = fixture.reduced(family, q, rule);
    const FamilyCounters& counters = fixture.counters;
    REQUIRE(fixture.represents(kept, family, q));
    if (kept.size() == family.size()) continue;
    if (counters.case2 > 0) ++shrunk_by_case2;
    if (counters.case1 > 0 && counters.case2 == 0) ++shrunk_by_case1;
  }
  CHECK(shrunk_by_case1 >= 3);
  CHECK(shrunk_by_case2 >= 3);
}

TEST_CASE("dominance alone leaves one set for each minimal forbidden set") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Vertex n = seed % 2 == 0 ? 12 : 150;
    Coloring color = testing::random_coloring(n, 6, random);
    color[0] = 6;
    Fixture fixture(gnp(n, 6.0 / n, random), color);
    SizeVector q{1, 1, 1, 1, 1, 1};
    q[seed % 7] = 0;
    const auto forbids_all_of = [&](const VertexSet& a, const VertexSet& b) {
      for (Vertex v = 0; v < n; ++v) {
        if (q[color[v] - 1] > 0 && fixture.plain_fits(a, {v}) && !fixture.plain_fits(b, {v}))
          return false;
      }
      return true;
    };
    const PlainFamily family = fixture.random_family(20, 5, random);
    const PlainFamily kept = fixture.reduced(family, q, {{Preset::tuned, Tuning::representatives}});
    INFO("seed " << seed);
    for (const VertexSet& set : family) {
      const auto below = std::ranges::count_if(
          kept, [&](const VertexSet& own) { return forbids_all_of(set, own); });
      REQUIRE((std::ranges::count(kept, set) == 1 ? below == 1 : below >= 1));
    }
  }
}

TEST_CASE("Case 2 keeps what a heavy vertex needs") {
  // Vertex 0 sees all singletons but the last, and vertex 1 all but the one before it.
  constexpr Vertex kLast = 60;
  std::vector<Edge> edges;
  PlainFamily family;
  for (Vertex v = 2; v <= kLast; ++v) {
    family.push_back({v});
    if (v != kLast) edges.emplace_back(0, v);
    if (v != kLast - 1) edges.emplace_back(1, v);
  }
  Fixture fixture(Graph(kLast + 1, edges), Coloring(kLast + 1, 1));
  CHECK(fixture.reduced(family, {1}, {Preset::paper, 2, 2}) ==
        PlainFamily{{2}, {3}, {4}, {5}, {kLast - 1}, {kLast}});
  CHECK(fixture.counters.case2 == 1);
  CHECK(fixture.reduced(family, {1}, {{Preset::paper, Tuning::representatives}, 2, 2}) == family);
}

TEST_CASE("repair: the empty set survives Case 1") {
  // B = {2} fits {0} only, and taking 0 out leaves ∅ beside {1}.
  Fixture fixture(Graph(3, {{1, 2}}), Coloring(3, 1));
  const RepresentativeRule rule{Preset::paper, 2, 3};
  CHECK(fixture.reduced({{0, 1}, {0}}, {1}, rule) == PlainFamily{{0}});
  CHECK(fixture.reduced({{1}, {}}, {1}, rule) == PlainFamily{{}});
}

TEST_CASE("the operations on sets follow their definitions") {
  Random random(1);
  Fixture fixture(gnp(200, 0.3, random), testing::random_coloring(200, 7, random));
  const PlainFamily plain = fixture.random_family(60, 6, random);
  SetFamily family = fixture.labelled(plain);
  int wrong = 0;
  for (std::size_t a = 0; a < plain.size(); ++a) {
    for (std::size_t b = 0; b < plain.size(); ++b) {
      if (fits(fixture.graph(), family[a], family[b]) != fixture.plain_fits(plain[a], plain[b]))
        ++wrong;
    }
  }
  CHECK(wrong == 0);
  for (const VertexSet& set : plain) family.push_back(fixture.labelled(set));
  std::pmr::vector<std::uint32_t> table;
  drop_repeats(family, table);
  CHECK(Fixture::plain(family) == plain);
}

}  // namespace grundy
