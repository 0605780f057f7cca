#include "grundy/estimate/witness_path.hpp"

namespace grundy::estimate {
namespace {

void add_dominator(int parent, int color, bool all_dominate, std::vector<Demand>& demands) {
  const auto level = static_cast<int>(demands.size());
  demands.push_back({parent, color, color > 1});
  for (int lower = color - 1; lower >= 1; --lower) {
    if (all_dominate) {
      add_dominator(level, lower, true, demands);
    } else {
      demands.push_back({level, lower, false});
    }
  }
}

}  // namespace

std::vector<Demand> demands_of(const TrialLaw& law) {
  std::vector<Demand> demands;
  add_dominator(kClassDemand, law.k, law.all_dominate, demands);
  // Any vertex of class 1 dominates it, and the higher dominators put one there.
  for (int color = law.k - 1; color > 1 && !law.all_dominate; --color)
    add_dominator(kClassDemand, color, false, demands);
  return demands;
}

WitnessPath::WitnessPath(const TrialLaw& law)
    : graph_(law.graph), demands_(demands_of(law)), states_(law.graph.n()) {
  choices_.reserve(demands_.size());  // so that a push leaves choices() valid
}

void WitnessPath::give_color(Vertex v, int color) {
  states_[v].color = color;
  states_[v].level = depth();
  for (const Vertex u : graph_.neighbors(v)) {
    if ((seen(u) & only(color)) != 0) continue;
    sights_.emplace_back(u, seen(u));
    states_[u].seen |= only(color);
  }
}

void WitnessPath::truncate(int depth) {
  if (depth >= this->depth()) return;
  for (; sights_.size() > sights_before_[depth]; sights_.pop_back())
    states_[sights_.back().first].seen = sights_.back().second;
  for (const Vertex v : choices().subspan(depth)) {
    if (v != kSkipped && level_of(v) >= depth) states_[v].color = 0;
  }
  choices_.resize(depth);
  sights_before_.resize(depth);
}

Witness WitnessPath::witness() const {
  Coloring coloring;
  for (const State& state : states_) coloring.push_back(state.color);
  return classes_of(coloring);
}

}  // namespace grundy::estimate
