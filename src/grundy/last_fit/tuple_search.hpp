// For one colouring: is some tuple (Y_1, ..., Y_k) of the classes' choices a witness? It is exactly
// when a witness lies inside the colouring's classes.
//
// A candidate is a vertex with a neighbour in each lower class. The search goes in rounds, with
// ever more candidates of each class and ever more of each class's choices. A round first looks for
// a tuple among the first few candidates, which is a witness. Then it asks only for the dominators
// of the classes that have no more than those: if all choices fail even at that, there is no
// witness. At the latest, a round has all candidates and all choices, as in the paper.
#pragma once

#include <deque>

#include "grundy/certificate/witness.hpp"
#include "grundy/last_fit/class_scan.hpp"
#include "grundy/last_fit/tuple_walk.hpp"
#include "grundy/support/preset.hpp"

namespace grundy {

// Not thread-safe: it reuses its memory, and once that has grown it allocates only to share work.
class TupleSearch {
 public:
  TupleSearch(const StructuredGraph& input, int k, const Tunings& tunings,
              std::pmr::memory_resource* memory);

  // The colouring, for the caller to write: row c - 1 has the vertices of colour c.
  BitRows& classes() { return classes_; }

  // Likewise one row, which has all candidates.
  BitRows& dominators() { return dominators_; }

  Visit run(const Execution& execution, TupleCounters& counters);

  // After a hit.
  Witness witness() const;

 private:
  enum class Try { found, none, none_so_far, stopped };
  enum class Crowded { cut, skip };

  // Takes up to `width` candidates of each class. A class with more is cut or skipped. Says how
  // many such classes there are, or -1 where a class has none.
  int gather(std::size_t width, Crowded crowded);

  Try try_tuples(std::uint64_t most_choices, const Execution& execution, Pace& pace,
                 TupleCounters& counters);

  int k_;
  Tunings tunings_;
  BitRows classes_;
  BitRows dominators_;
  Candidates candidates_;
  PlacedVertices reached_;
  std::deque<ClassScan> scans_;
  std::vector<const ChoiceList*> lists_;
  BitRows live_;
  BitRows left_;
  Tuple found_{};
};

}  // namespace grundy
