#include "grundy/families/dominance.hpp"

#include <algorithm>

namespace grundy {
namespace {

// A hub has more neighbours than this. The same few hubs are compared in the families of all their
// neighbours, so walking their lists each time would take quadratic time.
constexpr std::size_t kHubDegree = 64;

// A dense graph has more combinations of hubs than are worth keeping.
constexpr std::size_t kMostRemembered = 1 << 12;

}  // namespace

// The first place in a range of x's neighbours where `other` allows x's label; else `to`.
std::size_t Dominance::first_allowed(Labelled x, const LabelledSet& other, std::size_t from,
                                     std::size_t to, Pace& pace) {
  const ConstBits color_class = colored_.color_class(x.label());
  const auto neighbors = colored_.graph.neighbors(x.vertex());
  std::size_t at = from;
  while (at < to && !(has_bit(color_class, neighbors[at]) &&
                      fits(colored_.graph, other, Labelled(neighbors[at], x.label()))))
    ++at;
  neighbors_walked_ += at - from;
  pace.stops_after((at - from + 1) * other.members.size());
  return at;
}

// How many of the hub's first neighbours are forbidden by the hubs of `other` alone.
std::size_t Dominance::forbidden_start(Labelled hub, const LabelledSet& other, Pace& pace) {
  const Graph& graph = colored_.graph;
  key_.assign(1, hub);
  for (const Labelled y : other.members) {
    if (y.label() == hub.label() && graph.degree(y.vertex()) > kHubDegree) key_.push_back(y);
  }
  if (forbidden_starts_.size() == kMostRemembered) clear();
  const auto [known, fresh] = forbidden_starts_.try_emplace(key_);
  if (fresh) {
    const LabelledSet hubs{std::span(key_).subspan(1), other.forbidden};
    known->second = first_allowed(hub, hubs, 0, graph.degree(hub.vertex()), pace);
  }
  return known->second;
}

// Whether `other` forbids all that `set` forbids.
bool Dominance::forbids_all(const LabelledSet& set, const LabelledSet& other,
                            std::span<const int> most, Pace& pace) {
  auto shared = other.members.begin();
  for (const Labelled x : set.members) {
    while (shared != other.members.end() && *shared < x) ++shared;
    if ((shared != other.members.end() && *shared == x) || most[x.label() - 1] == 0) continue;
    const std::size_t degree = colored_.graph.degree(x.vertex());
    const std::size_t head = std::min(degree, kHubDegree);
    if (first_allowed(x, other, 0, head, pace) < head || pace.stopped()) return false;
    if (head == degree) continue;
    const std::size_t start = std::max(head, forbidden_start(x, other, pace));
    if (first_allowed(x, other, start, degree, pace) < degree) return false;
  }
  return true;
}

void Dominance::drop_dominated(SetFamily& family, std::span<const int> most,
                               std::size_t most_compared, Pace& pace) {
  Sketch counted;  // the words that have no label which B lacks
  counted.words.fill(~std::uint64_t{0});
  for (int label = 1; label <= colored_.k(); ++label) {
    if (most[label - 1] == 0) counted.words[Sketch::word_of(label)] = 0;
  }
  const auto dominates = [&](const LabelledSet& set, const LabelledSet& other) {
    std::uint64_t beyond = 0;
    for (std::size_t i = 0; i < counted.words.size(); ++i)
      beyond |= set.forbidden.words[i] & ~other.forbidden.words[i] & counted.words[i];
    return beyond == 0 && forbids_all(set, other, most, pace);
  };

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
