// The bound Ψ for each vertex (see graph/color_caps.hpp), kept at its fixed point while caps are
// lowered and vertices are placed in a witness, with undo. It holds for Γ only.
//
// A search fills colours from the top. While it fills `color`, only caps below that matter.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "grundy/engine/budget.hpp"
#include "grundy/graph/graph.hpp"

namespace grundy {

class CapTable {
 public:
  struct Change {
    Vertex vertex = 0;
    int old_cap = 0;
  };

  // `caps` are proved; 0 leaves a vertex out of the graph. Once the budget ends, caps stay
  // true but may stop short of the fixed point.
  CapTable(const Graph& graph, std::span<const int> caps, const Budget& budget);

  // 0 once placed.
  int cap(Vertex v) const { return std::max(0, entries_[v].cap); }
  bool is_free(Vertex v) const { return entries_[v].cap > 0; }

  // Brings all caps to the fixed point.
  void settle();

  // For good, with nothing placed. changes() then lists what fell.
  void lower(Vertex v, int cap);

  // Gives v the colour. False if some placed vertex can no longer find all colours below it.
  bool place(Vertex v, int color);

  // Looks ahead, as cap_forcing.cpp explains. False if the placed vertices cannot all find the
  // colours 1 to `color`. Changes nothing.
  bool survives_forcing(std::span<const Vertex> placed, int color);

  // The crowds that the last look thinned, in order: each one's placed vertex and least colour.
  std::span<const std::pair<Vertex, int>> thinned() const { return thinned_; }

  std::span<const Change> changes() const { return changes_; }
  void undo(std::size_t change_count);
  void commit() { changes_.clear(); }

  // The edges scanned since the last call.
  std::int64_t take_work() { return std::exchange(work_, 0); }

 private:
  static constexpr int kPlaced = -1;

  struct Entry {
    int cap = 0;
    int checked = 0;  // the neighbours sufficed for this colour,
    int spare = 0;    // and still do after this many of them have fallen
    bool queued = false;
    bool in_crowd = false;
  };

  void drop(Vertex v, int cap, int color);
  int check(Vertex v, int wanted);
  void count_caps(Vertex v, int most);
  bool can_stand_in_crowd(Vertex v, int floor, int spare);
  bool thin_crowd(Vertex v, int color, std::int64_t most_work);
  bool force_neighbors(Vertex v, int color);
  Vertex pop_forced();
  bool propagate(int color);

  const Graph& graph_;
  const Budget& budget_;
  std::vector<Entry> entries_;
  std::vector<Change> changes_;
  std::vector<Vertex> queue_;
  std::vector<int> with_cap_;
  std::vector<std::pair<Vertex, int>> thinned_;
  std::vector<Vertex> demanding_;
  std::vector<std::pair<int, Vertex>> forced_;  // a heap of vertices by their least colour
  std::int64_t work_ = 0;
};

}  // namespace grundy
