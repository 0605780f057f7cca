// The vertices that a search may take as dominators, and the sets of them that choices leave.
#pragma once

#include <span>
#include <vector>

#include "grundy/graph/bit_rows.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

// They are numbered class by class, from colour 1. A class without any is one whose dominator the
// search does not ask for.
class Candidates {
 public:
  void clear() {
    vertices_.clear();
    starts_.assign(1, 0);
  }
  void add(Vertex v) { vertices_.push_back(v); }
  void drop_class() { vertices_.resize(starts_.back()); }
  void end_class() { starts_.push_back(vertices_.size()); }

  std::size_t size() const { return vertices_.size(); }
  Vertex operator[](std::size_t number) const { return vertices_[number]; }

  // Class c has the numbers from start(c) up to, but without, start(c + 1).
  std::size_t start(int color) const { return starts_[color - 1]; }

  // How many classes from this one on are asked for a dominator.
  int asked_from(int color) const {
    int count = 0;
    for (std::size_t c = color; c < starts_.size(); ++c)
      count += starts_[c] > starts_[c - 1] ? 1 : 0;
    return count;
  }

  // Whether `left`, which has a bit for each candidate, has one of each class that is asked for.
  bool suffice(ConstBits left) const {
    for (std::size_t c = starts_.size() - 1; c > 0; --c) {
      if (starts_[c] > starts_[c - 1] && next_bit(left, starts_[c - 1]) >= starts_[c]) return false;
    }
    return true;
  }

 private:
  std::vector<Vertex> vertices_;
  std::vector<std::size_t> starts_;
};

// Choices for one class, each as the candidates that it leaves. A choice that leaves no more than
// another is never needed, so only the maximal ones are kept.
struct ChoiceList {
  explicit ChoiceList(std::pmr::memory_resource* memory = std::pmr::get_default_resource())
      : leaves(memory), indices(memory) {}

  void reset(std::size_t candidates) {
    leaves.reset(0, candidates);
    indices.clear();
  }

  void add(ConstBits left, std::uint64_t index) {
    const auto moved = [&](std::size_t from, std::size_t to) { indices[to] = indices[from]; };
    if (!leaves.add_maximal(left, moved)) return;
    indices.resize(leaves.size());
    indices.back() = index;
  }

  BitRows leaves;
  std::pmr::vector<std::uint64_t> indices;  // in the class's ClassChoices
};

struct TupleCounters {
  std::uint64_t side_guesses = 0;  // listed remainders, over all classes
  std::uint64_t tuples = 0;        // whole tuples and dead prefixes that were looked at
  long double tuples_covered = 0;  // the tuples that these stand for

  TupleCounters& operator+=(const TupleCounters& other) {
    side_guesses += other.side_guesses;
    tuples += other.tuples;
    tuples_covered += other.tuples_covered;
    return *this;
  }
};

}  // namespace grundy
