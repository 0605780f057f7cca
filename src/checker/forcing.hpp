// The two stages of the rule `f`. Each says whether it reaches a contradiction, and changes the
// position, so the caller runs both in one branch.
#pragma once

#include <algorithm>
#include <vector>

#include "checker/graph.hpp"
#include "checker/position.hpp"

namespace grundy_check {

class Forcing {
 public:
  explicit Forcing(Position& position)
      : position_(position),
        graph_(position.graph()),
        crowd_(graph_.size()),
        floor_(graph_.size()) {}

  bool thin_crowd(int p, int j) {
    crowd_.clear();
    int slack = -(position_.d() - j + 1);
    for (const int u : graph_.neighbors(p)) {
      if (position_.height(u) < j) continue;
      crowd_.add(u);
      ++slack;
    }
    const auto in_crowd = [&](int u) { return crowd_.has(u) && position_.height(u) >= j; };
    // All vertices of the crowd are high enough for any of the j - 1 colours, so any slack do.
    const auto stands = [&](int u) {
      int left = slack;
      const auto height = [&](int w) {
        return in_crowd(w) && --left < 0 ? 0 : position_.height(w);
      };
      return position_.supply(u, j - 1, height) == j - 1;
    };
    for (int before = -1; slack >= 0 && slack != before;) {
      before = slack;
      for (const int u : graph_.neighbors(p)) {
        if (slack < 0 || !in_crowd(u) || stands(u)) continue;
        position_.lower_height(u, j - 1);
        --slack;
      }
    }
    return slack < 0 || position_.starved();
  }

  bool place_forced() {
    for (const int v : raised_) floor_[v] = 0;
    raised_.clear();
    do {
      for (const int p : position_.leaders()) raise_floors(p);
      int highest = 0;
      for (const int v : raised_) {
        if (!position_.is_free(v)) continue;
        if (floor_[v] > position_.height(v)) return true;
        highest = std::max(highest, floor_[v]);
      }
      if (highest == 0) return false;
      for (const int v : raised_) {
        if (position_.is_free(v) && floor_[v] == highest) position_.place(v, true);
      }
      position_.set_d(highest - 1);
    } while (!position_.starved());
    return true;
  }

 private:
  void raise_floors(int p) {
    const int d = position_.d();
    const auto height = [&](int u) { return std::min(position_.height(u), d); };
    at_least_.assign(d + 1, 0);
    for (const int u : graph_.neighbors(p)) ++at_least_[height(u)];
    for (int j = d - 1; j >= 2; --j) at_least_[j] += at_least_[j + 1];
    floor_at_.assign(d + 1, 0);  // for each height, the highest j up to it that has none to spare
    for (int j = 2; j <= d; ++j) floor_at_[j] = at_least_[j] == d - j + 1 ? j : floor_at_[j - 1];
    if (floor_at_[d] == 0) return;
    for (const int u : graph_.neighbors(p)) {
      if (floor_at_[height(u)] <= floor_[u]) continue;
      if (floor_[u] == 0) raised_.push_back(u);
      floor_[u] = floor_at_[height(u)];
    }
  }

  Position& position_;
  const Graph& graph_;
  VertexSet crowd_;
  std::vector<int> floor_, raised_;  // raised_ lists the vertices whose floor is not 0
  std::vector<int> at_least_, floor_at_;
};

}  // namespace grundy_check
