// A small graph as a bit matrix, with the bounds that the searches apply to its induced subgraphs.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "grundy/graph/graph.hpp"
#include "grundy/solver/exact/bits.hpp"
#include "grundy/solver/exact/walk.hpp"

namespace grundy::exact {

template <int Words>
class BitGraph {
 public:
  using Set = Bits<Words>;
  using PerVertex = std::array<std::int16_t, Set::kCapacity>;

  explicit BitGraph(const Graph& graph) {
    for (int v = 0; v < static_cast<int>(graph.n()); ++v) {
      all_.add(v);
      rows_[v] = {};
      for (const Vertex u : graph.neighbors(v)) rows_[v].add(static_cast<int>(u));
      for (int u = v - 1; u >= 0 && !late_twins_.has(v); --u) {
        if (rows_[u] - Set::of(v) != rows_[v] - Set::of(u)) continue;
        late_twins_.add(v);
        twin_before_[v] = static_cast<std::int16_t>(u);
      }
    }
    for (const int v : all_) {
      for (const int u : all_ - closed(v)) {
        if ((all_ - closed(v) - closed(u)).empty()) continue;
        in_triples_.add(v);
        break;
      }
    }
  }

  const Set& all() const { return all_; }
  const Set& in_triples() const { return in_triples_; }  // in some independent set of three
  const Set& operator[](int v) const { return rows_[v]; }
  Set closed(int v) const { return rows_[v] | Set::of(v); }
  int degree(int v, const Set& in) const { return (rows_[v] & in).size(); }

  Set with_degree(int least, const Set& among, const Set& in) const {
    Set result{};
    for (const int v : among) {
      if (degree(v, in) >= least) result.add(v);
    }
    return result;
  }

  // Twins have the same neighbours, each other apart, so a search may take them in order. These
  // vertices of `set` must wait for one before them.
  Set waiting_twins(const Set& set) const {
    Set result{};
    for (const int v : late_twins_& set) {
      if (set.has(twin_before_[v])) result.add(v);
    }
    return result;
  }

  // Replaces the twin that v waits for; v itself stands for none.
  void set_twin_before(int v, int twin) {
    twin == v ? late_twins_.remove(v) : late_twins_.add(v);
    twin_before_[v] = static_cast<std::int16_t>(twin);
  }

  // The vertices of `among` whose Ψ is at least k, with supporters from `in` only. A vertex can
  // hold colour c if for each j < c it has c - j neighbours that can hold j.
  Set able_to_hold(int k, Set among, const Set& in) const {
    PerVertex cap;
    Set level = in | among;
    for (const int v : level) cap[v] = static_cast<std::int16_t>(k);
    for (int color = 1; color < k && !among.empty(); ++color) {
      const Set supporters = level & in;
      for (const int v : level) {
        const int most = std::min<int>(cap[v], color + degree(v, supporters));
        cap[v] = static_cast<std::int16_t>(most);
        if (most == color) level.remove(v);
        if (most < k) among.remove(v);
      }
    }
    return among;
  }

  // Whether the stair factor of G[in], with dominators from `among`, is at least k.
  bool has_stair(int k, Set among, Set in) const {
    for (; k > 0; --k) {
      const Set tall = with_degree(k - 1, among, in);
      if (tall.empty()) return false;
      if (tall.size() >= k) return true;
      k -= tall.size() - 1;
      among -= tall;
      in -= tall;
    }
    return true;
  }

  // Colours greedily, telling `paint` each colour, from 0, and vertex. Gives those left over.
  template <class Paint>
  Set left_by_coloring(int colors, Set uncolored, const Paint& paint) const {
    for (int color = 0; color < colors && !uncolored.empty(); ++color) {
      for (Set open = uncolored; !open.empty();) {
        const int v = open.first();
        paint(color, v);
        uncolored.remove(v);
        open -= closed(v);
      }
    }
    return uncolored;
  }

  // Whether `among` has a clique of this size; if so, adds one to `clique`. Bounded by a greedy
  // colouring. Also true when the walk stops. With kTraced, a "no" leaves its tree in the trace.
  template <bool kTraced = false>
  bool has_clique(int size, Set among, Walk& walk, Set& clique) const {
    if (size <= 0) return true;
    if (among.size() < size) return false;
    if (walk.step(Words * Words)) return true;
    Trace& trace = walk.trace();
    if (kTraced) trace.put("n(");
    for (const int v : left_by_coloring(size - 1, among, [](int /*color*/, int /*v*/) {})) {
      if (kTraced) trace.put_vertex(v);
      if (has_clique<kTraced>(size - 1, among & rows_[v], walk, clique)) {
        clique.add(v);
        return true;
      }
      if (kTraced) trace.end_branch();
      among.remove(v);
    }
    if (!kTraced) return false;
    // A vertex that is in no group counts as one.
    int last_color = -1;
    int first = -1;
    left_by_coloring(size - 1, among, [&](int color, int v) {
      if (std::exchange(last_color, color) != color) return void(first = v);
      if (first >= 0) {
        trace.put(";");
        trace.put_vertex(std::exchange(first, -1));
      }
      trace.put_vertex(v);
    });
    return trace.close();
  }

  // The same without the clique. Most have one, so the tree is written in a second search.
  bool may_have_clique(int size, const Set& among, Walk& walk) const {
    Set clique{};
    if (has_clique(size, among, walk, clique)) return true;
    if (!walk.trace().on()) return false;
    if (among.size() < size) return walk.trace().put("n()");
    return has_clique<true>(size, among, walk, clique);
  }

  Set component(int v, const Set& in) const {
    Set reached = Set::of(v);
    for (Set fresh = reached; !fresh.empty() && reached != in; reached |= fresh) {
      Set next{};
      for (const int u : fresh) next |= rows_[u];
      fresh = (next & in) - reached;
    }
    return reached;
  }

 private:
  std::array<Set, Set::kCapacity> rows_;
  Set all_{};
  Set in_triples_{};
  Set late_twins_{};
  PerVertex twin_before_;
};

}  // namespace grundy::exact
