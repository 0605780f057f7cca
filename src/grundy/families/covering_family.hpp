// s-independence covering families (Lokshtanov, Panolan, Saurabh, Sharma and Zehavi): independent
// sets such that each independent set of at most s vertices lies in one of them.
//
// A member marks some vertices and keeps those without a marked later neighbour. It holds X if it
// marks X and none of the at most s * d later neighbours of X. So the marks are the members of an
// (s, s * d)-cover-free family. A vertex that is nobody's later neighbour is always marked.
#pragma once

#include <span>
#include <vector>

#include "grundy/families/cover_free.hpp"
#include "grundy/graph/bit_rows.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

class CoveringFamily {
 public:
  // What member() needs beside its output, for each thread.
  struct Scratch {
    std::vector<std::uint32_t> buckets;
    std::vector<std::uint8_t> marked;
  };

  // Becomes the family of a graph on 0 to n - 1. Each edge is a vertex and a later neighbour of it
  // in a degeneracy order, with a vertex's edges together. Any other order gives a family as right,
  // but larger.
  void assign(Vertex n, std::span<const Edge> later, int s);

  // Stops at IndexSpace::kReach.
  std::uint64_t size() const { return marks_.size(); }

  // `out` has a bit for each vertex.
  void member(std::uint64_t index, Scratch& scratch, Bits out) const;

 private:
  Vertex n_ = 0;
  std::vector<Vertex> blockers_;        // the vertices that are a later neighbour
  std::vector<Vertex> blocker_number_;  // the inverse
  std::vector<Edge> later_;             // a vertex, and the number of a blocker of it
  CoverFreeFamily marks_;
};

}  // namespace grundy
