#include "grundy/solver/local_search/episodes.hpp"

#include "grundy/solver/local_search/hubs.hpp"
#include "grundy/solver/local_search/layering.hpp"
#include "grundy/solver/local_search/low_degree_first.hpp"

namespace grundy::local_search {

Steps Episodes::layers(CoreLimit limit) {
  Core core;
  Coloring witness;
  co_yield begin(Start::fresh, limit, core, witness);
}

Steps Episodes::hubs() {
  std::vector<Vertex> hubs;
  co_yield choose_hubs(graph_, hubs);
  Coloring coloring;
  int served = 0;
  for (int too_many = static_cast<int>(hubs.size()) + 1; served + 1 < too_many;) {
    const int aim = (served + too_many) / 2;
    co_yield color_around_hubs(graph_, std::span(hubs).first(aim), random_, coloring);
    Witness witness = classes_of(coloring);
    if (witness.colors() < aim) too_many = aim;
    served = std::max(served, witness.colors());
    offer(std::move(witness));
  }
  served_hubs_.assign(hubs.begin(), hubs.begin() + served);
}

Steps Episodes::repair(Start start, CoreLimit limit, RepairStyle style, Work patience) {
  Core core;
  Coloring witness;
  co_yield begin(start, limit, core, witness);
  if (core.n() == 0) co_return;
  Repair repair(core, problem_, style, random_);
  co_yield core.n();
  co_yield repair.start_from(witness);
  // Long enough to be worth a new start.
  const Work turn = 30 * (graph_.n() + graph_.m());
  for (Work stalled = 0; stalled < patience && !repair.hopeless();) {
    co_yield repair.run(turn);
    stalled += turn;
    const int colors = core.floor() + repair.k();
    if (repair.solved()) {
      if (colors > incumbent_.lower()) offer(core.lift(repair.coloring()));
      co_yield graph_.n();
      co_yield repair.aim_higher();
      stalled = 0;
    } else if (start == Start::incumbent && incumbent_.lower() >= colors) {
      if (core.floor() > 0) break;
      witness = core.lower(incumbent_coloring());
      co_yield repair.start_from(witness);
      stalled = 0;
    }
  }
}

Steps Episodes::begin(Start start, CoreLimit limit, Core& core, Coloring& witness) {
  Coloring coloring = incumbent_coloring();
  co_yield graph_.n();
  co_yield complete_by_first_fit(graph_, coloring);
  co_yield core.cut(graph_, coloring, limit);
  if (core.n() == 0) co_return;
  if (start == Start::incumbent) {
    witness = core.lower(coloring);
  } else if (!served_hubs_.empty() && random_.below(4) != 0) {
    co_yield color_around_hubs(graph_, served_hubs_, random_, coloring);
    witness = core.lower(coloring);
  } else {
    co_yield color_in_layers(core, random_, witness);
  }
  if (core.floor() + std::ranges::max(witness) > incumbent_.lower()) offer(core.lift(witness));
  co_yield graph_.n();
}

Coloring Episodes::incumbent_coloring() const {
  const Witness witness = incumbent_.snapshot().witness;
  Coloring coloring(graph_.n());
  for (int color = 1; color <= witness.colors(); ++color) {
    for (const Vertex v : witness.classes[color - 1]) coloring[v] = color;
  }
  return coloring;
}

void Episodes::offer(Witness witness) {
  improvements_ += incumbent_.offer_witness(std::move(witness), "local-search") ? 1 : 0;
}

}  // namespace grundy::local_search
