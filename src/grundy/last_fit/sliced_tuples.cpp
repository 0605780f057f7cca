#include "grundy/last_fit/sliced_tuples.hpp"

#include <cmath>

#include "grundy/color_coding/passes.hpp"
#include "grundy/last_fit/class_choices.hpp"
#include "grundy/last_fit/small_witness.hpp"

namespace grundy {
namespace {

// Set-up is to take a few milliseconds, or so many passes over a large graph.
constexpr std::size_t kMostSetUpSteps = 1 << 20;
constexpr std::size_t kMostSetUpPasses = 32;
constexpr std::uint64_t kMostWholeChoices = 256;
constexpr std::size_t kMostSets = 16;

// What TupleSearch takes for one colouring, roughly: this many operations on planes, and for a
// refutation in a large graph a share of a pass.
constexpr std::size_t kStepsOfOneLane = 1000;
constexpr std::size_t kLanesInOnePass = 8;

// Next to a hub, one refutation costs several passes. So a few lanes get one pass each.
constexpr std::size_t kLeastPasses = 32;

}  // namespace

struct SlicedTuples::Walk {
  const ColorPlanes& planes;
  ColorPlanes& seeing;
  const Budget& budget;
  TupleCounters& counters;
  std::size_t passes_left;
  Plane open{};
};

SlicedTuples::SlicedTuples(const StructuredGraph& input, int k, const Tunings& tunings,
                           std::size_t most_bytes, const Budget& budget)
    : pass_steps_(2 * input.graph().m() + std::size_t{input.graph().n()} * k + 1),
      set_bytes_(8 * input.graph().m() + 16 * std::size_t{input.graph().n()}) {
  const Graph& graph = input.graph();
  if (k < 2) return;
  PlacedVertices all(graph.n(), std::pmr::get_default_resource());
  for (Vertex v = 0; v < graph.n(); ++v) all.add(v);
  Pace pace(budget);
  ClassChoices choices;
  choices.assign(input, all, static_cast<int>(class_sizes(k, tunings.preset).front()),
                 tunings.has(Tuning::growth) && pass_steps_ <= kMostSetUpSteps, kMostSets, pace);
  if (pace.stopped()) return;
  choices.merge_repeats(kMostSets);

  BitRows sets(0, graph.n());
  const std::size_t steps = std::max(kMostSetUpSteps, kMostSetUpPasses * pass_steps_);
  if (choices.size() <= std::min<std::uint64_t>(kMostWholeChoices, steps / choices.cost())) {
    ClassChoices::Scratch scratch;
    for (std::uint64_t index = 0; index < choices.size(); ++index)
      sets.add_maximal(choices.choice(index, scratch));
  }
  if (sets.size() == 0 || sets.size() > kMostSets) sets = choices.guesses().remainders();
  // One set is the whole graph, which the screen has tried.
  if (sets.size() == 1 || sets.size() * set_bytes_ > most_bytes) return;
  for (std::size_t i = 0; i < sets.size(); ++i) {
    if (budget.exhausted()) {
      sets_.clear();
      return;
    }
    Set& set = sets_.emplace_back(Set{{}, NeighborRows::by_degree(graph, sets[i])});
    for (std::size_t v = next_bit(sets[i]); v != kNoBit; v = next_bit(sets[i], v + 1))
      set.vertices.push_back(v);
  }
}

Plane SlicedTuples::open_lanes(const ColorPlanes& planes, const Plane& lanes, const Budget& budget,
                               ColorPlanes& seeing, TupleCounters& counters) const {
  const std::size_t count = lanes.count();
  Walk walk{planes, seeing, budget, counters,
            count * kStepsOfOneLane / pass_steps_ +
                std::max(count / kLanesInOnePass, std::min(count, kLeastPasses))};
  descend(1, lanes, walk);
  return walk.open;
}

// The top class needs no choice, since its dominator alone is an independent set.
void SlicedTuples::descend(int color, const Plane& lanes, Walk& walk) const {
  const int k = walk.planes.k();
  for (const Set& set : sets_) {
    const Plane asked = lanes.without(walk.open);
    if (asked == Plane{}) return;
    if (color == k || walk.passes_left == 0 || (pass_steps_ > 1024 && walk.budget.exhausted())) {
      walk.open = walk.open | asked;
      return;
    }
    --walk.passes_left;
    Plane alive = asked;
    if (color > 1) {
      Plane has_dominator{};
      for (const Vertex v : set.vertices) {
        has_dominator =
            has_dominator | (walk.planes.of(v)[color - 1] & walk.seeing.of(v)[color - 2]);
      }
      alive = alive & has_dominator;
    }
    if (alive != Plane{})
      alive = alive & see_class(set.rows, walk.planes, color, walk.budget, walk.seeing);
    const int dead = asked.without(alive).count();
    walk.counters.tuples += dead;
    walk.counters.tuples_covered +=
        dead * std::pow(static_cast<double>(sets_.size()), k - 1 - color);
    descend(color + 1, alive, walk);
  }
}

}  // namespace grundy
