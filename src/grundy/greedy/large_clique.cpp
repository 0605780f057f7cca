#include "grundy/greedy/large_clique.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>

#include "grundy/graph/bit_rows.hpp"
#include "grundy/graph/degeneracy.hpp"

namespace grundy {
namespace {

// About half a second.
constexpr std::uint64_t kMostCliqueSteps = 200'000'000;

class CliqueSearch {
 public:
  CliqueSearch(const Graph& graph, std::size_t most, const Budget& budget)
      : most_(most), pace_(budget), first_later_(1), slot_(graph.n()) {
    Degeneracy peeled = degeneracy(graph);
    for (Vertex v = 0; v < graph.n(); ++v) {
      for (const Vertex u : graph.neighbors(v)) {
        if (peeled.position[u] > peeled.position[v]) later_.push_back(u);
      }
      first_later_.push_back(later_.size());
    }
    roots_ = std::move(peeled.order);
    position_ = std::move(peeled.position);
    std::ranges::stable_sort(roots_, std::greater(), [&](Vertex v) { return later(v).size(); });
  }

  LargeClique run() {
    for (const Vertex root : roots_) {
      if (later(root).size() < best_.size() || !search_after(root)) break;
    }
    std::ranges::sort(best_);
    return {std::move(best_), !cut_};
  }

 private:
  using Words = std::vector<std::uint64_t>;

  std::span<const Vertex> later(Vertex v) const {
    return std::span(later_).subspan(first_later_[v], first_later_[v + 1] - first_later_[v]);
  }

  // This and the next return false once the search must end.
  bool search_after(Vertex root) {
    candidates_.assign(later(root).begin(), later(root).end());
    std::ranges::sort(candidates_, std::greater(), [&](Vertex v) { return position_[v]; });
    const std::size_t size = candidates_.size();
    Words all((size + 63) / 64);
    for (Vertex i = 0; i < size; ++i) set_bit(all, slot_[candidates_[i]] = i);
    rows_.reset(size, size);
    for (Vertex i = 0; i < size; ++i) {
      count(later(candidates_[i]).size());
      for (const Vertex u : later(candidates_[i])) {
        if (slot_[u] >= size || candidates_[slot_[u]] != u) continue;
        set_bit(rows_[i], slot_[u]);
        set_bit(rows_[slot_[u]], i);
      }
    }
    clique_ = {root};
    return grow(std::move(all));
  }

  // Tomita and Seki: a vertex of greedy colour c adds at most c vertices, with those before it.
  bool grow(Words open) {
    if (clique_.size() > best_.size()) best_ = clique_;
    if (best_.size() >= most_) return false;
    cut_ = descended_ && (pace_.stopped() || steps_ > kMostCliqueSteps);
    if (cut_) return false;
    descended_ = descended_ || next_bit(open) == kNoBit;
    std::vector<std::pair<std::size_t, std::size_t>> colored;
    Words left = open;
    Words free;
    for (std::size_t color = 1; next_bit(left) != kNoBit; ++color) {
      free = left;
      for (std::size_t i = next_bit(free); i != kNoBit; i = next_bit(free, i + 1)) {
        colored.emplace_back(i, color);
        clear_bit(left, i);
        for (std::size_t word = i / 64; word < free.size(); ++word) free[word] &= ~rows_[i][word];
      }
    }
    count(50 + colored.size() * (4 + open.size()));
    for (; !colored.empty(); colored.pop_back()) {
      const auto [i, color] = colored.back();
      if (clique_.size() + color <= best_.size()) break;
      left = open;
      keep_bits(left, rows_[i]);
      clique_.push_back(candidates_[i]);
      if (!grow(left)) return false;
      clique_.pop_back();
      clear_bit(open, i);
    }
    return true;
  }

  void count(std::uint64_t steps) {
    steps_ += steps;
    pace_.stops_after(steps);
  }

  std::size_t most_;
  Pace pace_;
  std::uint64_t steps_ = 0;
  bool descended_ = false;
  bool cut_ = false;
  std::vector<std::size_t> first_later_;
  std::vector<Vertex> later_;
  std::vector<Vertex> position_;
  std::vector<Vertex> roots_;  // those with the most later neighbours first

  std::vector<Vertex> candidates_;
  std::vector<Vertex> slot_;  // of a candidate: its place among them
  BitRows rows_;
  std::vector<Vertex> clique_;
  std::vector<Vertex> best_;
};

}  // namespace

LargeClique large_clique(const Graph& graph, std::size_t most, const Budget& budget) {
  return CliqueSearch(graph, most, budget).run();
}

}  // namespace grundy
