#include "grundy/estimate/leaf_share.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace grundy::estimate {

LeafShare::LeafShare(const TrialLaw& law)
    : law_(law),
      path_(law),
      copies_(law.graph.n(), 1),
      dominators_(law.k),
      tried_(path_.demands().size()),
      culprits_(path_.demands().size()) {}

double LeafShare::log_share(const WitnessPath& leaf, const Coloring& coloring, Pace& pace) {
  screen(coloring);
  path_.truncate(0);
  double log = 0;
  for (const Vertex choice : leaf.choices()) {
    const int depth = path_.depth();
    const Demand& demand = path_.demands()[depth];
    int children = 1;
    for (const Vertex v : choice == kSkipped ? std::span<const Vertex>() : options()) {
      if (usable_[v] != demand.color || !path_.admits(v, demand.color) ||
          law_.twins.first(v) == law_.twins.first(choice))
        continue;
      // Often the vertex can simply join the leaf.
      if (leaf.admits(v, demand.color) &&
          (!demand.dominates || (law_.all_dominate && leaf.color(v) != 0))) {
        ++children;
        continue;
      }
      path_.push(v);
      children += leads_to_leaf(pace) ? 1 : 0;
      path_.truncate(depth);
      if (pace.stopped()) return 0;
    }
    if (children > 1) log -= std::log(children);
    if (choice != kSkipped && copies_[choice] > 1) log -= std::log(copies_[choice]);
    path_.push(choice);
  }
  return log;
}

// Twins of one colour lead to a leaf all or none. So only one stays usable.
void LeafShare::merge_twins() {
  std::array<Vertex, kMostColors + 1> counts;
  for (Vertex first = 0; first < law_.graph.n(); ++first) {
    const std::span<const Vertex> twins = law_.twins.led_by(first);
    if (twins.size() < 2) continue;
    std::fill_n(counts.begin(), law_.k + 1, 0);
    for (const Vertex v : twins) ++counts[usable_[v]];
    for (const Vertex v : twins) copies_[v] = counts[usable_[v]];
    for (const Vertex v : twins) {
      if (--counts[usable_[v]] > 0) usable_[v] = 0;
    }
  }
}

// Finds the vertices with a usable neighbour of each lower colour. For Γ only those are usable.
void LeafShare::screen(const Coloring& coloring) {
  usable_ = coloring;
  merge_twins();
  for (auto& vertices : dominators_) vertices.clear();
  for (Vertex v = 0; v < law_.graph.n(); ++v) {
    if (usable_[v] != 0) dominators_[usable_[v] - 1].push_back(v);
  }
  for (int color = 2; color <= law_.k; ++color) {
    std::erase_if(dominators_[color - 1], [&](Vertex v) {
      ColorList lacking = colors_up_to(color - 1);
      if (law_.graph.degree(v) + 1 >= static_cast<Vertex>(color)) {
        for (const Vertex u : law_.graph.neighbors(v))
          lacking &= usable_[u] == 0 ? lacking : ~only(usable_[u]);
      }
      if (lacking != 0 && law_.all_dominate) usable_[v] = 0;
      return lacking != 0;
    });
  }
}

std::span<const Vertex> LeafShare::options() const {
  const Demand& demand = path_.demands()[path_.depth()];
  if (demand.parent == kClassDemand) return dominators_[demand.color - 1];
  return law_.graph.neighbors(path_.choices()[demand.parent]);
}

// Backtracking that jumps to the last level to blame. Plain backtracking would try every
// combination of the unrelated choices in between.
bool LeafShare::leads_to_leaf(Pace& pace) {
  const int start = path_.depth();
  for (bool fresh = true; !path_.is_leaf() && !pace.stops_after(8);) {
    const int depth = path_.depth();
    std::vector<int>& culprits = culprits_[depth];
    if (fresh) {
      if (!path_.is_open()) {
        path_.push(kSkipped);
        continue;
      }
      tried_[depth] = 0;
      culprits.assign(1, path_.demands()[depth].parent);
    }
    const Vertex v = next_option();
    fresh = v != kSkipped;
    if (fresh) {
      path_.push(v);
      continue;
    }
    const int last = std::ranges::max(culprits);
    if (last < start) return false;
    for (const int level : culprits) {
      if (level >= start && level != last && std::ranges::count(culprits_[last], level) == 0)
        culprits_[last].push_back(level);
    }
    path_.truncate(last);
  }
  return true;
}

// For the next demand; kSkipped where none is left.
Vertex LeafShare::next_option() {
  const int depth = path_.depth();
  const int color = path_.demands()[depth].color;
  for (const auto all = options(); tried_[depth] < all.size();) {
    const Vertex v = all[tried_[depth]++];
    if (usable_[v] != color) continue;
    if (path_.admits(v, color)) return v;
    int earliest = depth;
    for (const Vertex u : law_.graph.neighbors(v)) {
      if (path_.color(u) == color) earliest = std::min(earliest, path_.level_of(u));
    }
    culprits_[depth].push_back(earliest);
  }
  return kSkipped;
}

}  // namespace grundy::estimate
