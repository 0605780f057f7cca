// A would-be witness and its weighted faults. Some vertices have a colour, and some of those claim
// to be dominators (for Γ, all of them). A fault is a dominator's gap at a lower colour, a clash
// between neighbours of one colour, or a class that needs a dominator and has none. The tables
// give the exact change in weight of any move in a few look-ups, and a move costs its vertex's
// degree for itself and for each gap that it opens or closes. Memory is O(n + m).
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "grundy/solver/local_search/core.hpp"

namespace grundy::local_search {

struct Move {
  Vertex vertex = 0;
  int color = 0;  // 0 takes its colour away
  bool dominates = false;
};

// A whole class takes another colour, and those between close up.
struct Shift {
  int from = 0;
  int to = 0;
  int cost = 0;
};

class Draft {
 public:
  struct Gap {
    Vertex vertex;
    int color;
  };

  Draft(const Core& core, Problem problem);

  // Asks for a witness with this many colours, which must be no fewer than before.
  Steps aim_at(int target);
  // Takes up a witness of fewer colours than it aims at.
  Steps load(const Coloring& witness);
  // Halves what the weights have gained.
  Steps forget();

  int k() const { return static_cast<int>(columns_.size()) - 1; }
  const Coloring& coloring() const { return coloring_; }
  // The vertices below this number may be dominators of the colour.
  Vertex candidates(int color) const { return candidates_[color]; }
  std::size_t size() const { return cells_ + core_.m(); }
  Work take_work() { return std::exchange(work_, 0); }

  const std::vector<Gap>& gaps() const { return gaps_; }
  const std::vector<Edge>& clashes() const { return clashes_; }
  const std::vector<int>& headless() const { return headless_; }

  // A change of colour changes the weight of the faults by leaving + joining, plus claiming if the
  // vertex is to be a dominator. Within its class a vertex pays for claiming or resigning alone.
  int leaving(Vertex v) const { return stakes_[v]; }
  int joining(Vertex v, int color) const {
    const std::vector<int>& scores = columns_[color].scores;
    return v < scores.size() ? scores[v] : count_score(v, color);
  }
  int claiming(Vertex v, int color) const { return lacking(v, color) - vacancy(color); }
  int resigning(Vertex v) const {
    const Column& column = columns_[claims_[v]];
    return (column.dominators.size() == 1 ? column.head_weight : 0) - lacking(v, claims_[v]);
  }

  // The weight of the gaps that v would have as a dominator of this colour.
  int lacking(Vertex v, int color) const {
    int weight = 0;
    for (int base = 0; base < color; base += 64) {
      std::uint64_t bits = unseen_[base / 64][v];
      if (color - base < 64) bits &= (std::uint64_t{1} << (color - base)) - 1;
      for (; bits != 0; bits &= bits - 1) {
        weight += columns_[base + std::countr_zero(bits)].cells[v].weight;
      }
    }
    return weight;
  }
  int lacking_just(Vertex v, int color) const { return columns_[color].cells[v].open_weight(); }
  int vacancy(int color) const {
    return columns_[color].dominators.empty() ? columns_[color].head_weight : 0;
  }

  void make(Move move);

  // The better of moving class `high` to just below class `low`, and `low` to just above `high`.
  // Its cost is 0 where neither is possible.
  Shift best_shift(int low, int high) const;
  void make(Shift shift);

  // Each adds weight to a fault that the draft has.
  void stress(Gap gap);
  void stress(Edge clash, int by);
  void stress_head(int color, int by) {
    int& weight = columns_[color].head_weight;
    weight = std::min(weight + by, kHeaviestHead);
  }

 private:
  static constexpr int kFirstWeight = 2;
  static constexpr int kHeaviestHead = 1 << 24;

  // A vertex's need for one colour, and the neighbours that meet it.
  struct Cell {
    Vertex count = 0;
    // Their XOR, which names a sole one. For a gap, which has none, its place in gaps_.
    Vertex link = 0;
    int weight = kFirstWeight;

    int open_weight() const { return count == 0 ? weight : 0; }
  };

  struct Column {
    std::vector<Cell> cells;  // each candidate's need for a neighbour of this colour
    std::vector<int> scores;  // joining(), for the candidates at least
    int head_weight = 0;      // of the class's need for a dominator; 0 where another implies it
    std::vector<Vertex> dominators;
  };

  int count_score(Vertex v, int color) const;
  Vertex column_size(int color) const;
  void list_unseen(int color);
  void spread(Vertex v, int color, int weight);
  void open_gap(Vertex v, int color);
  void close_gap(Vertex v, int color);
  void set_claim(Vertex v, int claim);
  void count_head(int color, int sign);
  void count_clash(Vertex v, Vertex u, int weight);
  void leave(Vertex v, int color);
  void join(Vertex v, int color);
  Steps rebuild(const Coloring& coloring, const Coloring& claims);

  const Core& core_;
  Problem problem_;
  Vertex partial_candidates_;
  Coloring coloring_;
  Coloring claims_;             // a dominator's colour, else 0
  std::vector<Vertex> places_;  // among its class's dominators
  std::vector<int> stakes_;
  std::vector<Column> columns_;
  std::vector<Vertex> candidates_;
  std::vector<std::vector<std::uint64_t>> unseen_;  // [colour / 64][candidate], a bit a colour
  std::vector<int> arc_weights_;
  std::vector<Gap> gaps_;
  std::vector<Edge> clashes_;
  std::vector<int> headless_;
  std::size_t cells_ = 0;
  mutable Work work_ = 0;
};

}  // namespace grundy::local_search
