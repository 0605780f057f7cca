// Step 2 of A1, derandomized. D ranges over every union of one side of each biclique; as
// bicliques overlap, D need not be independent, which repairs the paper's D*. Only Z - D matters,
// and a remainder inside another holds no independent set that the other lacks.
//
// The bicliques are taken in turn while few remainders result. Each further one stays open, and is
// a bit of a guess's index.
#pragma once

#include <span>
#include <vector>

#include "grundy/engine/budget.hpp"
#include "grundy/graph/bit_rows.hpp"
#include "grundy/last_fit/structured_graph.hpp"

namespace grundy {

class SideGuesses {
 public:
  explicit SideGuesses(std::pmr::memory_resource* memory = std::pmr::get_default_resource())
      : remainders_(memory), next_(memory) {}

  // Becomes the guesses for a set Z, whose vertices are then known by their places in it. Lists at
  // most `most` remainders.
  void assign(const StructuredGraph& input, std::span<const Vertex> vertices, std::size_t most,
              Pace& pace);

  // Each independent subset of Z lies in one of these, less one side of each open biclique.
  const BitRows& remainders() const { return remainders_; }

  // Stops at IndexSpace::kReach.
  std::uint64_t size() const { return size_; }

  // Takes a guess's D out of `kept`. Each `shuffle` numbers the guesses in an order of its own.
  void remove_sides(std::uint64_t guess, std::uint64_t shuffle, Bits kept) const;

 private:
  // A side's number in the high half, and a place in Z.
  using Entry = std::uint64_t;
  using Side = std::span<const Entry>;
  using Sides = std::array<Side, 2>;

  void split_by(const Sides& sides, std::size_t most);

  std::vector<Entry> entries_;
  std::vector<Sides> open_;
  BitRows remainders_;
  BitRows next_;
  BitRows one_;
  std::size_t places_ = 0;
  std::uint64_t size_ = 1;
};

}  // namespace grundy
