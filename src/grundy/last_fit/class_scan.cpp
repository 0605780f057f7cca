#include "grundy/last_fit/class_scan.hpp"

#include <algorithm>
#include <memory>

namespace grundy {
namespace {

// Beyond these, sorting the remainders out would keep the other workers waiting.
constexpr std::size_t kMostRemainders = 256;

// Some tens of microseconds of work, and enough of those to be worth waking a thread.
constexpr std::uint64_t kChoicesInChunk = 256;
constexpr std::uint64_t kChoicesWorthSharing = 16 * kChoicesInChunk;

// So that a try to merge repeated choices costs no more than the round's choices.
constexpr std::uint64_t kChoicesPerMergedSet = 4;

}  // namespace

// The chunks' lists one after the other. Unlike merging them, that is quick under the engine's
// lock.
struct ClassScan::Tally {
  std::vector<std::shared_ptr<const ChoiceList>> lists;
  std::uint64_t dead = 0;

  Tally& operator+=(const Tally& later) {
    lists.insert(lists.end(), later.lists.begin(), later.lists.end());
    dead += later.dead;
    return *this;
  }
};

void ClassScan::prepare(ConstBits color_class, const Candidates& candidates, ConstBits live, int s,
                        bool growth, PlacedVertices& reached, Pace& pace) {
  candidates_ = &candidates;
  live_ = live;
  reached.clear();
  serves_.clear();
  // Growth follows this order: the higher a class, the fewer candidates it tends to have.
  for (std::size_t number = candidates.size(); number-- > candidates.start(color_);) {
    if (!has_bit(live, number)) continue;
    const Vertex v = candidates[number];
    if (number < candidates.start(color_ + 1)) {
      serves_.emplace_back(reached.add(v), number);
      continue;
    }
    if (pace.stops_after(input_.graph().degree(v))) return;
    for (const Vertex u : input_.graph().neighbors(v)) {
      if (has_bit(color_class, u)) serves_.emplace_back(reached.add(u), number);
    }
  }
  choices_.assign(input_, reached, s, growth, kMostRemainders, pace);
}

Visit ClassScan::scan(std::uint64_t first, std::uint64_t last, Scratch& scratch, Pace& pace,
                      ChoiceList& list, std::uint64_t& dead) const {
  list.reset(candidates_->size());
  for (std::uint64_t index = first; index < last; ++index) {
    if (pace.stops_after(choices_.cost() + serves_.size() + list.leaves.size() * live_.size()))
      return Visit::stopped;
    const ConstBits chosen = choices_.choice(index, scratch.choice);
    scratch.left.reset(1, candidates_->size());
    const Bits left = scratch.left[0];
    const std::size_t lower = candidates_->start(color_);
    std::fill_n(left.begin(), lower / 64, ~std::uint64_t{0});
    if (lower % 64 != 0) left[lower / 64] = (std::uint64_t{1} << lower % 64) - 1;
    keep_bits(left, live_);
    for (const auto& [place, number] : serves_) {
      if (has_bit(chosen, place)) set_bit(left, number);
    }
    if (!candidates_->suffice(left)) {
      ++dead;
      continue;
    }
    list.add(left, index);
    if (includes_bits(left, live_)) return Visit::hit;
  }
  return Visit::miss;
}

Visit ClassScan::scan_in_parallel(std::uint64_t count, const Execution& execution, Pace& pace,
                                  std::uint64_t& dead) {
  const IndexSpace chunks((count + kChoicesInChunk - 1) / kChoicesInChunk);
  const auto found = search<Tally>(chunks, execution, [&] {
    return
        [&, scratch = Scratch()](std::uint64_t chunk, const Budget& budget, Tally& tally) mutable {
          Pace own(budget);
          auto list = std::make_shared<ChoiceList>(memory_);
          const Visit visit =
              scan(chunk * kChoicesInChunk, std::min(count, (chunk + 1) * kChoicesInChunk), scratch,
                   own, *list, tally.dead);
          if (list->leaves.size() > 0) tally.lists.push_back(std::move(list));
          return visit;
        };
  });
  dead += found.tally.dead;
  if (!found.hit && !found.complete) return Visit::stopped;
  list_.reset(candidates_->size());
  for (const auto& list :
       std::span(found.tally.lists).last(found.hit ? 1 : found.tally.lists.size())) {
    for (std::size_t place = 0; place < list->leaves.size(); ++place) {
      if (pace.stops_after(list_.leaves.size() * live_.size())) return Visit::stopped;
      list_.add(list->leaves[place], list->indices[place]);
    }
  }
  return found.hit ? Visit::hit : Visit::miss;
}

Visit ClassScan::run(std::uint64_t most, const Execution& execution, Pace& pace,
                     TupleCounters& counters) {
  choices_.merge_repeats(most / kChoicesPerMergedSet);
  const std::uint64_t count = std::min(most, choices_.size());
  std::uint64_t dead = 0;
  const Visit visit = count < kChoicesWorthSharing ? scan(0, count, scratch_, pace, list_, dead)
                                                   : scan_in_parallel(count, execution, pace, dead);
  counters += {choices_.guesses().remainders().size(), dead, static_cast<long double>(dead)};
  return visit;
}

std::vector<Vertex> ClassScan::vertices_of(std::size_t place) const {
  ClassChoices::Scratch scratch;
  const ConstBits chosen = choices_.choice(list_.indices[place], scratch);
  std::vector<Vertex> vertices;
  for (std::size_t i = next_bit(chosen); i != kNoBit; i = next_bit(chosen, i + 1))
    vertices.push_back(choices_.vertices()[i]);
  std::ranges::sort(vertices);
  return vertices;
}

}  // namespace grundy
