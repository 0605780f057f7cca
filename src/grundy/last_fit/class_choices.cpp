#include "grundy/last_fit/class_choices.hpp"

namespace grundy {

void ClassChoices::assign(const StructuredGraph& input, const PlacedVertices& z, int s, bool growth,
                          std::size_t most_remainders, Pace& pace) {
  const auto& position = input.degeneracy().position;
  vertices_.assign(z.vertices().begin(), z.vertices().end());
  later_.clear();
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

ConstBits ClassChoices::choice(std::uint64_t index, Scratch& scratch) const {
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
