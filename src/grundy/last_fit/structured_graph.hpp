#pragma once

#include <optional>
#include <span>
#include <vector>

#include "grundy/graph/biclique.hpp"
#include "grundy/graph/degeneracy.hpp"

namespace grundy {

// An instance of Structural Partial Grundy Coloring (Section 3.2), less k: a graph G, which must
// outlive this, and ℓ bicliques of it, whose edges F leave G - F d-degenerate.
class StructuredGraph {
 public:
  explicit StructuredGraph(const Graph& graph, std::vector<Biclique> bicliques = {});

  const Graph& graph() const { return graph_; }
  const std::vector<Biclique>& bicliques() const { return bicliques_; }

  // The sides that have v: 2i is the left side of biclique i, and 2i + 1 its right side.
  std::span<const std::uint32_t> sides_of(Vertex v) const {
    if (bicliques_.empty()) return {};
    return {sides_.data() + side_starts_[v], side_starts_[v + 1] - side_starts_[v]};
  }

  // G - F, and its degeneracy.
  const Graph& rest() const { return rest_ ? *rest_ : graph_; }
  const Degeneracy& degeneracy() const { return degeneracy_; }

 private:
  const Graph& graph_;
  std::vector<Biclique> bicliques_;
  std::optional<Graph> rest_;
  Degeneracy degeneracy_;
  std::vector<std::size_t> side_starts_;
  std::vector<std::uint32_t> sides_;
};

}  // namespace grundy
