#include "grundy/last_fit/sliced_trials.hpp"

#include "grundy/color_coding/passes.hpp"
#include "grundy/last_fit/small_witness.hpp"
#include "grundy/support/random.hpp"

namespace grundy {

TrialSetup::TrialSetup(const StructuredGraph& structured, int colors, const Tunings& chosen,
                       const std::vector<ColorList>& lists)
    : input(structured),
      k(colors),
      tunings(chosen),
      later_rows(
          NeighborRows::later(input.rest(), input.degeneracy().order, input.degeneracy().position)),
      check_rows(NeighborRows::by_degree(input.graph())) {
  const std::uint64_t one_in = input.degeneracy().d + 1;
  if (tunings.preset == Preset::paper) {
    color_laws = ColorLaws::uniform(k, one_in);
  } else {
    color_laws = ColorLaws::weighted(lists, color_weights(k, tunings));
    mark_laws = ColorLaws::uniform(1, one_in);
  }
  if (tunings.has(Tuning::growth))
    growth_rows = NeighborRows::in_order(input.graph(), input.degeneracy().order);
}

SlicedTrials::SlicedTrials(const TrialSetup& setup)
    : setup_(setup),
      kept_(setup.input.graph().n(), setup.k),
      colors_(setup.tunings.preset == Preset::tuned ? kept_.n() : 0, setup.k),
      marks_(colors_.n(), 1),
      drops_left_(setup.input.bicliques().size() * setup.k) {}

std::size_t SlicedTrials::bytes(const TrialSetup& setup) {
  const int planes = setup.tunings.preset == Preset::tuned ? 2 * setup.k + 1 : setup.k;
  return ColorPlanes::bytes(setup.input.graph().n(), planes) +
         setup.input.bicliques().size() * setup.k * sizeof(Plane);
}

bool SlicedTrials::draw(std::uint64_t key, const Budget& budget) {
  if (!drops_left_.empty()) {
    Random random(mix(key + 1));
    for (Plane& plane : drops_left_) {
      for (std::uint64_t& word : plane.words) word = random.next();
    }
  }
  if (setup_.tunings.preset == Preset::paper)
    return draw_colors(setup_.color_laws, key, budget, kept_);
  return draw_colors(setup_.color_laws, key, budget, colors_) &&
         draw_colors(setup_.mark_laws, mix(key + 2), budget, marks_);
}

Plane SlicedTrials::run(std::uint64_t key, const Budget& budget) {
  const bool tuned = setup_.tunings.preset == Preset::tuned;
  if (!draw(key, budget)) return {};
  if (tuned && !keep_marked(colors_, marks_, budget, kept_)) return {};
  const Plane* drops_left = drops_left_.data();
  for (const auto& [left, right] : setup_.input.bicliques()) {
    if (left.size() + right.size() > 1024 && budget.exhausted()) return {};
    remove_where(left, drops_left, true, kept_);
    remove_where(right, drops_left, false, kept_);
    drops_left += setup_.k;
  }
  drop_conflicts(setup_.later_rows, budget, kept_);
  if (setup_.tunings.has(Tuning::growth)) grow_classes(setup_.growth_rows, colors_, budget, kept_);
  return lanes_with_dominators(setup_.check_rows, kept_, budget);
}

std::optional<TrialDraws> SlicedTrials::draws(std::uint64_t key, int lane, const Budget& budget) {
  if (!draw(key, budget)) return std::nullopt;
  const bool tuned = setup_.tunings.preset == Preset::tuned;
  TrialDraws drawn;
  (tuned ? colors_ : kept_).read_lane(lane, drawn.color);
  for (Vertex v = 0; v < kept_.n(); ++v) {
    drawn.marked.push_back(tuned ? marks_.of(v)->test(lane) : drawn.color[v] != 0);
  }
  drawn.drops_left.resize(setup_.k);
  for (std::size_t i = 0; i < drops_left_.size(); ++i)
    drawn.drops_left[i % setup_.k].push_back(drops_left_[i].test(lane));
  return drawn;
}

}  // namespace grundy
