// For one colouring: does it hold a Grundy witness? The search asks for the family of each vertex
// of colour k, which makes only the lower families that this root reaches, and ends at the first
// set.
//
// A root that the first round leaves open is also tried without class 1, then without class 2, and
// so on. What remains of a witness is one for the other classes, with half the nodes each time. So
// a clash between high labels refutes a root long before the families of the low ones are whole.
#pragma once

#include <memory>

#include "grundy/engine/search.hpp"
#include "grundy/first_fit/bottom_up.hpp"

namespace grundy {

// Not thread-safe: it reuses its memory, and allocates nothing once that has grown.
class RootSearch {
 public:
  RootSearch(const Graph& graph, int k, const RepresentativeRule& rule,
             std::pmr::memory_resource* memory);
  RootSearch(const RootSearch&) = delete;
  RootSearch& operator=(const RootSearch&) = delete;

  // The colouring, for the caller to write: row z - 1 has the vertices of colour z.
  BitRows& classes() { return classes_; }

  Visit run(const Budget& budget, FamilyCounters& counters);

  // After a hit.
  Witness witness() const { return witness_of(*found_); }

 private:
  // Starts the next round of the searches on fewer classes.
  void advance_upper(bool first);
  bool upper_refutes(Vertex root, Pace& pace);

  const Graph& graph_;
  RepresentativeRule rule_;
  std::pmr::memory_resource* memory_;
  BitRows classes_;
  FamilyTable table_;
  BottomUp program_;
  std::unique_ptr<RootSearch> upper_;  // without class 1, made when it is first needed
  const LabelledSet* found_ = nullptr;
};

}  // namespace grundy
