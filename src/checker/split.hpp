// The step `split`: the live graph as joins and unions of parts, and the bound that these give.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "checker/position.hpp"
#include "checker/tokens.hpp"

namespace grundy_check {

class Split {
 public:
  struct Node {
    int begin, end;  // its range of places
    int bound = 0;
    bool has_edge = false, join = false;
    int left = -1, right = -1, parent = -1;
  };

  Split(Tokens& tokens, const Position& pos) : in(tokens), place(pos.n, -1) {
    in.spend(pos.n);
    std::vector<int> stack;
    for (Column at = in.here(); Tokens::is_visible(in.peek()); at = in.here()) {
      if (in.accept('(')) {
        read_part(pos);
      } else {
        const bool join = in.accept('+');
        if (!join) in.expect('|');
        in.require(stack.size() >= 2, at, "split: fewer than two graphs come before this sign");
        combine(pos, stack[stack.size() - 2], stack.back(), join, at);
        stack.resize(stack.size() - 2);
      }
      stack.push_back(static_cast<int>(nodes.size()) - 1);
    }
    in.require(stack.size() == 1 && std::ssize(order) == pos.live_count(), in.here(),
               "split: this is not one graph of all the live vertices");
  }

  const Node& operator[](int node) const { return nodes[node]; }
  int bound() const { return nodes.back().bound; }
  int part_of(int v) const { return place[v] < 0 ? -1 : part_at[place[v]]; }

  std::vector<Edge> edges_of(const Position& pos, const Node& part) const {
    std::vector<Edge> edges;
    for (int i = part.begin; i < part.end; ++i) {
      for (const int u : pos.neighbors(order[i])) {
        if (i < place[u] && place[u] < part.end) {
          edges.emplace_back(i - part.begin, place[u] - part.begin);
        }
      }
    }
    return edges;
  }

  void lower(int node, int bound) {
    while (bound < nodes[node].bound) {
      in.spend(1);
      nodes[node].bound = bound;
      if ((node = nodes[node].parent) < 0) return;
      bound = from_children(nodes[node]);
    }
  }

 private:
  int from_children(const Node& node) const {
    const int a = nodes[node.left].bound, b = nodes[node.right].bound;
    return node.join ? a + b : std::max(a, b);
  }

  void read_part(const Position& pos) {
    Node part{static_cast<int>(order.size()), static_cast<int>(order.size())};
    do {
      const Column at = in.here();
      const int v = in.vertex(pos.n);
      in.require(pos.is_live(v) && place[v] < 0, at, "split: deleted or repeated is vertex ", v);
      for (const int u : pos.neighbors(v)) part.has_edge |= place[u] >= part.begin;
      part.bound = std::max(part.bound, pos[v].live_degree + 1);
      place[v] = part.end++;
      order.push_back(v);
      part_at.push_back(static_cast<int>(nodes.size()));
    } while (!in.accept(')'));
    part.bound = std::min(part.bound, part.end - part.begin);
    nodes.push_back(part);
  }

  // Edges are counted from the smaller side, so each vertex is read at most log n times.
  void combine(const Position& pos, int left, int right, bool join, Column at) {
    const Node a = nodes[left], b = nodes[right];
    const std::int64_t in_a = a.end - a.begin, in_b = b.end - b.begin;
    const Node &from = in_a < in_b ? a : b, &to = in_a < in_b ? b : a;
    std::int64_t across = 0;
    for (int i = from.begin; i < from.end; ++i) {
      for (const int u : pos.neighbors(order[i]))
        across += to.begin <= place[u] && place[u] < to.end;
    }
    in.require(across == (join ? in_a * in_b : 0), at,
               join ? "split: the join lacks an edge" : "split: an edge crosses the union");
    in.require(join || !pos.partial || !a.has_edge || !b.has_edge, at,
               "split: for partial, one side of a union must have no edge");
    nodes[left].parent = nodes[right].parent = static_cast<int>(nodes.size());
    Node both{a.begin, b.end, 0, join || a.has_edge || b.has_edge, join, left, right};
    both.bound = from_children(both);
    nodes.push_back(both);
  }

  Tokens& in;
  std::vector<Node> nodes;
  std::vector<int> order, place, part_at;  // from places to vertices, back, and to parts
};

}  // namespace grundy_check
