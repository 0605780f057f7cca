// Canonical forms of small graphs whose vertices are of two kinds, by nauty (McKay and Piperno).
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace grundy {

struct CanonicalForm {
  // Two graphs have the same key just if an isomorphism between them keeps the kinds. It takes the
  // i-th vertex of one's order to the i-th of the other's. The first kind comes first.
  std::vector<std::uint64_t> key;
  std::vector<int> order;
};

// Keeps its memory from graph to graph. Serves one thread at a time.
class Canonizer {
 public:
  // For graphs of up to `most_vertices`, a few hundred at most. All keys have the same length.
  explicit Canonizer(int most_vertices);

  static std::size_t key_words(int most_vertices);

  // Begins a graph without edges, whose vertices below `first_kind` are of the first kind.
  void start(int n, int first_kind);

  // An edge is added from both ends.
  void add_neighbor(int v, int neighbor) {
    rows_[v * words_ + neighbor / 64] |= std::uint64_t{1} << (63 - neighbor % 64);
  }

  // False if nauty's search is too long, as it can be exponential. Throws std::bad_alloc.
  bool find(CanonicalForm& form);

  // Of the last search: the nodes that it took, and whether it met an automorphism.
  int nodes() const { return nodes_; }
  bool met_automorphism() const { return met_automorphism_; }

 private:
  void pack(std::span<std::uint64_t> key) const;

  int most_vertices_;
  int n_ = 0;
  int first_kind_ = 0;
  int words_ = 0;  // of a row
  int nodes_ = 0;
  bool met_automorphism_ = false;
  std::vector<std::uint64_t> rows_;  // in nauty's layout, with vertex 0 in the highest bit
  std::vector<std::uint64_t> canonical_rows_;
  std::vector<std::uint64_t> workspace_;
  std::vector<int> cell_goes_on_;
  std::vector<int> orbits_;
};

}  // namespace grundy
