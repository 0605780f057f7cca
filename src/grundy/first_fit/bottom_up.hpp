// The bottom-up program of Section 4. For a vertex v that may take label z it keeps F'_{z,v}, a
// representative of the z-Grundy sets rooted at v. (The paper defines F_{z,v} as all χ-independent
// sets with v; it must be these.) There is a witness exactly when some F'_{k,v} is not empty.
//
// A family is made when it is first asked for, and in rounds of growing width. Where a step of the
// recurrence has more sets or pairs than the width, it takes an even sample of them. A sample holds
// true Grundy sets, so it can show a witness long before the whole families are built. It refutes
// nothing, so it and all that came from it are made again in the next round. Whole families stay.
#pragma once

#include "grundy/certificate/witness.hpp"
#include "grundy/families/dominance.hpp"
#include "grundy/families/representative.hpp"

namespace grundy {

// The families of one colouring, shared by all who work on it.
class FamilyTable {
 public:
  struct Entry {
    std::span<const LabelledSet> sets;
    bool whole = false;  // it represents all Grundy sets with this root, not only a sample
  };

  FamilyTable(const ColoredGraph& colored, std::pmr::memory_resource* memory);

  // Forgets all families, for a new colouring.
  void restart();

  void widen();
  std::size_t width() const { return width_; }

  // Null where it is still to be made in this round.
  const Entry* find(Labelled root) const {
    const Slot& slot = slots_[colored_.number_of(root)];
    return slot.round >= (slot.entry.whole ? first_round_ : round_) ? &slot.entry : nullptr;
  }

  // An empty sample, for the caller to fill. Thread-safe for different roots.
  Entry& open(Labelled root) { return (slots_[colored_.number_of(root)] = {{}, round_}).entry; }

 private:
  struct Slot {
    Entry entry;
    std::uint64_t round = 0;
  };

  ColoredGraph colored_;
  std::pmr::vector<Slot> slots_;
  std::uint64_t round_ = 0;
  std::uint64_t first_round_ = 0;
  std::size_t width_ = 0;
};

// One thread's part of the work. It holds the families that it has made, until clear().
class BottomUp {
 public:
  BottomUp(const ColoredGraph& colored, const RepresentativeRule& rule, FamilyTable& table,
           std::pmr::memory_resource* memory);

  // F'_{z,v}, after the lower families that it needs. Those of label k have one set at most. Where
  // the pace stops, it means nothing. Beyond the memory, std::bad_alloc.
  const FamilyTable::Entry& family_of(Labelled root, FamilyCounters& counters, Pace& pace) {
    const FamilyTable::Entry* known = table_.find(root);
    if (known != nullptr) return *known;
    FamilyTable::Entry& entry = table_.open(root);
    if (root.label() == 1) {
      make_leaf(root, entry, pace);
    } else {
      make(root, entry, counters, pace);
    }
    return entry;
  }

  // For a new colouring.
  void clear() {
    lasting_.clear();
    dominance_.clear();
  }

 private:
  using Sets = std::span<const LabelledSet>;

  void make_leaf(Labelled root, FamilyTable::Entry& entry, Pace& pace);
  void make(Labelled root, FamilyTable::Entry& entry, FamilyCounters& counters, Pace& pace);

  // Each of these says whether it took all there is.
  bool gather_children(Vertex v, int label, FamilyCounters& counters, Pace& pace);
  bool unite(Vertex v, std::span<const Sets> children, Pace& pace);
  bool star(bool one_suffices, Pace& pace);

  // What T_k has outside a node of label z and its subtrees of labels `first` to `last`.
  SizeVector outside(int z, int first, int last) const;

  void reduce(SetFamily& family, bool whole, int z, int first, int last, FamilyCounters& counters,
              Pace& pace);
  Sets plus_root(Labelled root, Pace& pace);

  ColoredGraph colored_;
  FamilyTable& table_;
  bool uses_dominance_;
  Dominance dominance_;
  Representer representer_;
  Arena lasting_;
  Arena passing_;                    // the sets of the family that is being made
  std::pmr::vector<Sets> children_;  // a stack: the non-empty families below each open root
  SetFamily branch_;
  SetFamily combined_;
  SetFamily unions_;
  std::pmr::vector<std::uint32_t> repeats_;
};

// The classes of a k-Grundy set.
Witness witness_of(const LabelledSet& set);

}  // namespace grundy
