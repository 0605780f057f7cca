#include "grundy/first_fit/root_search.hpp"

namespace grundy {

RootSearch::RootSearch(const Graph& graph, int k, const RepresentativeRule& rule,
                       std::pmr::memory_resource* memory)
    : graph_(graph),
      rule_(rule),
      memory_(memory),
      classes_(k, graph.n()),
      table_({graph, classes_}, memory),
      program_({graph, classes_}, rule, table_, memory) {}

Visit RootSearch::run(const Budget& budget, FamilyCounters& counters) {
  const auto k = static_cast<int>(classes_.size());
  const ConstBits roots = classes_[k - 1];
  Pace pace(budget);
  program_.clear();
  table_.restart();
  for (int round = 0;; ++round) {
    bool refuted = true;
    for (std::size_t v = next_bit(roots); v != kNoBit; v = next_bit(roots, v + 1)) {
      const Labelled root(static_cast<Vertex>(v), k);
      if (round > 0 && table_.find(root) == nullptr && upper_refutes(root.vertex(), pace)) {
        table_.open(root).whole = true;
      }
      const auto& family = program_.family_of(root, counters, pace);
      if (pace.stopped()) return Visit::stopped;
      found_ = family.sets.data();
      if (!family.sets.empty()) return Visit::hit;
      refuted &= family.whole;
    }
    if (refuted) return Visit::miss;
    table_.widen();
    advance_upper(round == 0);
  }
}

void RootSearch::advance_upper(bool first) {
  // Two classes hold no clash.
  const auto k = static_cast<int>(classes_.size());
  if (k <= 3) return;
  if (!upper_) upper_ = std::make_unique<RootSearch>(graph_, k - 1, rule_, memory_);
  if (first) {
    for (int row = 1; row < k; ++row)
      std::ranges::copy(classes_[row], upper_->classes_[row - 1].begin());
    upper_->program_.clear();
    upper_->table_.restart();
  }
  upper_->table_.widen();
  upper_->advance_upper(first);
}

bool RootSearch::upper_refutes(Vertex root, Pace& pace) {
  if (!upper_) return false;
  if (upper_->upper_refutes(root, pace)) return true;
  // These families are not the ones that the counters describe.
  FamilyCounters ignored;
  const auto& family =
      upper_->program_.family_of({root, static_cast<int>(classes_.size()) - 1}, ignored, pace);
  return family.whole && family.sets.empty();
}

}  // namespace grundy
