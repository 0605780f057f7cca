// The one position that the checker keeps. Between steps it is the empty position, and within a
// step every change is undone when its branch ends.
//
// For `grundy` the stored heights are exact up to c, which is all that the rules ask about, once
// starved() has said no. A vertex that is not free has the height 0.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "checker/graph.hpp"
#include "checker/pulse.hpp"

namespace grundy_check {

class Position {
 public:
  Position(const Graph& graph, bool partial, Pulse& pulse)
      : graph_(graph), partial_(partial), pulse_(pulse), at_(graph.size()), live_(graph.size()) {
    for (int v = 0; v < graph.size(); ++v) {
      at_[v].live_degree = at_[v].degree = graph.degree(v);
      at_[v].cap = at_[v].height = graph.degree(v) + 1;
      enqueue(v);
    }
  }

  const Graph& graph() const { return graph_; }
  bool partial() const { return partial_; }
  int c() const { return now_.c; }
  int d() const { return members() > 0 ? c() - 1 : c(); }
  bool in_clique() const { return now_.first_member == clique; }
  bool at_start() const { return !in_clique() && members() == 0; }
  int live_count() const { return live_; }
  int placed_count() const { return static_cast<int>(placed_.size()); }
  int free_count() const { return live_ - placed_count(); }
  const std::vector<int>& leaders() const { return leaders_; }

  bool is_free(int v) const { return at_[v].height > 0; }
  bool is_placed(int v) const { return at_[v].index != none; }
  bool is_live(int v) const { return is_free(v) || is_placed(v); }
  bool is_leader(int v) const { return at_[v].leads; }
  int free_degree(int v) const { return at_[v].degree; }
  int cap(int v) const { return at_[v].cap; }
  int twin_cap(int v) const { return has_twin(v) ? cap(at_[v].twin) : unlimited; }
  int height(int v) const {
    return partial_ ? std::min(at_[v].height, at_[v].degree + 1) : at_[v].height;
  }
  bool waits(int v) const { return has_twin(v) && is_free(at_[v].twin); }

  bool is_candidate(int v) const {
    return is_free(v) && !is_barred(v) && at_[v].live_degree - at_[v].degree == placed_count() &&
           cap(v) - placed_count() >= c();
  }
  // Holds all candidates, and other vertices too.
  std::span<const int> around_clique() const {
    return placed_.empty() ? graph_.with_degree_at_least(c() - 1)
                           : graph_.neighbors(placed_.back());
  }
  bool may_join(int v) const {
    return is_free(v) && !is_barred(v) && !waits(v) && !is_member(at_[v].last) &&
           (!would_lead() || height(v) >= c());
  }
  bool is_uncovered_above(int v) const {
    return is_leader(v) && !is_member(at_[v].index) && !is_member(at_[v].last);
  }

  // How many of t colours the free neighbours of v supply, if each u has the height `height_of(u)`.
  template <class Height>
  int supply(int v, int t, Height height_of) {
    counts_.assign(t + 1, 0);
    for (const int u : graph_.neighbors(v)) ++counts_[std::min(height_of(u), t)];
    int supplied = 0;
    for (int j = 1; j <= t; ++j) supplied = std::min(j, supplied + counts_[j]);
    return supplied;
  }

  bool dead() {
    if (c() == 0) return false;
    if (!in_clique()) {
      if (now_.spare || !now_.uncovered) return true;
      if (free_count() - c() < (at_start() ? c() : c() - 1)) return true;
    }
    return starved();
  }

  // Settles the heights, and says whether some leader's free neighbours do not supply d colours.
  bool starved() {
    pulse_.spend(leaders_.size());
    for (const int p : leaders_) {
      if (free_degree(p) < d()) return true;
    }
    if (partial_) return false;
    for (; now_.settled < placed_count(); ++now_.settled) {
      enqueue(placed_[now_.settled]);
      enqueue_around(placed_[now_.settled]);
    }
    for (std::size_t i = 0; i < queue_.size(); ++i) {
      const int v = queue_[i];
      at_[v].queued = false;
      const int need = is_leader(v) ? d() : std::min(at_[v].height, c()) - 1;
      if (need <= 0) continue;
      const int supplied = supply(v, need, [&](int u) { return at_[u].height; });
      if (supplied == need) continue;
      if (is_leader(v)) return true;
      lower_height(v, supplied + 1);
    }
    queue_.clear();
    return false;
  }

  // Runs `body`, and then undoes what it did to the position. An exception ends the whole check.
  template <class Body>
  void branch(Body body) {
    const Counters counters = now_;
    const std::size_t placed = placed_.size(), changes = trail_.size();
    body();
    for (const int v : queue_) at_[v].queued = false;
    queue_.clear();
    while (placed_.size() > placed) unplace();
    for (; trail_.size() > changes; trail_.pop_back()) {
      at_[trail_.back().vertex].*trail_.back().field = trail_.back().old;
    }
    now_ = counters;
  }

  // Changes within a branch.

  void set_c(int c) { now_.c = c; }
  // Forgets the members, so that c = d. This is for the rule `f`, which asks only starved().
  void set_d(int d) { now_ = {.c = d, .settled = now_.settled}; }
  void bar(int v) { change(v, &Vertex::barred_in, now_.first_member); }
  void lower_height(int v, int height) {
    change(v, &Vertex::height, height);
    enqueue_around(v);
  }
  void place(int v, bool leads) {
    const auto neighbors = graph_.neighbors(v);
    const int index = placed_count();
    for (const int u : neighbors) {
      displaced_.push_back(std::exchange(at_[u].previous, std::exchange(at_[u].last, index)));
      --at_[u].degree;
    }
    change(v, &Vertex::height, 0);
    at_[v].index = index;
    at_[v].leads = leads;
    placed_.push_back(v);
    if (leads) leaders_.push_back(v);
  }
  void start_class() {
    now_.first_member = placed_count();
    now_.spare = false;
    now_.uncovered = !leaders_.empty();
  }
  void join(int v) {
    place(v, in_clique() || would_lead());
    if (in_clique()) {
      --now_.c;
      return;
    }
    needed_.assign(members(), 0);
    if (partial_) needed_[0] = 1;
    now_.uncovered = false;
    pulse_.spend(placed_.size());
    for (const int p : leaders_) {
      if (is_member(at_[p].index)) break;
      if (!is_member(at_[p].last)) {
        now_.uncovered = true;
      } else if (!is_member(at_[p].previous)) {
        needed_[at_[p].last - now_.first_member] = 1;
      }
    }
    now_.spare = std::find(needed_.begin(), needed_.end(), 0) != needed_.end();
    if (members() >= 2 && !now_.spare && !now_.uncovered) {
      --now_.c;
      start_class();
    }
  }

  // Changes between steps, which last.

  void set_twin(int v, int u) { at_[v].twin = u; }
  void remove(int v) {
    for (const int u : graph_.neighbors(v)) at_[u].live_degree = --at_[u].degree;
    --live_;
    lower_height(v, 0);
  }
  void lower_cap(int v, int cap) {
    if (cap < at_[v].height) lower_height(v, cap);
  }
  // To be called before any branch, and before a cap is read.
  void lower_caps_to_heights() {
    starved();
    for (const auto& entry : trail_) at_[entry.vertex].cap = at_[entry.vertex].height;
    trail_.clear();
  }

 private:
  static constexpr int none = -1;
  static constexpr int unlimited = std::numeric_limits<int>::max();
  static constexpr int clique = unlimited;  // as first_member: nothing is a member

  struct Vertex {
    int height = 0, cap = 0, degree = 0, live_degree = 0, twin = none;
    int index = none;                  // its place in placed_
    int last = none, previous = none;  // those of its two latest placed neighbours
    int barred_in = none;              // the first_member of the class, so a new one has no bars
    bool leads = false, queued = false;
  };
  struct Counters {
    int c = unlimited;
    int first_member = clique;              // the members are placed_ from here on
    int settled = 0;                        // the heights take account of so many placed vertices
    bool spare = false, uncovered = false;  // whether any member is, and any leader above
  };
  struct Change {
    int vertex;
    int Vertex::*field;
    int old;
  };

  int members() const { return in_clique() ? 0 : placed_count() - now_.first_member; }
  bool is_member(int index) const { return index >= now_.first_member; }
  bool would_lead() const { return !partial_ || members() == 0; }
  bool is_barred(int v) const { return at_[v].barred_in == now_.first_member; }
  bool has_twin(int v) const { return at_[v].twin != none && is_live(at_[v].twin); }

  void change(int v, int Vertex::*field, int value) {
    trail_.push_back({v, field, std::exchange(at_[v].*field, value)});
  }
  void enqueue(int v) {
    if (!partial_ && !std::exchange(at_[v].queued, true)) queue_.push_back(v);
  }
  // Queues the neighbours of v whose supply may have counted on a greater height of v.
  void enqueue_around(int v) {
    for (const int u : graph_.neighbors(v)) {
      if (is_leader(u) || std::min(at_[u].height, c()) - 1 > at_[v].height) enqueue(u);
    }
  }
  void unplace() {
    const int v = placed_.back();
    const auto neighbors = graph_.neighbors(v);
    auto old = displaced_.end() - std::ssize(neighbors);
    for (const int u : neighbors) {
      at_[u].last = std::exchange(at_[u].previous, *old++);
      ++at_[u].degree;
    }
    displaced_.resize(displaced_.size() - neighbors.size());
    if (is_leader(v)) leaders_.pop_back();
    placed_.pop_back();
    at_[v].index = none;
    at_[v].leads = false;
  }

  const Graph& graph_;
  bool partial_;
  Pulse& pulse_;
  std::vector<Vertex> at_;
  int live_;
  Counters now_;
  std::vector<int> placed_, leaders_;  // in the order of placing
  std::vector<Change> trail_;
  std::vector<int> displaced_;  // the values of `previous` that placing overwrote
  std::vector<int> queue_;      // vertices whose supply is to be checked
  std::vector<int> counts_, needed_;
};

}  // namespace grundy_check
