// The top classes Z_k, ..., Z_{j+1} of a colouring, and what follows from them for Z_j. All other
// vertices are open.
//
// A prefix is right for a minimal witness if each of its classes holds the witness's class of that
// colour, and the witness's lower classes are open. Every rule here keeps a right prefix right.
#pragma once

#include <span>
#include <vector>

#include "grundy/color_coding/color_planes.hpp"
#include "grundy/families/cover_free.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// What is known of a graph's minimal witnesses.
struct WitnessShape {
  const Graph& graph;
  std::vector<ColorList> lists;      // each vertex of a witness has its colour in its list
  std::vector<std::uint64_t> sizes;  // [c - 1]: the most vertices of colour c
  bool all_dominate = false;  // every vertex is a dominator (Γ), or one in each class (∂Γ)

  int k() const { return static_cast<int>(sizes.size()); }

  // How many vertices the classes below this colour have at most.
  std::uint32_t vertices_below(int color) const;

  // log10 of the ways to give each vertex colour 1 or one of its list.
  double colorings_log10() const;

  // A hash of all of it, with the vertices' numbers.
  std::uint64_t fingerprint() const;

  // The family for the class of this colour, among n vertices. It has a member that holds the
  // witness's class and avoids its lower ones.
  CoverFreeFamily family(int color, std::size_t n) const;
};

// Some choices for the next class. Each is a union of buckets of the prefix's eligible vertices.
struct ClassList {
  std::size_t size() const { return starts.size() - 1; }
  std::span<const std::uint32_t> operator[](std::size_t number) const {
    return {buckets.data() + starts[number], starts[number + 1] - starts[number]};
  }
  void end_class() { starts.push_back(buckets.size()); }

  // The classes take the functions in turn.
  std::size_t function_of(std::size_t number) const { return number % functions.size(); }

  std::uint32_t range = 0;
  std::vector<Splitter::Function> functions;  // from a place among the eligible vertices
  bool exact = false;  // the right choice is the witness's class, and no superset of it
  std::vector<std::uint32_t> buckets;
  std::vector<std::size_t> starts{0};
};

// A family's members in batches of at most kLanes. Their number stops at IndexSpace::kReach.
std::uint64_t batches_of(const CoverFreeFamily& family);
ClassList batch_of(const CoverFreeFamily& family, std::uint64_t index);

class Prefix {
 public:
  // A vertex of a chosen class that can still be a dominator. A witness has a dominator in each
  // group: a group is a class, or one vertex that is known to be a dominator.
  struct Candidate {
    Vertex vertex;
    std::uint32_t group;
  };

  // With no class yet, for k >= 2.
  explicit Prefix(const WitnessShape& shape);

  // `parent` and one more class, of colour 3 or more.
  Prefix(const Prefix& parent, const ClassList& classes, std::size_t number);

  const WitnessShape& shape() const { return shape_; }

  // j, the colour of the class to choose.
  int color() const { return color_; }

  // Some group has no candidate left, so the prefix is right for no witness.
  bool is_dead() const { return dead_; }

  std::span<const Candidate> candidates() const { return candidates_; }
  std::uint32_t groups() const { return groups_; }

  // The open vertices that can be in the witness's class j, in increasing order.
  std::span<const Vertex> eligible() const { return eligible_; }

  // Whether class j has a dominator that no higher one needs as its neighbour.
  bool has_own_dominator() const { return !shape_.all_dominate || color_ == shape_.k(); }

  // How many classes the colourings of write() have.
  int tested_classes() const { return shape_.k() - color_ + 2; }

  // Lane i gets the prefix, the class `first + i` as Z_j, and all other open vertices as Z_{j-1}.
  // The colours are shifted so that j - 1 is 1. Leaves early where the budget ends.
  void write(const ClassList& classes, std::size_t first, int lanes, const Budget& budget,
             ColorPlanes& planes) const;

 private:
  static constexpr std::uint8_t kOpen = 0;
  static constexpr std::uint8_t kUnused = 0xff;

  bool can_dominate(Vertex v, int color) const;
  bool has_higher_neighbor(Vertex v) const;
  void keep_candidates();
  void find_eligible();

  const WitnessShape& shape_;
  int color_;
  bool dead_ = false;
  std::vector<std::uint8_t> colors_;
  std::vector<Candidate> candidates_;  // by rising colour
  std::uint32_t groups_ = 0;
  std::vector<Vertex> eligible_;
};

}  // namespace grundy
