#include "grundy/solver/structure/forest.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <tuple>
#include <utility>
#include <vector>

namespace grundy {
namespace {

// Colour c takes a tree of 2^(c-1) vertices.
constexpr int kMostForestColors = 33;

class RootedForest {
 public:
  explicit RootedForest(const Graph& graph) : graph_(graph), nodes_(graph.n()) {}

  // False at the first cycle.
  bool grow(std::span<const Vertex> vertices) {
    for (const Vertex v : vertices) nodes_[v].inside = true;
    for (const Vertex root : vertices) {
      if (nodes_[root].parent != kUnreached) continue;
      nodes_[root].parent = root;
      order_.push_back(root);
      for (std::size_t at = order_.size() - 1; at < order_.size(); ++at) {
        const Vertex v = order_[at];
        for (const Vertex u : graph_.neighbors(v)) {
          if (!nodes_[u].inside || u == nodes_[v].parent) continue;
          if (nodes_[u].parent != kUnreached) return false;
          nodes_[u].parent = v;
          order_.push_back(u);
        }
      }
    }
    return true;
  }

  Witness best_witness() {
    // The way up is still 0 in the first pass.
    for (auto v = order_.rbegin(); v != order_.rend(); ++v) nodes_[*v].down = run_at(*v).length + 1;
    Vertex top = 0;
    int colors = 0;
    for (const Vertex v : order_) {
      const Run run = run_at(v);
      if (run.length >= colors) std::tie(top, colors) = std::pair(v, run.length + 1);
      for (const Vertex u : graph_.neighbors(v)) {
        if (nodes_[u].parent != v) continue;
        nodes_[u].up = run.length + (nodes_[u].down >= run.needs_from ? 0 : 1);
      }
    }
    Witness witness;
    witness.classes.resize(colors);
    if (colors > 0) unfold(top, top, colors, witness);
    return witness;
  }

 private:
  static constexpr Vertex kUnreached = ~Vertex{0};

  struct Node {
    Vertex parent = kUnreached;
    std::uint8_t down = 0;  // its highest colour without its parent
    std::uint8_t up = 0;    // its parent's without it
    bool inside = false;
  };

  struct Run {
    int length = 0;
    int needs_from = 0;  // it is shorter without any neighbour that can hold this colour
  };

  // The highest colour of the neighbour u without v; 0 if u is outside the forest.
  int branch(Vertex v, Vertex u) const {
    return u == nodes_[v].parent ? nodes_[v].up : nodes_[u].down;
  }

  // A run is at most j - 1 plus the neighbours that can hold j, and reaches the least of these.
  Run run_at(Vertex v) const {
    std::array<Vertex, kMostForestColors + 1> holding{};
    int highest = 0;
    for (const Vertex u : graph_.neighbors(v)) {
      ++holding[branch(v, u)];
      highest = std::max(highest, branch(v, u));
    }
    Run run{highest, highest + 1};
    std::int64_t able = 0;
    for (int j = highest; j > 0; --j) {
      able += holding[j];
      if (j - 1 + able <= run.length) run = {static_cast<int>(j - 1 + able), j};
    }
    return run;
  }

  void unfold(Vertex v, Vertex from, int color, Witness& witness) const {
    witness.classes[color - 1].push_back(v);
    if (color == 1) return;
    std::vector<std::pair<int, Vertex>> branches;
    for (const Vertex u : graph_.neighbors(v)) {
      if (u != from) branches.emplace_back(branch(v, u), u);
    }
    std::ranges::partial_sort(branches, branches.begin() + color - 1, std::greater{});
    for (int i = 1; i < color; ++i) unfold(branches[i - 1].second, v, color - i, witness);
  }

  const Graph& graph_;
  std::vector<Node> nodes_;
  std::vector<Vertex> order_;  // parents first
};

}  // namespace

std::optional<Witness> forest_witness(const Graph& graph, std::span<const Vertex> vertices) {
  RootedForest forest(graph);
  if (!forest.grow(vertices)) return std::nullopt;
  return forest.best_witness();
}

}  // namespace grundy
