#include "grundy/families/dominance.hpp"

namespace grundy {
namespace {

class Dominance {
 public:
  Dominance(const ColoredGraph& colored, std::span<const int> most, Pace& pace)
      : colored_(colored), most_(most), pace_(pace) {
    counted_.words.fill(~std::uint64_t{0});
    for (int label = 1; label <= colored.k(); ++label) {
      if (most[label - 1] == 0) counted_.words[Sketch::word_of(label)] = 0;
    }
  }

  // Whether `other` forbids all that `set` forbids.
  bool operator()(const LabelledSet& set, const LabelledSet& other) const {
    std::uint64_t beyond = 0;
    for (std::size_t i = 0; i < counted_.words.size(); ++i)
      beyond |= set.forbidden.words[i] & ~other.forbidden.words[i] & counted_.words[i];
    return beyond == 0 && holds_exactly(set, other);
  }

 private:
  bool holds_exactly(const LabelledSet& set, const LabelledSet& other) const {
    auto shared = other.members.begin();
    for (const Labelled x : set.members) {
      // A hub that both have would cost its whole degree.
      while (shared != other.members.end() && *shared < x) ++shared;
      if ((shared != other.members.end() && *shared == x) || most_[x.label() - 1] == 0) continue;
      const ConstBits color_class = colored_.color_class(x.label());
      const auto neighbors = colored_.graph.neighbors(x.vertex());
      if (pace_.stops_after(neighbors.size() * other.members.size())) return false;
      for (const Vertex u : neighbors) {
        if (has_bit(color_class, u) && fits(colored_.graph, other, Labelled(u, x.label())))
          return false;
      }
    }
    return true;
  }

  const ColoredGraph& colored_;
  std::span<const int> most_;
  Pace& pace_;
  Sketch counted_;  // the words that have no label which B lacks
};

}  // namespace

void drop_dominated(const ColoredGraph& colored, SetFamily& family, std::span<const int> most,
                    std::size_t most_compared, Pace& pace) {
  const Dominance dominates(colored, most, pace);
  LabelledSet* const first = family.data();
  LabelledSet* kept_end = first;
  for (const LabelledSet next : family) {
    const std::size_t compared = std::min<std::size_t>(kept_end - first, most_compared);
    if (pace.stops_after(compared + 1)) return;
    if (std::any_of(first, first + compared,
                    [&](const LabelledSet& known) { return dominates(known, next); }))
      continue;
    for (LabelledSet* known = first + compared; known != first;) {
      if (dominates(next, *--known)) *known = *--kept_end;
    }
    *kept_end++ = next;
  }
  family.resize(kept_end - first);
}

}  // namespace grundy
