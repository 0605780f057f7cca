// The tree of prefixes. Below a prefix come the members of the family for its next class, Z_j.
// Each is tested with all open vertices as Z_{j-1}, by the paper's search for one colouring. A
// witness without its lowest classes is a witness, so where that search finds none, no extension
// holds one. For j = 2 the colouring is whole, and the test finds the witness itself.
#pragma once

#include <cmath>
#include <deque>

#include "grundy/by_class/lean_sets.hpp"
#include "grundy/by_class/tree_pass.hpp"
#include "grundy/color_coding/coloring_search.hpp"

namespace grundy {

template <class Counters>
struct PrefixTally : PassTally {
  std::optional<Witness> witness;
  std::uint64_t screened_out = 0;
  std::uint64_t whole_colorings = 0;  // the others were tests of prefixes
  // The share of the family that is searched or ruled out. A piece's means nothing, since what is
  // ruled out at the top of the tree belongs to no one piece.
  long double settled = 0;
  Counters counters{};

  PrefixTally& operator+=(const PrefixTally& later) {
    add(later);
    if (!witness) witness = later.witness;
    screened_out += later.screened_out;
    whole_colorings += later.whole_colorings;
    settled += later.settled;
    counters += later.counters;
    return *this;
  }
};

// Method is as for search_colorings. It must outlive this, like `shape` and `memory`.
template <class Method>
class PrefixWalk {
 public:
  using Tally = PrefixTally<typename Method::Counters>;

  PrefixWalk(const Method& method, const WitnessShape& shape, bool stop_at_success,
             std::pmr::memory_resource* memory)
      : method_(method),
        stop_at_success_(stop_at_success),
        empty_(shape),
        share_of_(shape.k() + 2, 1),
        batches_([&method] { return std::make_unique<Batch>(method.make_batch()); }) {
    for (int color = shape.k(); color >= 2; --color) {
      const auto listed = std::ranges::count_if(
          shape.lists, [&](ColorList list) { return (list >> (color - 1) & 1) != 0; });
      size_log10_ += shape.family(color, listed).size_log10();
      share_of_[color] = std::pow(10.0L, -size_log10_);
    }
    for (int classes = 0; classes <= shape.k(); ++classes)
      solvers_.emplace_back(
          [&method, classes, memory] { return method.make_solver(classes, memory); });
  }

  // Of the product of the classes' families, each on all vertices that have its colour in their
  // lists. The tree has no more leaves.
  double size_log10() const { return size_log10_; }

  Visit run(TreePass& pass, Tally& tally) { return below(empty_, pass, pass.root(), tally); }

 private:
  using Batch = typename Method::Batch;

  Visit below(const Prefix& prefix, TreePass& pass, TreeNode node, Tally& tally) {
    pass.start_class(node, prefix.color());
    const long double settled_before = tally.settled;
    const Visit visit =
        prefix.is_dead() ? pass.finish(node) : each_member(prefix, pass, node, tally);
    if (visit == Visit::miss && !pass.is_sample())
      tally.settled = settled_before + share_of_[prefix.color() + 1];
    return visit;
  }

  Visit each_member(const Prefix& prefix, TreePass& pass, const TreeNode& node, Tally& tally) {
    const auto eligible = static_cast<std::uint32_t>(prefix.eligible().size());
    const CoverFreeFamily family = prefix.shape().family(prefix.color(), eligible);
    if (family.has_all_sets()) {
      const LeanSets lean(prefix);
      return each_lean_set(prefix, lean, lean.all(), pass, node, tally);
    }
    if (LeanSets::may_be_few(small_subset_count(eligible, family.a()))) {
      const LeanSets lean(prefix);
      if (const auto classes = lean.list(lean.all()); classes && classes->size() <= family.size())
        return each_batch(prefix, *classes, pass, node, tally);
    }
    return pass.fan_out(node, batches_of(family), tally,
                        [&](std::uint64_t batch, TreeNode next, Tally& part) {
                          return each_alive(prefix, batch_of(family, batch), 0, pass, next, part);
                        });
  }

  Visit each_lean_set(const Prefix& prefix, const LeanSets& lean, LeanSets::Branch branch,
                      TreePass& pass, const TreeNode& node, Tally& tally) {
    while (!node.budget->exhausted()) {
      if (const auto classes = lean.list(branch))
        return each_batch(prefix, *classes, pass, node, tally);
      const LeanSets::Fork fork = lean.fork(std::move(branch));
      if (fork.size() != 1) {
        return pass.fan_out(node, fork.size(), tally,
                            [&](std::uint64_t number, TreeNode next, Tally& part) {
                              return each_lean_set(prefix, lean, fork[number], pass, next, part);
                            });
      }
      branch = fork[0];
    }
    return Visit::stopped;
  }

  Visit each_batch(const Prefix& prefix, const ClassList& classes, TreePass& pass,
                   const TreeNode& node, Tally& tally) {
    return pass.fan_out(node, (classes.size() + kLanes - 1) / kLanes, tally,
                        [&](std::uint64_t batch, TreeNode next, Tally& part) {
                          return each_alive(prefix, classes, batch * kLanes, pass, next, part);
                        });
  }

  // One batch: the classes from `first` on.
  Visit each_alive(const Prefix& prefix, const ClassList& classes, std::size_t first,
                   TreePass& pass, const TreeNode& node, Tally& tally) {
    const auto count = static_cast<int>(std::min<std::size_t>(classes.size() - first, kLanes));
    Alive alive;
    if (prefix.tested_classes() == 2 && prefix.color() > 2) {
      // The test would ask only for a neighbour, which every eligible vertex has.
      for (int lane = 0; lane < count; ++lane) alive.lanes.push_back(lane);
    } else if (const Visit visit = test(prefix, classes, first, count, pass, node, tally, alive);
               visit != Visit::miss) {
      return visit;
    }
    return pass.fan_out(
        node, alive.lanes.size(), tally,
        [&](std::uint64_t number, TreeNode next, Tally& part) {
          return below(Prefix(prefix, classes, first + alive.lanes[number]), pass, next, part);
        },
        alive.weight);
  }

  // The prefixes that passed their test. In a sample, each stands for `weight` of them.
  struct Alive {
    std::vector<int> lanes;
    double weight = 1;
  };

  // A hit is a whole colouring with a witness.
  Visit test(const Prefix& prefix, const ClassList& classes, std::size_t first, int count,
             TreePass& pass, const TreeNode& node, Tally& tally, Alive& alive) {
    const bool whole = prefix.color() == 2;
    Plane lanes = Plane::range(0, count);
    if (whole && node.is_shared()) {
      const Piece own = pass.piece().turned(node.key);
      lanes = Plane{};
      for (std::uint64_t i = 0; i < own.share_of(count); ++i) lanes.set(static_cast<int>(own[i]));
    }
    pass.add_work(node, kWorkOfBatch, tally);
    const auto batch = batches_.borrow();
    batch->set_classes(prefix.tested_classes());
    prefix.write(classes, first, count, *node.budget, batch->planes);
    if (node.budget->exhausted()) return Visit::stopped;
    const auto [passed, open] = method_.screen(*batch, lanes, *node.budget, tally.counters);
    if (node.budget->exhausted()) return Visit::stopped;
    std::vector<int> survivors;
    for (int lane = open.next(); lane < kLanes; lane = open.next(lane + 1))
      survivors.push_back(lane);
    tally.screened_out += lanes.without(passed).count();
    const auto settle = [&](int colorings, bool dead, Tally& part) {
      part.colorings += colorings;
      if (whole) part.whole_colorings += colorings;
      if (whole || dead) part.settled += colorings * share_of_[prefix.color()];
    };
    settle(lanes.without(open).count(), true, tally);
    if (survivors.empty()) return Visit::miss;

    std::vector<std::uint8_t> is_alive(survivors.size());
    const std::uint64_t taken = pass.tries(node, survivors.size());
    const Visit visit = pass.visit_some(
        node, survivors.size(), taken, 1, tally,
        [&](std::uint64_t number, const Budget& budget, Tally& part) {
          const auto solver = solvers_[prefix.tested_classes()].borrow();
          const Visit found = method_.solve(*batch, survivors[number], *solver,
                                            {pass.threads(), &budget}, part.counters);
          if (found == Visit::stopped) return found;
          settle(1, found == Visit::miss, part);
          if (found == Visit::miss) return found;
          if (!whole) is_alive[number] = 1;
          if (whole && !part.witness) part.witness = solver->witness();
          return whole && stop_at_success_ ? Visit::hit : Visit::miss;
        });
    for (std::size_t number = 0; number < survivors.size(); ++number) {
      if (is_alive[number] != 0) alive.lanes.push_back(survivors[number]);
    }
    alive.weight = static_cast<double>(survivors.size()) / static_cast<double>(taken);
    return visit;
  }

  const Method& method_;
  bool stop_at_success_;
  Prefix empty_;
  double size_log10_ = 0;
  std::vector<long double> share_of_;  // [j]: of the family, below one choice of Z_k, ..., Z_j
  Pool<Batch> batches_;
  std::deque<Pool<typename Method::Solver>> solvers_;  // by their number of classes
};

}  // namespace grundy
