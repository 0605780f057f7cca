// Asks for one colour more than is known, and repairs the faults of that draft one at a time: pick
// a fault at random and make the best move that removes it. A fault that no move removes at a
// profit gains weight. The weights learn which needs are hard to meet in this graph, and keep the
// search moving without a temperature to tune. A step costs a few vertices' degrees, and only the
// vertices that the witness needs are touched, so it suits sparse and dense graphs alike.
#pragma once

#include "grundy/solver/local_search/draft.hpp"
#include "grundy/support/random.hpp"

namespace grundy::local_search {

struct RepairStyle {
  bool restless;      // also makes the best move when that loses
  bool anchored;      // soon keeps to one vertex of the top colour; for Γ only
  int clash_stress;   // the weight that a clash gains, where a gap gains 1
  int longest_shift;  // the most classes that one may pass
};

class Repair {
 public:
  Repair(const Core& core, Problem problem, RepairStyle style, Random& random);

  // Takes up a witness in the core, keeps the weights, and aims one colour higher. Its colours
  // must be at least k() - 1.
  Steps start_from(const Coloring& witness);

  // Once it is solved.
  Steps aim_higher() { return draft_.aim_at(k() + 1); }

  // Until it is solved or has done this much work.
  Steps run(Work work);

  int k() const { return draft_.k(); }
  bool hopeless() const { return draft_.candidates(k()) == 0; }
  bool solved() const { return faults() == 0; }
  const Coloring& coloring() const { return draft_.coloring(); }

 private:
  struct History {
    std::uint64_t moved = 0;
    std::uint64_t banned_until = 0;
    int banned_color = 0;
  };

  std::size_t faults() const {
    return draft_.gaps().size() + draft_.clashes().size() + draft_.headless().size();
  }

  Work take_steps();
  void repair_gap(Draft::Gap gap);
  bool shift(int low, int high);
  void repair_clash(Edge clash);
  void repair_head(int color);
  void consider(Move move, int cost);
  void consider_colors(Vertex v, int highest);
  void consider_as_head(Vertex v, int color);
  bool stuck();
  void make_best();

  const Core& core_;
  bool all_dominate_;
  RepairStyle style_;
  Random& random_;
  Draft draft_;
  std::vector<History> history_;
  Vertex root_ = 0;  // the latest dominator of the top colour; for Γ only
  std::uint64_t step_ = 0;
  std::size_t stresses_ = 0;
  Work work_ = 0;  // since the last pause
  Work past_work_ = 0;
  Work shift_work_ = 0;
  Move best_;
  int best_cost_ = 0;
};

}  // namespace grundy::local_search
