#include "grundy/certificate/witness.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "grundy/certificate/problem_table.hpp"

namespace grundy {
namespace {

// Nothing where the classes overlap or name a vertex that the graph lacks.
std::optional<Coloring> coloring_of(const Graph& graph, const Witness& witness) {
  Coloring coloring(graph.n());
  for (int color = 1; color <= witness.colors(); ++color) {
    for (const Vertex v : witness.classes[color - 1]) {
      if (v >= graph.n() || coloring[v] != 0) return std::nullopt;
      coloring[v] = color;
    }
  }
  return coloring;
}

Coloring checked_coloring_of(const Graph& graph, const Witness& witness) {
  auto coloring = coloring_of(graph, witness);
  if (!coloring) throw std::logic_error("a witness's classes are not disjoint vertex sets");
  return std::move(*coloring);
}

// Finds the lowest colour that no neighbour of a vertex has.
class LowestFree {
 public:
  explicit LowestFree(const Graph& graph) : graph_(graph), seen_(graph.max_degree() + 2) {}

  int operator()(const Coloring& coloring, Vertex v) {
    ++visit_;
    for (const Vertex u : graph_.neighbors(v)) {
      if (static_cast<std::size_t>(coloring[u]) < seen_.size()) seen_[coloring[u]] = visit_;
    }
    int color = 1;
    while (seen_[color] == visit_) ++color;
    return color;
  }

 private:
  const Graph& graph_;
  std::vector<std::size_t> seen_;
  std::size_t visit_ = 0;
};

}  // namespace

Witness classes_of(const Coloring& coloring) {
  Witness witness;
  for (Vertex v = 0; v < coloring.size(); ++v) {
    if (coloring[v] > witness.colors()) witness.classes.resize(coloring[v]);
    if (coloring[v] > 0) witness.classes[coloring[v] - 1].push_back(v);
  }
  return witness;
}

std::vector<Vertex> members_of(const Witness& witness) {
  std::vector<Vertex> members;
  for (const auto& color_class : witness.classes)
    members.insert(members.end(), color_class.begin(), color_class.end());
  return members;
}

Coloring color_by_first_fit(const Graph& graph, std::span<const Vertex> order) {
  Coloring coloring(graph.n());
  LowestFree lowest_free(graph);
  for (const Vertex v : order) coloring[v] = lowest_free(coloring, v);
  return coloring;
}

bool is_witness(const Graph& graph, const Witness& witness, Problem problem) {
  const auto coloring = coloring_of(graph, witness);
  if (!coloring) return false;
  LowestFree lowest_free(graph);
  for (int color = 1; color <= witness.colors(); ++color) {
    const auto& color_class = witness.classes[color - 1];
    std::size_t dominators = 0;
    for (const Vertex v : color_class) {
      for (const Vertex u : graph.neighbors(v)) {
        if ((*coloring)[u] == color) return false;
      }
      if (lowest_free(*coloring, v) == color) ++dominators;
    }
    if (dominators == 0) return false;
    if (all_dominate(problem) && dominators < color_class.size()) return false;
  }
  return true;
}

Coloring extend(const Graph& graph, const Witness& witness) {
  Coloring coloring = checked_coloring_of(graph, witness);
  LowestFree lowest_free(graph);
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (coloring[v] == 0) coloring[v] = lowest_free(coloring, v);
  }
  return coloring;
}

std::vector<Vertex> order_of(const Graph& graph, const Witness& witness) {
  const Coloring coloring = checked_coloring_of(graph, witness);
  LowestFree lowest_free(graph);
  std::vector<Vertex> order;
  order.reserve(graph.n());
  for (const auto& color_class : witness.classes) {
    const auto first = order.insert(order.end(), color_class.begin(), color_class.end());
    const auto dominator = std::find_if(
        first, order.end(), [&](Vertex v) { return lowest_free(coloring, v) == coloring[v]; });
    if (dominator != order.end()) std::iter_swap(first, dominator);
  }
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (coloring[v] == 0) order.push_back(v);
  }
  return order;
}

Certificate certificate_of(const Graph& graph, const Witness& witness) {
  return {witness.colors(), order_of(graph, witness)};
}

}  // namespace grundy
