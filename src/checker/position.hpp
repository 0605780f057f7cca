// The graph, and the one position that the checker keeps. Between steps it is the empty position
// with no limit on c. Within a step, every change is undone when its branch ends.
#pragma once

#include <algorithm>
#include <climits>
#include <cstddef>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "checker/tokens.hpp"

namespace grundy_check {

class Position {
 public:
  struct Vertex {
    int height;  // 0 unless free. For grundy, exact up to c once starved() has said no
    int cap;     // 0 unless live
    int degree;  // its free neighbours
    int live_degree;
    int twin = -1;
    int index = -1;                // how many vertices were placed before it, if it is placed
    int last = -1, previous = -1;  // the indices of its two latest placed neighbours
    int barred_in = -1;            // first_member_ at the time, so that a new class has no bars
    int supply = 0;                // at most what supply() would say; if below need(), it is queued
    int depth = 0;                 // of the innermost branch that has a copy to restore
    bool leads = false;
  };
  const bool partial;
  const int n;

  Position(int size, const std::vector<Edge>& edges, bool is_partial, Tokens& in)
      : partial(is_partial), n(size), in_(in), lists_(n), live_(n) {
    for (const auto& [u, v] : edges) {
      in_.spend(16);
      if (u == v) continue;
      lists_[u].push_back(v);
      lists_[v].push_back(u);
    }
    for (int v = 0; v < n; ++v) {
      auto& list = lists_[v];
      in_.spend(16 * list.size() + 16);
      std::sort(list.begin(), list.end());
      list.erase(std::unique(list.begin(), list.end()), list.end());
      at_.push_back({degree(v) + 1, degree(v) + 1, degree(v), degree(v)});
      queue_.push_back(v);
    }
    by_degree_ = queue_;
    const auto higher = [&](int u, int v) {
      in_.spend(1);
      return degree(u) > degree(v);
    };
    std::stable_sort(by_degree_.begin(), by_degree_.end(), higher);
  }

  // Of the input graph.
  std::span<const int> neighbors(int v) const {
    in_.spend(degree(v) + 1);
    return lists_[v];
  }
  bool adjacent(int u, int v) const { return std::ranges::binary_search(lists_[u], v); }
  std::span<const int> with_degree_at_least(int least) const {
    const auto enough = [&](int v) { return degree(v) >= least; };
    const auto end = std::partition_point(by_degree_.begin(), by_degree_.end(), enough);
    in_.spend(end - by_degree_.begin());
    return {by_degree_.begin(), end};
  }

  const Vertex& operator[](int v) const { return at_[v]; }
  const std::vector<int>& leaders() const { return leaders_; }
  int c() const { return c_; }
  int d() const { return placed_ > first_member_ ? c_ - 1 : c_; }
  bool in_clique() const { return first_member_ == INT_MAX; }
  bool at_start() const { return first_member_ == placed_; }
  int live_count() const { return live_; }
  int placed_count() const { return placed_; }
  int free_count() const { return live_ - placed_; }
  bool is_live(int v) const { return at_[v].cap > 0; }
  bool is_free(int v) const { return at_[v].height > 0; }
  bool is_open(int v) const { return is_free(v) && at_[v].barred_in != first_member_; }
  bool waits(int v) const { return at_[v].twin >= 0 && is_free(at_[v].twin); }
  bool is_above(int v) const { return at_[v].leads && at_[v].index < first_member_; }
  bool touches_member(int v) const { return at_[v].last >= first_member_; }
  bool is_candidate(int v) const {
    return is_open(v) && at_[v].live_degree - at_[v].degree == placed_ &&
           at_[v].cap >= c_ + placed_;
  }
  // Holds all candidates, and other vertices too.
  std::span<const int> around_clique() const {
    return placed_ == 0 ? with_degree_at_least(c_ - 1) : neighbors(leaders_.back());
  }
  bool may_join(int v) const {
    const bool high = at_[v].height >= c_ && at_[v].degree + 1 >= c_;
    return is_open(v) && !waits(v) && !touches_member(v) && (high || !would_lead());
  }

  // The least, for j from 1 to t, of j - 1 + the neighbours u of v with height_of(u) >= j. It is t
  // or more if they supply t colours, and otherwise the number of colours that they supply.
  int supply(int v, int t, auto height_of) {
    counts_.assign(t + 1, 0);
    for (const int u : neighbors(v)) ++counts_[std::min(height_of(u), t)];
    int least = INT_MAX;
    for (int j = t, high = 0; j >= 1; --j) least = std::min(least, j - 1 + (high += counts_[j]));
    return least;
  }
  // Settles the heights, and says whether some leader's free neighbours do not supply d colours.
  bool starved() {
    in_.spend(placed_);
    if (std::ranges::count_if(leaders_, [&](int p) { return at_[p].degree < d(); })) return true;
    for (std::size_t i = 0; i < queue_.size() && !partial; ++i) {
      const int v = queue_[i], t = need(v);
      if (at_[v].supply >= t || t <= 0) continue;
      edit(v).supply = supply(v, t, [&](int u) { return at_[u].height; });
      if (at_[v].supply < t && at_[v].leads) return true;
      if (at_[v].supply < t) lower_height(v, at_[v].supply + 1);
    }
    queue_.clear();
    return false;
  }
  bool dead() {
    if (c_ == 0) return false;
    return (!in_clique() && (spare_ || !uncovered_ || free_count() < c_ + d())) || starved();
  }

  // Runs `body` on a settled position, and then undoes what it did. An exception ends the check.
  void branch(auto body) {
    const auto counters = std::tuple(c_, first_member_, placed_, spare_, uncovered_, depth_++);
    const std::size_t leaders = leaders_.size(), copies = trail_.size();
    body();
    for (; trail_.size() > copies; trail_.pop_back()) {
      at_[trail_.back().first] = trail_.back().second;
    }
    std::tie(c_, first_member_, placed_, spare_, uncovered_, depth_) = counters;
    leaders_.resize(leaders);
    queue_.clear();
  }
  // Sets c = d, with no class begun. Within a branch, d must only fall.
  void set_colors(int colors) {
    c_ = colors;
    first_member_ = INT_MAX;
  }
  void start_class() {
    first_member_ = placed_;
    spare_ = false;
    uncovered_ = !leaders_.empty();
  }
  void bar(int v) { edit(v).barred_in = first_member_; }
  void set_twin(int v, int u) { at_[v].twin = u; }
  // Outside all branches this lowers the cap too.
  void lower_height(int v, int height) {
    edit(v).height = height;
    if (depth_ == 0) at_[v].cap = height;
    if (partial) return;
    for (const int u : neighbors(v)) {
      // One neighbour changes a supply by at most 1, so most need no new count.
      if (height < need(u) && edit(u).supply-- == need(u)) queue_.push_back(u);
    }
  }
  void remove(int v) {
    for (const int u : neighbors(v)) at_[u].live_degree = --at_[u].degree;
    lower_height(v, 0);
    --live_;
  }
  void place(int v, bool leads) {
    for (const int u : neighbors(v)) {
      --edit(u).degree;
      at_[u].previous = std::exchange(at_[u].last, placed_);
    }
    lower_height(v, 0);
    at_[v].index = placed_++;
    if (!leads) return;
    at_[v].leads = true;
    at_[v].supply = 0;
    leaders_.push_back(v);
    queue_.push_back(v);
  }
  void join(int v) {
    place(v, would_lead());
    if (in_clique()) return set_colors(c_ - 1);
    needed_.assign(placed_ - first_member_, 0);  // for each member, whether it is not spare
    needed_[0] = partial;
    uncovered_ = false;
    in_.spend(placed_);
    for (const int p : leaders_) {
      if (!is_above(p)) break;
      uncovered_ |= !touches_member(p);
      if (touches_member(p) && at_[p].previous < first_member_) {
        needed_[at_[p].last - first_member_] = 1;
      }
    }
    spare_ = std::ranges::count(needed_, 0) > 0;
    if (needed_.size() < 2 || spare_ || uncovered_) return;
    --c_;
    start_class();
  }

 private:
  int degree(int v) const { return static_cast<int>(lists_[v].size()); }
  bool would_lead() const { return !partial || placed_ <= first_member_; }
  int need(int v) const { return at_[v].leads ? d() : std::min(at_[v].height, c_) - 1; }
  Vertex& edit(int v) {
    if (at_[v].depth != depth_) trail_.emplace_back(v, at_[v]);
    at_[v].depth = depth_;
    return at_[v];
  }

  Tokens& in_;  // counts the work
  std::vector<std::vector<int>> lists_;
  std::vector<Vertex> at_;
  std::vector<std::pair<int, Vertex>> trail_;
  std::vector<int> by_degree_, leaders_, queue_, counts_, needed_;
  int live_, placed_ = 0, c_ = INT_MAX, depth_ = 0;
  int first_member_ = INT_MAX;              // the least index of a member
  bool spare_ = false, uncovered_ = false;  // whether any member is, and any leader above
};

}  // namespace grundy_check
