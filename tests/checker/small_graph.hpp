// A graph of up to about 12 vertices, and its numbers by brute force over all witnesses.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <sstream>
#include <string>
#include <unordered_map>
#include <vector>

#include "checker/checker.hpp"

namespace grundy_check::testing {

using Mask = unsigned;
inline Mask bit(int v) { return 1U << v; }
inline int size(Mask set) { return std::popcount(set); }
inline std::vector<int> each(Mask set) {
  std::vector<int> vertices;
  for (; set != 0; set &= set - 1) vertices.push_back(std::countr_zero(set));
  return vertices;
}

struct SmallGraph {
  int n;
  std::vector<Mask> row = std::vector<Mask>(n);

  Mask all() const { return bit(n) - 1; }
  void add(int u, int v) {
    row[u] |= bit(v);
    row[v] |= bit(u);
  }
  Mask around(Mask set) const {
    Mask neighbors = 0;
    for (; set != 0; set &= set - 1) neighbors |= row[std::countr_zero(set)];
    return neighbors;
  }
  bool independent(Mask set) const { return (around(set) & set) == 0; }
  std::vector<Edge> edges() const {
    std::vector<Edge> list;
    for (int v = 0; v < n; ++v) {
      for (const int u : each(row[v] & (bit(v) - 1))) list.emplace_back(u, v);
    }
    return list;
  }
  Result check(const std::string& proof) const {
    std::istringstream in(proof);
    return check_proof(n, edges(), in);
  }
};

struct BruteForce {
  const SmallGraph& graph;
  bool partial;
  std::unordered_map<Mask, int> known{};

  // The most colours of a witness on `free` that has a neighbour of each leader in each class.
  int colors(Mask free, Mask leaders = 0) {
    const Mask key = free << 16 | leaders;
    if (const auto found = known.find(key); found != known.end()) return found->second;
    int most = 0;
    for (Mask top = free; top != 0; top = (top - 1) & free) {
      if (!graph.independent(top) || (leaders & ~graph.around(top)) != 0) continue;
      for (const int v : each(top)) {
        most = std::max(most, 1 + colors(free & ~top, leaders | (partial ? bit(v) : top)));
      }
    }
    return known[key] = most;
  }
};

}  // namespace grundy_check::testing
