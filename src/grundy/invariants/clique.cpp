// Branch and bound for a largest clique. A clique lies among the later neighbours of its first
// vertex in the degeneracy order, which are few. There a greedy colouring bounds it.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "grundy/graph/bit_rows.hpp"
#include "grundy/graph/degeneracy.hpp"
#include "grundy/invariants/invariants.hpp"

namespace grundy {
namespace {

class CliqueSearch {
 public:
  CliqueSearch(const Graph& graph, std::optional<int> k, const Budget& budget)
      : graph_(graph), k_(k), pace_(budget), later_(graph.n()), place_(graph.n(), kNoBit) {}

  CliqueFound run() {
    const Degeneracy peeled = degeneracy(graph_);
    for (const Vertex v : peeled.order) {
      for (const Vertex u : graph_.neighbors(v)) {
        if (peeled.position[u] < peeled.position[v]) later_[u].push_back(v);
      }
    }
    // The order ends in a clique, which is often a large one.
    for (auto v = peeled.order.rbegin(); v != peeled.order.rend(); ++v) {
      if (later_[*v].size() != best_.size()) break;
      best_.push_back(*v);
    }
    for (auto v = peeled.order.rbegin(); v != peeled.order.rend() && !over(); ++v) {
      if (std::ssize(later_[*v]) >= to_beat()) start_at(*v);
    }
    const int most = static_cast<int>(std::min(peeled.d + 1, graph_.n()));
    return {best_, over() ? most : std::min(most, to_beat())};
  }

 private:
  using Members = std::vector<std::uint64_t>;

  int to_beat() const { return std::max(static_cast<int>(best_.size()), k_.value_or(1) - 1); }
  bool over() const { return pace_.stopped() || (k_ && std::ssize(best_) >= *k_); }

  void start_at(Vertex first) {
    members_.assign(later_[first].rbegin(), later_[first].rend());
    const std::size_t size = members_.size();
    Members all((size + 63) / 64);
    rows_.reset(size, size);
    for (std::size_t i = 0; i < size; ++i) {
      place_[members_[i]] = i;
      set_bit(all, i);
    }
    for (std::size_t i = 0; i < size; ++i) {
      for (const Vertex u : later_[members_[i]]) {
        if (place_[u] == kNoBit) continue;
        set_bit(rows_[i], place_[u]);
        set_bit(rows_[place_[u]], i);
      }
    }
    for (const Vertex v : members_) place_[v] = kNoBit;
    pace_.stops_after(size * size);
    clique_.assign(1, first);
    grow(all);
  }

  void grow(Members candidates) {
    if (clique_.size() > best_.size()) best_ = clique_;
    std::vector<std::pair<std::size_t, int>> colored;
    Members uncolored = candidates;
    Members free;
    for (int color = 1; next_bit(uncolored) != kNoBit; ++color) {
      free = uncolored;
      for (std::size_t i = next_bit(free); i != kNoBit; i = next_bit(free, i + 1)) {
        colored.emplace_back(i, color);
        clear_bit(uncolored, i);
        for (std::size_t word = 0; word < free.size(); ++word) free[word] &= ~rows_[i][word];
      }
    }
    pace_.stops_after(colored.size() * candidates.size() + 16);
    for (; !colored.empty() && !over(); colored.pop_back()) {
      const auto [i, color] = colored.back();
      if (std::ssize(clique_) + color <= to_beat()) return;
      clear_bit(candidates, i);
      Members common = candidates;
      keep_bits(common, rows_[i]);
      clique_.push_back(members_[i]);
      grow(std::move(common));
      clique_.pop_back();
    }
  }

  const Graph& graph_;
  std::optional<int> k_;
  Pace pace_;
  std::vector<std::vector<Vertex>> later_;
  std::vector<Vertex> members_;     // the later neighbours of the clique's first vertex
  std::vector<std::size_t> place_;  // of each vertex among those
  BitRows rows_;
  std::vector<Vertex> clique_;
  std::vector<Vertex> best_;
};

}  // namespace

CliqueFound search_clique(const Graph& graph, std::optional<int> k, const Budget& budget) {
  CliqueFound found = CliqueSearch(graph, k, budget).run();
  for (const Vertex u : found.vertices) {
    for (const Vertex v : found.vertices) {
      if (u < v && !graph.has_edge(u, v)) throw std::logic_error("the clique lacks an edge");
    }
  }
  return found;
}

}  // namespace grundy
