#include "grundy/first_fit/one_pass.hpp"

#include "grundy/engine/pool.hpp"
#include "grundy/engine/search.hpp"

namespace grundy {
namespace {

struct LabelTally {
  FamilyCounters counters;
  bool sampled = false;
  const LabelledSet* found = nullptr;

  LabelTally& operator+=(const LabelTally& later) {
    counters += later.counters;
    sampled |= later.sampled;
    if (found == nullptr) found = later.found;
    return *this;
  }
};

}  // namespace

OnePassResult one_pass(const ColoredGraph& colored, const RepresentativeRule& rule,
                       std::pmr::memory_resource* memory, const Execution& execution) {
  FamilyTable table(colored, memory);
  Pool<BottomUp> programs([&] { return std::make_unique<BottomUp>(colored, rule, table, memory); });
  const Execution quiet{execution.threads, execution.budget};
  OnePassResult result;
  std::vector<Vertex> open;

  for (int z = 1; !result.refuted; ++z) {
    if (z > colored.k()) {
      table.widen();
      z = 1;
    }
    open.clear();
    const ConstBits color_class = colored.color_class(z);
    for (std::size_t v = next_bit(color_class); v != kNoBit; v = next_bit(color_class, v + 1)) {
      if (table.find({static_cast<Vertex>(v), z}) == nullptr) open.push_back(v);
    }
    // All lower families are made, so a worker only reads the others' entries.
    const auto found = search<LabelTally>(IndexSpace(open.size()), quiet, [&] {
      return [&, program = programs.borrow()](std::uint64_t index, const Budget& budget,
                                              LabelTally& tally) {
        Pace pace(budget);
        const auto& family = program->family_of({open[index], z}, tally.counters, pace);
        if (pace.stopped()) return Visit::stopped;
        tally.sampled |= !family.whole;
        if (z < colored.k() || family.sets.empty()) return Visit::miss;
        tally.found = family.sets.data();
        return Visit::hit;
      };
    });
    result.counters += found.tally.counters;
    if (found.hit) result.witness = witness_of(*found.tally.found);
    if (!found.complete) break;
    result.refuted = z == colored.k() && !found.tally.sampled;
  }
  return result;
}

}  // namespace grundy
