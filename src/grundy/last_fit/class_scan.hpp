// One class's part of a tuple search: its choices, and which candidates each of them leaves.
//
// A choice Y leaves the candidates of its own class that are in Y, those of higher classes that
// have a neighbour in Y, and all of lower classes. Only the part of the class that live candidates
// reach bears on that, so the side guesses and the covering family are those of this part.
#pragma once

#include "grundy/engine/search.hpp"
#include "grundy/last_fit/candidates.hpp"
#include "grundy/last_fit/class_choices.hpp"

namespace grundy {

class ClassScan {
 public:
  ClassScan(const StructuredGraph& input, int color, std::pmr::memory_resource* memory)
      : input_(input), color_(color), memory_(memory), choices_(memory), list_(memory) {}

  // Finds the part, with `reached` as scratch. `candidates` and `live` must last through run().
  void prepare(ConstBits color_class, const Candidates& candidates, ConstBits live, int s,
               bool growth, PlacedVertices& reached, Pace& pace);

  // Lists the first `most` choices, without those that leave a class no live candidate. It ends
  // with a hit at one that leaves them all, since that one is as good as any. Long runs of choices
  // are spread over the workers.
  Visit run(std::uint64_t most, const Execution& execution, Pace& pace, TupleCounters& counters);

  std::uint64_t choices() const { return choices_.size(); }
  const ChoiceList& list() const { return list_; }

  // Y, for a place in the list.
  std::vector<Vertex> vertices_of(std::size_t place) const;

 private:
  struct Scratch {
    ClassChoices::Scratch choice;
    BitRows left;
  };
  struct Tally;

  Visit scan(std::uint64_t first, std::uint64_t last, Scratch& scratch, Pace& pace,
             ChoiceList& list, std::uint64_t& dead) const;
  Visit scan_in_parallel(std::uint64_t count, const Execution& execution, Pace& pace,
                         std::uint64_t& dead);

  const StructuredGraph& input_;
  int color_;
  std::pmr::memory_resource* memory_;
  const Candidates* candidates_ = nullptr;
  ConstBits live_;
  std::vector<Edge> serves_;  // a place in the part, and a candidate that it leaves
  ClassChoices choices_;
  ChoiceList list_;
  Scratch scratch_;
};

}  // namespace grundy
