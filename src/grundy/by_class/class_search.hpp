// Deterministic colour coding under the tuned preset: the colouring is chosen class by class from
// cover-free families, from colour k down, and a dead prefix rules out all that extend it.
// docs/algorithms.md has the proofs.
//
// Depth first, a search could spend all its time below one prefix that leads nowhere. So it starts
// with ever wider samples of the tree, which show most witnesses early and tell the tree's size.
// They refute nothing: "no" rests on the last pass alone, which leaves nothing out.
#pragma once

#include "grundy/by_class/prefix_walk.hpp"

namespace grundy {

// Raise it with any change to the families, the pruning or the order of the branches. Pieces add up
// to a "no" only if they cut up one tree, and the fingerprint of its top may not show a change.
inline constexpr std::uint64_t kClassOrderVersion = 1;

struct SearchPlan {
  Piece piece;
  std::optional<SamplePlan> sample;
  std::optional<std::size_t> memory_bytes;
};

namespace detail {

// Ever wider samples of one tree, and the mean of their estimates.
template <class Method>
class TreeSamples {
 public:
  using Tally = typename PrefixWalk<Method>::Tally;

  TreeSamples(PrefixWalk<Method>& walk, int k, std::uint64_t seed)
      : walk_(walk), widths_(k), seed_(seed) {}

  Visit run_next(const Execution& execution, Tally& tally) {
    TreePass pass(execution, widths_, stream_seed(seed_, count_++));
    const double start = thread_cpu_seconds();
    const Visit visit = walk_.run(pass, tally);
    if (visit != Visit::miss) return visit;
    // A larger sample counts for more. Its own size would bias the mean, so the last one's serves.
    sum_ = sum_ + (tally.done(thread_cpu_seconds() - start) + tally.left_out) * next_weight_;
    weight_ += next_weight_;
    next_weight_ = tally.work + 1;
    work_ += next_weight_;
    left_out_ = widths_.widen();
    return visit;
  }

  std::uint64_t work() const { return work_; }
  bool left_out() const { return left_out_; }

  // Of a pass over the whole tree. It needs a finished sample.
  WalkCost projected() const { return sum_ * (1.0L / weight_); }

 private:
  PrefixWalk<Method>& walk_;
  SampleWidths widths_;
  std::uint64_t seed_;
  std::uint64_t count_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t next_weight_ = 1;
  std::uint64_t weight_ = 0;
  WalkCost sum_;
  bool left_out_ = true;
};

// How much work the samples get before the pass over a tree of this estimated work: a small share.
// They underestimate a tree whose branches mostly die early, so a small one gets more than that.
inline long double sampled_work(long double tree_work) {
  return std::max(tree_work / 16, std::clamp(tree_work / 2, 256.0L, 4096.0L));
}

// A probe of a SamplePlan is so much work on samples. The first few are narrow and meet cold
// memory, so they should weigh little in it.
inline constexpr std::uint64_t kWorkOfProbe = 1024;

template <class Tally, class Result>
void add_pass(const Tally& tally, Result& result) {
  result.summary +=
      {.witness = tally.witness, .colorings = tally.colorings, .screened_out = tally.screened_out};
  result.counters += tally.counters;
}

template <class Method, class Result>
void project(PrefixWalk<Method>& walk, int k, const SamplePlan& plan, const Execution& execution,
             Result& result) {
  TreeSamples samples(walk, k, stream_seed(plan.seed, plan.first));
  const std::uint64_t work = capped_product(plan.count, kWorkOfProbe);
  for (Visit visit = Visit::miss; visit == Visit::miss && samples.work() < work;) {
    typename PrefixWalk<Method>::Tally tally;
    visit = samples.run_next({1, execution.budget}, tally);
    add_pass(tally, result);
  }
  if (samples.work() == 0) return;
  const WalkCost tree = samples.projected();
  const WalkCost cost = tree * (1 + sampled_work(tree.work) / std::max(tree.work, 256.0L));
  result.summary.sample = {static_cast<double>(std::min(samples.work(), work)) / kWorkOfProbe,
                           static_cast<double>(std::log10(std::max(cost.seconds, 1e-9L))),
                           static_cast<double>(std::log10(std::max(cost.colorings, 1.0L)))};
}

template <class Method, class Result>
void decide(PrefixWalk<Method>& walk, int k, const Piece& piece, const Execution& execution,
            Result& result) {
  TreeSamples samples(walk, k, piece.index);
  typename PrefixWalk<Method>::Tally tally;
  Visit visit = Visit::miss;
  while (visit == Visit::miss && samples.left_out() &&
         (samples.work() == 0 ||
          samples.work() < sampled_work(samples.projected().work / piece.count))) {
    tally = {};
    visit = samples.run_next(execution, tally);
    add_pass(tally, result);
  }
  SearchSummary& summary = result.summary;
  if (visit == Visit::miss) {
    TreePass pass(execution, piece);
    tally = {};
    visit = walk.run(pass, tally);
    add_pass(tally, result);
    if (visit == Visit::miss)
      summary.finish(piece, stream_seed(kClassOrderVersion, tally.fingerprint));
  }
  // Rounding must not make an unfinished search look complete.
  summary.settled = std::min(static_cast<double>(tally.settled), std::nextafter(1.0, 0.0));
  if (!piece.is_whole()) return;
  // Shares are those of the product. Of a smaller space they tell only when all is settled.
  const double space_log10 = summary.space_log10.value();
  if (space_log10 < walk.size_log10() && !summary.complete) return;
  const long double member = std::pow(10.0L, -space_log10);
  const long double pruned = tally.settled - tally.whole_colorings * member;
  if (pruned > member / 2)
    summary.pruned_log10 = static_cast<double>(std::log10(pruned)) + space_log10;
}

}  // namespace detail

// Method is as for search_colorings.
template <class Method>
auto search_by_class(const Method& method, const WitnessShape& shape, const SearchPlan& plan,
                     const Execution& execution) {
  const MemoryShares shares(plan.memory_bytes, method.batch_bytes(), execution.threads, 0.5);
  LimitedMemory memory(shares.table_bytes);
  const Stopwatch clock;
  PrefixWalk walk(method, shape, !plan.sample, &memory);
  // On few vertices, most tuples of the product overlap and are no colourings.
  const double space_log10 = std::min(walk.size_log10(), shape.colorings_log10());
  ColoringResult<typename Method::Counters> result{
      {.space_log10 = space_log10, .family_seconds = clock.seconds()}};
  result.summary.coloring_family = "class-by-class";
  if (shares.workers < execution.threads) result.summary.workers = shares.workers;
  if (execution.announce) execution.announce(space_log10);
  const Execution within{shares.workers, execution.budget, nullptr, execution.progress};
  if (plan.sample) {
    detail::project(walk, shape.k(), *plan.sample, within, result);
  } else {
    detail::decide(walk, shape.k(), plan.piece, within, result);
  }
  return result;
}

}  // namespace grundy
