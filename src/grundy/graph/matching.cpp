#include "grundy/graph/matching.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace grundy {
namespace {

// The alternating paths from one unmatched vertex. A vertex is outer if one of even length ends
// there. An edge between outer vertices closes an odd cycle, which then counts as its base.
class AlternatingTree {
 public:
  AlternatingTree(const Graph& graph, std::vector<Vertex>& mate, Vertex root)
      : graph_(graph),
        mate_(mate),
        root_(root),
        before_(graph.n(), kNone),
        base_(graph.n()),
        outer_(graph.n()) {
    std::iota(base_.begin(), base_.end(), 0);
  }

  // Matches the root, if a path allows that.
  void augment() {
    make_outer(root_);
    for (std::size_t at = 0; at < queue_.size(); ++at) {
      const Vertex v = queue_[at];
      for (const Vertex u : graph_.neighbors(v)) {
        if (base_[u] == base_[v] || mate_[v] == u) continue;
        if (outer_[u]) {
          shrink(u, v);
        } else if (before_[u] == kNone) {
          before_[u] = v;
          if (mate_[u] == u) return flip(u);
          make_outer(mate_[u]);
        }
      }
    }
  }

  // All the outer vertices, if the root stayed unmatched.
  const std::vector<Vertex>& outer() const { return queue_; }

 private:
  static constexpr Vertex kNone = ~Vertex{0};

  void make_outer(Vertex v) {
    if (!outer_[v]) queue_.push_back(v);
    outer_[v] = true;
  }

  Vertex common_base(Vertex u, Vertex v) const {
    std::vector<bool> above_u(graph_.n());
    for (u = base_[u]; u != root_; u = base_[before_[mate_[u]]]) above_u[u] = true;
    for (v = base_[v]; v != root_ && !above_u[v];) v = base_[before_[mate_[v]]];
    return v;
  }

  void shrink(Vertex u, Vertex v) {
    const Vertex base = common_base(u, v);
    std::vector<bool> on_cycle(graph_.n());
    for (auto [at, across] : {Edge{u, v}, Edge{v, u}}) {
      for (; base_[at] != base; at = before_[across]) {
        on_cycle[base_[at]] = on_cycle[base_[mate_[at]]] = true;
        before_[at] = across;
        across = mate_[at];
      }
    }
    for (Vertex w = 0; w < graph_.n(); ++w) {
      if (!on_cycle[base_[w]]) continue;
      base_[w] = base;
      make_outer(w);
    }
  }

  void flip(Vertex end) {
    for (Vertex v = kNone; v != root_;) {
      v = before_[end];
      const Vertex next = mate_[v];
      mate_[v] = end;
      mate_[end] = v;
      end = next;
    }
  }

  const Graph& graph_;
  std::vector<Vertex>& mate_;
  Vertex root_;
  std::vector<Vertex> before_;  // on the path that reaches the vertex by an unmatched edge
  std::vector<Vertex> base_;
  std::vector<bool> outer_;
  std::vector<Vertex> queue_;
};

}  // namespace

std::vector<Vertex> largest_matching(const Graph& graph) {
  std::vector<Vertex> mate(graph.n());
  std::iota(mate.begin(), mate.end(), 0);
  match_greedily(graph, mate);
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (mate[v] == v && graph.degree(v) > 0) AlternatingTree(graph, mate, v).augment();
  }
  return mate;
}

// The neighbours of the vertices that some largest matching misses (Gallai and Edmonds).
std::vector<Vertex> matching_barrier(const Graph& graph) {
  std::vector<Vertex> mate = largest_matching(graph);
  std::vector<bool> missed(graph.n());
  for (Vertex root = 0; root < graph.n(); ++root) {
    if (mate[root] != root) continue;
    AlternatingTree tree(graph, mate, root);
    tree.augment();
    for (const Vertex v : tree.outer()) missed[v] = true;
  }
  std::vector<Vertex> barrier;
  for (Vertex v = 0; v < graph.n(); ++v) {
    const auto is_missed = [&](Vertex u) -> bool { return missed[u]; };
    if (!missed[v] && std::ranges::any_of(graph.neighbors(v), is_missed)) barrier.push_back(v);
  }
  return barrier;
}

void match_greedily(const Graph& graph, std::vector<Vertex>& mate) {
  for (Vertex v = 0; v < graph.n(); ++v) {
    for (const Vertex u : graph.neighbors(v)) {
      if (mate[v] != v) break;
      if (mate[u] != u) continue;
      mate[v] = u;
      mate[u] = v;
    }
  }
}

}  // namespace grundy
