#include "grundy/last_fit/tuple_walk.hpp"

#include <algorithm>
#include <numeric>

namespace grundy {
namespace {

constexpr long double kTuplesWorthSharing = 1 << 14;
constexpr long double kPrefixesToShare = 256;

struct TupleProduct {
  const BitRows& leaves(std::size_t level) const { return lists[order[level]]->leaves; }

  const Candidates& candidates;
  std::span<const ChoiceList* const> lists;
  std::array<int, kMostColors> order;  // the class of each level, from 0
  std::array<long double, kMostColors + 1>
      tuples_from;  // how many the levels from this one on have
};

class TupleWalker {
 public:
  TupleWalker(const TupleProduct& product, std::span<const std::uint64_t> prefix, Pace& pace,
              BitRows& left, TupleCounters& counters, Tuple& found)
      : product_(product),
        prefix_(prefix),
        pace_(pace),
        left_(left),
        counters_(counters),
        found_(found) {}

  // All tuples that start with the prefix.
  Visit walk() {
    left_.reset(product_.lists.size(), product_.candidates.size());
    return descend(0);
  }

 private:
  Visit descend(std::size_t level) {
    const BitRows& leaves = product_.leaves(level);
    const bool fixed = level < prefix_.size();
    const std::size_t end = fixed ? prefix_[level] + 1 : leaves.size();
    for (std::size_t place = fixed ? prefix_[level] : 0; place < end; ++place) {
      if (pace_.stops_after(4 * left_[level].size() + 4)) return Visit::stopped;
      std::ranges::copy(leaves[place], left_[level].begin());
      if (level > 0) keep_bits(left_[level], left_[level - 1]);
      const bool alive = product_.candidates.suffice(left_[level]);
      Visit visit = alive ? Visit::hit : Visit::miss;
      if (alive && level + 1 < left_.size()) {
        visit = descend(level + 1);
      } else {
        ++counters_.tuples;
        counters_.tuples_covered += product_.tuples_from[std::max(level + 1, prefix_.size())];
      }
      if (visit == Visit::hit) found_[product_.order[level]] = place;
      if (visit != Visit::miss) return visit;
      // This choice lost no candidate, so no other would do better.
      if (level > 0 && includes_bits(left_[level], left_[level - 1])) break;
    }
    return Visit::miss;
  }

  const TupleProduct& product_;
  std::span<const std::uint64_t> prefix_;
  Pace& pace_;
  BitRows& left_;  // after each level
  TupleCounters& counters_;
  Tuple& found_;
};

struct TupleTally {
  TupleCounters counters;
  std::optional<Tuple> found;

  TupleTally& operator+=(const TupleTally& later) {
    counters += later.counters;
    if (!found) found = later.found;
    return *this;
  }
};

// The split does not depend on the threads, so neither do the counters.
Visit walk_in_parallel(const TupleProduct& product, const Execution& execution,
                       TupleCounters& counters, Tuple& found) {
  std::vector<std::uint64_t> factors;
  while (product.tuples_from[0] < kPrefixesToShare * product.tuples_from[factors.size()])
    factors.push_back(product.leaves(factors.size()).size());
  const IndexSpace prefixes(factors);
  const auto result = search<TupleTally>(prefixes, execution, [&] {
    return [&, left = BitRows(), digits = factors](std::uint64_t index, const Budget& budget,
                                                   TupleTally& tally) mutable {
      prefixes.decode(index, digits);
      Pace pace(budget);
      Tuple tuple{};
      const Visit visit = TupleWalker(product, digits, pace, left, tally.counters, tuple).walk();
      if (visit == Visit::hit) tally.found = tuple;
      return visit;
    };
  });
  counters += result.tally.counters;
  if (result.tally.found) found = *result.tally.found;
  return result.hit ? Visit::hit : result.complete ? Visit::miss : Visit::stopped;
}

}  // namespace

Visit walk_tuples(const Candidates& candidates, std::span<const ChoiceList* const> lists,
                  const Execution& execution, Pace& pace, BitRows& left, TupleCounters& counters,
                  Tuple& found) {
  const std::size_t k = lists.size();
  TupleProduct product{candidates, lists};
  const std::span order(product.order.data(), k);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int c) { return std::pair(lists[c]->leaves.size(), -c); });
  product.tuples_from[k] = 1;
  for (std::size_t level = k; level-- > 0;)
    product.tuples_from[level] = product.tuples_from[level + 1] * product.leaves(level).size();
  if (product.tuples_from[0] >= kTuplesWorthSharing)
    return walk_in_parallel(product, execution, counters, found);
  return TupleWalker(product, {}, pace, left, counters, found).walk();
}

}  // namespace grundy
