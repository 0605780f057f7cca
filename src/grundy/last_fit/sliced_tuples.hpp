// Side guesses and tuples for 512 colourings at once.
//
// The choices for the whole graph serve every class of every colouring: cut down to a class, they
// still cover its small independent sets. Where they are few, as when some bicliques hold most
// edges, the tuples are walked once for a whole batch. Where only the side guesses are few, the
// walk takes each remainder whole, which can refute a colouring but not confirm it.
#pragma once

#include <vector>

#include "grundy/color_coding/color_planes.hpp"
#include "grundy/color_coding/neighbor_rows.hpp"
#include "grundy/last_fit/candidates.hpp"
#include "grundy/last_fit/structured_graph.hpp"
#include "grundy/support/preset.hpp"

namespace grundy {

class SlicedTuples {
 public:
  // Takes at most `most_bytes`.
  SlicedTuples(const StructuredGraph& input, int k, const Tunings& tunings, std::size_t most_bytes,
               const Budget& budget);

  std::size_t bytes() const { return sets_.size() * set_bytes_; }

  // False where the graph has too many choices and guesses for this to pay.
  bool applies() const { return !sets_.empty(); }

  // Those of `lanes` that it does not refute. It gives up where deciding them one by one would be
  // quicker. `seeing` is scratch of the planes' shape. Meaningless where the budget ends.
  Plane open_lanes(const ColorPlanes& planes, const Plane& lanes, const Budget& budget,
                   ColorPlanes& seeing, TupleCounters& counters) const;

 private:
  struct Set {
    std::vector<Vertex> vertices;
    NeighborRows rows;  // each vertex with its neighbours in the set
  };
  struct Walk;

  void descend(int color, const Plane& lanes, Walk& walk) const;

  std::vector<Set> sets_;
  std::size_t pass_steps_;
  std::size_t set_bytes_;  // at most
};

}  // namespace grundy
