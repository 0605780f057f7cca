#include "grundy/last_fit/class_choices.hpp"

#include <algorithm>

namespace grundy {
namespace {

// Merging compares each new set with all others, so it takes quadratic time in both.
constexpr std::size_t kMostMergedSets = 256;
constexpr std::size_t kMostMergedVertices = 1024;
constexpr std::uint64_t kRepeatsWorthMerging = 8;

}  // namespace

void ClassChoices::assign(const StructuredGraph& input, const PlacedVertices& z, int s, bool growth,
                          std::size_t most_remainders, Pace& pace) {
  const auto& position = input.degeneracy().position;
  vertices_.assign(z.vertices().begin(), z.vertices().end());
  later_.clear();
  grown_.reset(0, 0);
  neighbors_.clear();
  for (Vertex place = 0; place < vertices_.size(); ++place) {
    const Vertex v = vertices_[place];
    if (pace.stops_after(input.graph().degree(v))) return;
    for (const Vertex u : input.rest().neighbors(v)) {
      if (z.place_of(u) != PlacedVertices::kAbsent && position[u] > position[v])
        later_.emplace_back(place, z.place_of(u));
    }
  }
  guesses_.assign(input, vertices_, most_remainders, pace);
  family_.assign(static_cast<Vertex>(vertices_.size()), later_, s);
  // The only choice of an independent Z is all of it.
  growth_ = growth && size() > 1;
  for (Vertex place = 0; growth_ && place < vertices_.size(); ++place) {
    if (pace.stops_after(input.graph().degree(vertices_[place]))) return;
    for (const Vertex u : input.graph().neighbors(vertices_[place])) {
      if (z.place_of(u) != PlacedVertices::kAbsent) neighbors_.emplace_back(place, z.place_of(u));
    }
  }
}

// Vertex by vertex: a maximal set of the next prefix of Z is an old one, or is the new vertex and
// what an old one has apart from its neighbours.
void ClassChoices::merge_repeats(std::size_t most) {
  most = std::min<std::uint64_t>({most, kMostMergedSets, size() / kRepeatsWorthMerging});
  if (!growth_ || most < 2 || vertices_.size() > kMostMergedVertices) return;
  grown_.reset(1, vertices_.size());
  auto edge = neighbors_.begin();
  for (Vertex place = 0; place < vertices_.size(); ++place) {
    const auto first = edge;
    while (edge != neighbors_.end() && edge->first == place) ++edge;
    added_.reset(0, vertices_.size());
    for (std::size_t i = 0; i < grown_.size(); ++i) {
      Bits set = grown_[i];
      if (std::any_of(first, edge, [&](Edge e) { return has_bit(set, e.second); })) {
        added_.push_back(set);
        set = added_[added_.size() - 1];
        for (auto e = first; e != edge; ++e) clear_bit(set, e->second);
      }
      set_bit(set, place);
    }
    for (std::size_t i = 0; i < added_.size(); ++i) grown_.add_maximal(added_[i]);
    if (grown_.size() > most) return grown_.reset(0, 0);
  }
}

ConstBits ClassChoices::choice(std::uint64_t index, Scratch& scratch) const {
  if (grown_.size() > 0) return grown_[index];
  scratch.kept.reset(1, vertices_.size());
  const Bits kept = scratch.kept[0];
  // Each member meets every guess once. The sum makes both change from one index to the next.
  const std::uint64_t guess = index % guesses_.size();
  const std::uint64_t member = (index / guesses_.size() + guess) % family_.size();
  family_.member(member, scratch.covering, kept);
  guesses_.remove_sides(guess, member, kept);

  auto edge = neighbors_.begin();
  for (Vertex place = 0; growth_ && place < vertices_.size(); ++place) {
    bool free = true;
    for (; edge != neighbors_.end() && edge->first == place; ++edge)
      free &= !has_bit(kept, edge->second);
    if (free) set_bit(kept, place);
  }
  return kept;
}

}  // namespace grundy
