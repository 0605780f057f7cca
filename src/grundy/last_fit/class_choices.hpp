// Steps 2 and 3 of A1, derandomized for a set Z of one class. A choice is a side guess D and a
// member of a covering family of (G - F)[Z], less D. Those members cover G[Z - D], and they are
// independent in G since they lack a side of every biclique. Each is computed from its index.
//
// With growth every choice is a maximal independent set of G[Z]. Where those are far fewer than the
// choices, as in dense graphs, each is listed once instead.
#pragma once

#include "grundy/families/covering_family.hpp"
#include "grundy/last_fit/side_guesses.hpp"

namespace grundy {

// A list of some of a graph's vertices, which knows the place of each. Emptying it takes as long as
// it is.
class PlacedVertices {
 public:
  static constexpr Vertex kAbsent = ~Vertex{0};

  PlacedVertices(Vertex n, std::pmr::memory_resource* memory) : place_(n, kAbsent, memory) {}

  // Gives its place.
  Vertex add(Vertex v) {
    if (place_[v] == kAbsent) {
      vertices_.push_back(v);
      place_[v] = static_cast<Vertex>(vertices_.size() - 1);
    }
    return place_[v];
  }

  void clear() {
    for (const Vertex v : vertices_) place_[v] = kAbsent;
    vertices_.clear();
  }

  Vertex place_of(Vertex v) const { return place_[v]; }
  std::span<const Vertex> vertices() const { return vertices_; }

 private:
  std::pmr::vector<Vertex> place_;
  std::vector<Vertex> vertices_;
};

class ClassChoices {
 public:
  // What choice() needs, for each thread.
  struct Scratch {
    CoveringFamily::Scratch covering;
    BitRows kept;
  };

  explicit ClassChoices(std::pmr::memory_resource* memory = std::pmr::get_default_resource())
      : guesses_(memory), grown_(memory), added_(memory) {}

  // Becomes the choices for Z, which cover its independent sets of up to s vertices. With `growth`
  // each grows to a maximal independent set of G[Z]. Meaningless where the pace stops.
  void assign(const StructuredGraph& input, const PlacedVertices& z, int s, bool growth,
              std::size_t most_remainders, Pace& pace);

  // After assign() with growth: makes the maximal independent sets the choices, if they are at most
  // `most`, and few enough to pay.
  void merge_repeats(std::size_t most);

  // Stops at IndexSpace::kReach.
  std::uint64_t size() const {
    return grown_.size() > 0 ? grown_.size() : capped_product(guesses_.size(), family_.size());
  }

  const SideGuesses& guesses() const { return guesses_; }
  std::span<const Vertex> vertices() const { return vertices_; }

  // About how many steps a choice takes.
  std::size_t cost() const { return 16 + vertices_.size() + later_.size() + neighbors_.size(); }

  // An independent set Y, as places in Z. It lives in `scratch`, or here.
  ConstBits choice(std::uint64_t index, Scratch& scratch) const;

 private:
  std::vector<Vertex> vertices_;
  std::vector<Edge> later_;
  std::vector<Edge> neighbors_;  // with growth: G[Z] in both directions, by the first end
  SideGuesses guesses_;
  CoveringFamily family_;
  bool growth_ = false;
  BitRows grown_;  // the choices, where repeats are merged
  BitRows added_;
};

}  // namespace grundy
