// Algorithm A1 on 512 trials at once, in O(k (n + m + the bicliques' sizes)) plane operations.
#pragma once

#include <optional>

#include "grundy/color_coding/color_law.hpp"
#include "grundy/color_coding/neighbor_rows.hpp"
#include "grundy/last_fit/one_trial.hpp"

namespace grundy {

// What all batches of a run share.
struct TrialSetup {
  // `lists` matter to the tuned preset only.
  TrialSetup(const StructuredGraph& structured, int colors, const Tunings& chosen,
             const std::vector<ColorList>& lists);

  const StructuredGraph& input;
  int k;
  Tunings tunings;
  // Under the paper's preset an unmarked vertex takes no part, so one draw gives a vertex a colour
  // together with its mark, or nothing.
  ColorLaws color_laws;
  ColorLaws mark_laws;
  NeighborRows later_rows;
  NeighborRows growth_rows;
  NeighborRows check_rows;
};

// One thread's memory for batches. A batch is a function of its key, and allocates nothing.
class SlicedTrials {
 public:
  explicit SlicedTrials(const TrialSetup& setup);

  // What the constructor allocates.
  static std::size_t bytes(const TrialSetup& setup);

  // The lanes that succeed. Meaningless where the budget has ended.
  Plane run(std::uint64_t key, const Budget& budget);

  // What a lane of that batch drew, unless the budget ends.
  std::optional<TrialDraws> draws(std::uint64_t key, int lane, const Budget& budget);

 private:
  bool draw(std::uint64_t key, const Budget& budget);

  const TrialSetup& setup_;
  ColorPlanes kept_;
  ColorPlanes colors_;             // tuned only
  ColorPlanes marks_;              // tuned only
  std::vector<Plane> drops_left_;  // for each biclique, k planes
};

}  // namespace grundy
