// Level by level, a threshold graph would be read n times. So one pass finds all the cuts on the
// way down to a random pivot, and the pieces that fall off are cut in turn, as in quicksort.
//
// A piece that falls off a union is a component of the pivot's non-neighbours. One that falls off
// a join is a co-component, a component in the complement, of its neighbours. The first kind is
// adjacent to all that earlier joins took away, and falls off once it has no other outer edges.
// The same holds for the second kind and its non-edges.
#include "grundy/solver/structure/decomposition.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/support/random.hpp"

namespace grundy {
namespace {

class Cutter {
 public:
  Cutter(const Graph& graph, Problem problem, Decomposition& tree)
      : graph_(graph), problem_(problem), tree_(tree), marks_(graph.n()) {}

  void run(const Budget& budget) {
    for (uncut_ = {0}; !uncut_.empty() && !budget.exhausted();) {
      const std::size_t node = uncut_.back();
      uncut_.pop_back();
      cut(node);
    }
  }

 private:
  using Kind = Decomposition::Kind;
  using Node = Decomposition::Node;
  static constexpr std::uint64_t kNever = ~std::uint64_t{0};

  enum class Mark : std::uint8_t { done, far, near, seen_near };

  struct Piece {
    std::size_t begin = 0;  // its range of found_
    std::size_t end = 0;
    std::uint64_t falls_at = 0;  // when this many vertices of the other kind have fallen off
  };

  void add_piece(std::vector<Piece>& pieces, std::size_t begin, std::uint64_t links,
                 bool may_fall) {
    const std::size_t size = found_.size() - begin;
    pieces.push_back({begin, found_.size(), may_fall && links % size == 0 ? links / size : kNever});
  }

  std::vector<Piece> far_components(const Node& node) {
    std::vector<Piece> pieces;
    for (const Vertex start : tree_.vertices_of(node)) {
      if (marks_[start] != Mark::far) continue;
      const std::size_t begin = found_.size();
      std::uint64_t outer_edges = 0;
      marks_[start] = Mark::done;
      found_.push_back(start);
      for (std::size_t at = begin; at < found_.size(); ++at) {
        for (const Vertex u : graph_.neighbors(found_[at])) {
          if (marks_[u] == Mark::done) continue;
          if (marks_[u] == Mark::near) {
            ++outer_edges;
          } else {
            marks_[u] = Mark::done;
            found_.push_back(u);
          }
        }
      }
      add_piece(pieces, begin, outer_edges, has_one_root(problem_) || found_.size() == begin + 1);
    }
    return pieces;
  }

  // Each vertex that is passed over is a neighbour, so this too takes the time of the degrees.
  std::vector<Piece> near_co_components(const Node& node, std::vector<Vertex> unreached) {
    const std::size_t others = node.end - node.begin - unreached.size();
    const auto is_near = [&](Vertex v) { return marks_[v] != Mark::done; };
    std::vector<Piece> pieces;
    while (!unreached.empty()) {
      const std::size_t begin = found_.size();
      std::uint64_t outer_non_edges = 0;
      found_.push_back(unreached.back());
      unreached.pop_back();
      for (std::size_t at = begin; at < found_.size(); ++at) {
        const auto neighbors = graph_.neighbors(found_[at]);
        outer_non_edges += others;
        for (const Vertex u : neighbors) {
          if (is_near(u)) {
            marks_[u] = Mark::seen_near;
          } else if (tree_.holds(node, u)) {
            --outer_non_edges;
          }
        }
        const auto reached = std::ranges::partition(
            unreached, [&](Vertex u) { return marks_[u] == Mark::seen_near; });
        for (const Vertex u : reached) found_.push_back(u);
        unreached.erase(reached.begin(), reached.end());
        for (const Vertex u : unreached) marks_[u] = Mark::near;
      }
      add_piece(pieces, begin, outer_non_edges, true);
    }
    return pieces;
  }

  void cut(std::size_t index) {
    const Node node = tree_.nodes[index];
    if (node.end - node.begin < 2) return;
    const Vertex pivot = tree_.vertices[node.begin + random_.below(node.end - node.begin)];
    for (const Vertex v : tree_.vertices_of(node)) marks_[v] = Mark::far;
    marks_[pivot] = Mark::done;
    std::vector<Vertex> near;
    for (const Vertex v : graph_.neighbors(pivot)) {
      if (marks_[v] == Mark::done) continue;
      marks_[v] = Mark::near;
      near.push_back(v);
    }
    found_.clear();
    std::vector<Piece> apart = far_components(node);
    std::vector<Piece> joined = near_co_components(node, std::move(near));
    for (const Vertex v : tree_.vertices_of(node)) marks_[v] = Mark::done;
    for (auto* pieces : {&apart, &joined}) std::ranges::stable_sort(*pieces, {}, &Piece::falls_at);

    std::span<const Piece> apart_left = apart;
    std::span<const Piece> joined_left = joined;
    next_ = node.begin;
    for (std::uint64_t off_unions = 0, off_joins = 0, before = kNever;
         std::exchange(before, next_) != next_;) {
      off_unions += drop(index, Kind::components, apart_left, off_joins);
      off_joins += drop(index, Kind::join, joined_left, off_unions);
    }
    for (const auto& pieces : {apart_left, joined_left}) {
      for (const Piece& piece : pieces) put(piece);
    }
    put(pivot);
    // For ∂Γ, the pivot itself may be the isolated vertex.
    if (joined_left.empty() && !apart_left.empty()) {
      uncut_.push_back(halve(index, Kind::components, node.end - 1));
    }
  }

  // Lets the pieces fall off that are due, and moves `node` to the rest. Gives their vertices.
  Vertex drop(std::size_t& node, Kind kind, std::span<const Piece>& pieces, std::uint64_t now) {
    std::vector<Vertex> ends;
    for (; !pieces.empty() && pieces.front().falls_at == now; pieces = pieces.subspan(1)) {
      put(pieces.front());
      ends.push_back(next_);
    }
    if (ends.empty()) return 0;
    const Vertex count = next_ - tree_.nodes[node].begin;
    const std::size_t fallen = halve(node, kind, next_);
    spread(fallen, kind, ends);
    node = fallen + 1;
    return count;
  }

  // A balanced tree, so that a new bound of one among many pieces reaches the root soon.
  void spread(std::size_t node, Kind kind, std::span<const Vertex> ends) {
    if (ends.size() == 1) {
      if (tree_.nodes[node].end - tree_.nodes[node].begin > 1) uncut_.push_back(node);
      return;
    }
    const std::size_t half = ends.size() / 2;
    const std::size_t child = halve(node, kind, ends[half - 1]);
    spread(child, kind, ends.first(half));
    spread(child + 1, kind, ends.subspan(half));
  }

  // Gives the first of the node's new children.
  std::size_t halve(std::size_t index, Kind kind, Vertex middle) {
    const Node node = tree_.nodes[index];
    const std::size_t child = tree_.nodes.size();
    tree_.nodes[index] = {node.begin, node.end, node.parent, kind, child};
    tree_.nodes.push_back({node.begin, middle, index});
    tree_.nodes.push_back({middle, node.end, index});
    return child;
  }

  void put(Vertex v) {
    tree_.vertices[next_] = v;
    tree_.place[v] = next_++;
  }
  void put(const Piece& piece) {
    for (std::size_t at = piece.begin; at < piece.end; ++at) put(found_[at]);
  }

  const Graph& graph_;
  Problem problem_;
  Decomposition& tree_;
  Random random_{0};
  std::vector<Mark> marks_;  // `done` outside the node that is being cut
  std::vector<std::size_t> uncut_;
  std::vector<Vertex> found_;
  Vertex next_ = 0;  // where put() writes
};

}  // namespace

Graph Decomposition::subgraph(const Graph& graph, const Node& node) const {
  std::vector<Edge> edges;
  for (const Vertex v : vertices_of(node)) {
    for (const Vertex u : graph.neighbors(v)) {
      if (v < u && holds(node, u)) edges.emplace_back(place[v] - node.begin, place[u] - node.begin);
    }
  }
  return {node.end - node.begin, std::move(edges)};
}

Decomposition decompose_into_parts(const Graph& graph, std::span<const Vertex> vertices,
                                   Problem problem, const Budget& budget) {
  Decomposition tree{.nodes = {{0, static_cast<Vertex>(vertices.size())}},
                     .vertices = {vertices.begin(), vertices.end()},
                     .place = std::vector<Vertex>(graph.n(), graph.n())};
  for (Vertex i = 0; i < vertices.size(); ++i) tree.place[vertices[i]] = i;
  Cutter(graph, problem, tree).run(budget);
  // A part keeps the order of the input, which often has its locality.
  for (const Decomposition::Node& node : tree.nodes) {
    if (node.kind != Decomposition::Kind::part) continue;
    std::sort(tree.vertices.begin() + node.begin, tree.vertices.begin() + node.end);
    for (Vertex i = node.begin; i < node.end; ++i) tree.place[tree.vertices[i]] = i;
  }
  return tree;
}

}  // namespace grundy
