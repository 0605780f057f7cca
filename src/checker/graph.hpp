// The input graph, which never changes. Every walk over its lists is counted as work.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "checker/checker.hpp"
#include "checker/pulse.hpp"

namespace grundy_check {

class Graph {
 public:
  Graph(int n, const std::vector<Edge>& edges, Pulse& pulse)
      : pulse_(pulse), lists_(n), by_degree_(n) {
    for (const auto& [u, v] : edges) {
      pulse_.spend(16);
      if (u == v) continue;
      lists_[u].push_back(static_cast<int>(v));
      lists_[v].push_back(static_cast<int>(u));
    }
    for (auto& list : lists_) {
      pulse_.spend(16 * list.size());
      std::sort(list.begin(), list.end());
      list.erase(std::unique(list.begin(), list.end()), list.end());
    }
    std::iota(by_degree_.begin(), by_degree_.end(), 0);
    std::stable_sort(by_degree_.begin(), by_degree_.end(), [&](int u, int v) {
      pulse_.spend(1);
      return degree(u) > degree(v);
    });
  }

  int size() const { return static_cast<int>(lists_.size()); }
  int degree(int v) const { return static_cast<int>(lists_[v].size()); }
  bool adjacent(int u, int v) const {
    return std::binary_search(lists_[u].begin(), lists_[u].end(), v);
  }
  std::span<const int> neighbors(int v) const {
    pulse_.spend(lists_[v].size() + 1);
    return lists_[v];
  }
  std::span<const int> with_degree_at_least(int least) const {
    const auto end = std::partition_point(by_degree_.begin(), by_degree_.end(),
                                          [&](int v) { return degree(v) >= least; });
    pulse_.spend(end - by_degree_.begin() + 1);
    return {by_degree_.begin(), end};
  }

 private:
  Pulse& pulse_;
  std::vector<std::vector<int>> lists_;
  std::vector<int> by_degree_;  // the highest first
};

// A set of vertices that is emptied in constant time.
class VertexSet {
 public:
  explicit VertexSet(int n) : stamps_(n) {}
  void clear() { ++now_; }
  void add(int v) { stamps_[v] = now_; }
  bool has(int v) const { return stamps_[v] == now_; }

 private:
  std::vector<std::uint64_t> stamps_;
  std::uint64_t now_ = 1;
};

}  // namespace grundy_check
