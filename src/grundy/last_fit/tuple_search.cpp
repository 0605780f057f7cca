#include "grundy/last_fit/tuple_search.hpp"

#include <algorithm>

namespace grundy {
namespace {

// In sparse graphs one candidate of each class mostly suffices, and what they reach has only a few
// edges. The choices grow faster than the candidates, as their number does.
constexpr std::uint64_t kFirstChoices = 16;
constexpr std::uint64_t kMoreCandidates = 3;
constexpr std::uint64_t kMoreChoices = 8;

}  // namespace

TupleSearch::TupleSearch(const StructuredGraph& input, int k, const Tunings& tunings,
                         std::pmr::memory_resource* memory)
    : k_(k),
      tunings_(tunings),
      classes_(k, input.graph().n()),
      dominators_(1, input.graph().n()),
      reached_(input.graph().n(), memory) {
  for (int color = 1; color <= k; ++color)
    lists_.push_back(&scans_.emplace_back(input, color, memory).list());
}

int TupleSearch::gather(std::size_t width, Crowded crowded) {
  candidates_.clear();
  // A dominator of class 2 has a neighbour in class 1, and any vertex there is a dominator.
  if (k_ > 1) candidates_.end_class();
  int crowded_classes = 0;
  for (int color = std::min(k_, 2); color <= k_; ++color) {
    const ConstBits color_class = classes_[color - 1];
    std::size_t count = 0;
    for (std::size_t i = 0; i < color_class.size() && count <= width; ++i) {
      for (std::uint64_t rest = color_class[i] & dominators_[0][i]; rest != 0 && ++count <= width;
           rest &= rest - 1)
        candidates_.add(static_cast<Vertex>(64 * i + std::countr_zero(rest)));
    }
    if (count == 0) return -1;
    if (count > width) ++crowded_classes;
    if (count > width && crowded == Crowded::skip) candidates_.drop_class();
    candidates_.end_class();
  }
  return crowded_classes;
}

TupleSearch::Try TupleSearch::try_tuples(std::uint64_t most_choices, const Execution& execution,
                                         Pace& pace, TupleCounters& counters) {
  live_.reset(2, candidates_.size());
  const Bits live = live_[0];
  const Bits left_by_any = live_[1];
  for (std::size_t number = 0; number < candidates_.size(); ++number) set_bit(live, number);

  bool all_choices = true;
  bool has_tuples = true;
  // From the top, where the parts are smallest.
  for (int color = k_; color >= 1; --color) {
    // A small witness has in this class one vertex for each dominator that is asked for.
    const int s = tunings_.preset == Preset::paper ? k_ : candidates_.asked_from(color);
    ClassScan& scan = scans_[color - 1];
    scan.prepare(classes_[color - 1], candidates_, live, s, tunings_.has(Tuning::growth), reached_,
                 pace);
    const Visit visit =
        pace.stopped() ? Visit::stopped : scan.run(most_choices, execution, pace, counters);
    if (visit == Visit::stopped) return Try::stopped;
    if (visit == Visit::hit) continue;
    const BitRows& leaves = scan.list().leaves;
    has_tuples &= leaves.size() > 0;
    if (scan.choices() > most_choices) {
      all_choices = false;
      continue;
    }
    if (leaves.size() == 0) return Try::none;
    // A candidate that no choice leaves is in no witness, and lower classes need not reach it.
    std::ranges::fill(left_by_any, 0);
    for (std::size_t place = 0; place < leaves.size(); ++place)
      add_bits(left_by_any, leaves[place]);
    keep_bits(live, left_by_any);
  }
  const Visit visit =
      has_tuples ? walk_tuples(candidates_, lists_, execution, pace, left_, counters, found_)
                 : Visit::miss;
  if (visit != Visit::miss) return visit == Visit::hit ? Try::found : Try::stopped;
  return all_choices ? Try::none : Try::none_so_far;
}

Visit TupleSearch::run(const Execution& execution, TupleCounters& counters) {
  Pace pace(*execution.budget);
  // A capped number of choices is never all of them.
  const auto more = [](std::uint64_t count, std::uint64_t factor) {
    return std::min(capped_product(count, factor), IndexSpace::kReach - 1);
  };
  std::uint64_t most_choices = kFirstChoices;
  for (std::uint64_t width = 1;; width = more(width, kMoreCandidates)) {
    const int crowded_classes = gather(width, Crowded::cut);
    if (crowded_classes < 0) return Visit::miss;
    Try outcome = try_tuples(most_choices, execution, pace, counters);
    if (outcome == Try::found) return Visit::hit;
    if (outcome != Try::stopped && crowded_classes > 0) {
      gather(width, Crowded::skip);
      // One dominator alone can always be served.
      outcome = candidates_.asked_from(1) < 2 ? Try::found
                                              : try_tuples(most_choices, execution, pace, counters);
    }
    if (outcome == Try::stopped) return Visit::stopped;
    if (outcome == Try::none) return Visit::miss;
    most_choices = more(most_choices, kMoreChoices);
  }
}

Witness TupleSearch::witness() const {
  Witness witness;
  for (int c = 0; c < k_; ++c) witness.classes.push_back(scans_[c].vertices_of(found_[c]));
  return witness;
}

}  // namespace grundy
