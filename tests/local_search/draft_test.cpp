#include "grundy/solver/local_search/draft.hpp"

#include <set>

#include "grundy/generators/random_graphs.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy::local_search {
namespace {

Core whole_core(const Graph& graph) {
  Core core;
  core.cut(graph, Coloring(graph.n()), {graph.n(), graph.m()}).finish();
  return core;
}

// Makes random changes to a draft, and holds its tables against the definitions.
class DraftWalk {
 public:
  DraftWalk(const Graph& graph, Problem problem, int k, std::uint64_t seed)
      : grundy_(problem == Problem::grundy),
        random_(seed),
        core_(whole_core(graph)),
        draft_(core_, problem),
        dominates_(graph.n()) {
    draft_.aim_at(k).finish();
  }

  void walk(int steps) {
    for (int step = 0; step < steps; ++step) {
      move();
      stress();
      if (step % 5 == 0) shift();
      if (step % 100 == 40) draft_.forget().finish();
      if (step % 100 == 90) draft_.aim_at(draft_.k() + 1).finish();
      if (step % 25 == 0) check_faults();
    }
  }

 private:
  int draw_color() { return 1 + static_cast<int>(random_.below(draft_.k())); }

  int weight() const {
    int sum = 0;
    for (const auto [v, color] : draft_.gaps()) sum += 2 * draft_.lacking_just(v, color);
    for (const int color : draft_.headless()) sum += 2 * draft_.vacancy(color);
    std::set<Vertex> clashing;
    for (const auto& [u, v] : draft_.clashes()) clashing.insert({u, v});
    for (const Vertex v : clashing) sum += draft_.joining(v, draft_.coloring()[v]);
    return sum / 2;
  }

  void move() {
    // Near the first vertices, so that moves meet in a large graph too.
    Vertex v = random_.below(std::min<Vertex>(core_.n(), 100));
    if (core_.degree(v) > 0 && random_.below(2) == 0) v = core_.neighbors(v).back();
    const int color = random_.below(8) == 0 ? 0 : draw_color();
    const bool claims = color > 0 && (grundy_ || random_.below(2) == 0);
    if (claims && v >= draft_.candidates(color) && (grundy_ || v >= draft_.candidates(1))) return;

    int cost = claims ? draft_.claiming(v, color) : 0;
    if (color != draft_.coloring()[v]) {
      cost += draft_.leaving(v) + (color > 0 ? draft_.joining(v, color) : 0);
    } else if (dominates_[v]) {
      cost = claims ? 0 : draft_.resigning(v);
    }
    const int before = weight();
    draft_.make(Move{v, color, claims});
    dominates_[v] = claims;
    REQUIRE(weight() - before == cost);
  }

  void stress() {
    if (!draft_.gaps().empty()) draft_.stress(draft_.gaps().back());
    if (!draft_.clashes().empty()) draft_.stress(draft_.clashes().back(), 3);
    if (!draft_.headless().empty()) draft_.stress_head(draft_.headless().back(), 2);
  }

  void shift() {
    const int low = draw_color();
    const int high = draw_color();
    const Shift best = low < high ? draft_.best_shift(low, high) : Shift{};
    if (best.from == best.to) return;
    const int before = weight();
    draft_.make(best);
    REQUIRE(weight() - before == best.cost);
  }

  void check_faults() const {
    const Coloring& coloring = draft_.coloring();
    std::multiset<std::pair<Vertex, int>> gaps;
    std::multiset<Edge> clashes;
    std::multiset<int> headless;
    for (int color = grundy_ ? draft_.k() : 1; color <= draft_.k(); ++color) headless.insert(color);
    for (Vertex v = 0; v < core_.n(); ++v) {
      if (coloring[v] == 0) continue;
      std::set<int> seen;
      for (const Vertex u : core_.neighbors(v)) {
        seen.insert(coloring[u]);
        if (v < u && coloring[u] == coloring[v]) clashes.emplace(v, u);
      }
      if (!dominates_[v]) continue;
      headless.erase(coloring[v]);
      for (int color = 1; color < coloring[v]; ++color) {
        if (!seen.contains(color)) gaps.emplace(v, color);
      }
    }
    decltype(gaps) listed;
    for (const auto [v, color] : draft_.gaps()) listed.emplace(v, color);
    REQUIRE(listed == gaps);
    REQUIRE(std::ranges::is_permutation(draft_.clashes(), clashes));
    REQUIRE(std::ranges::is_permutation(draft_.headless(), headless));
  }

  bool grundy_;
  Random random_;
  Core core_;
  Draft draft_;
  std::vector<bool> dominates_;
};

}  // namespace

TEST_CASE("a draft lists its faults, and foretells the cost of each move and shift") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 2, 24);
    INFO(testing::describe(graph));
    DraftWalk(graph, problem, 1 + static_cast<int>(seed % 9), seed).walk(300);
  }
}

TEST_CASE("a draft is right as its colours pass a machine word") {
  const Problem problem = GENERATE(Problem::grundy, Problem::partial);
  Random random(1);
  DraftWalk(gnp(90, 0.9, random), problem, 62, 1).walk(500);
}

TEST_CASE("a partial draft is right where it has no room for every score") {
  Random random(1);
  DraftWalk(gnm(200'000, 200'000, random), Problem::partial, 80, 1).walk(150);
}

}  // namespace grundy::local_search
