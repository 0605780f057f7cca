#include "grundy/solver/local_search/core.hpp"

#include <bit>

namespace grundy::local_search {
namespace {

Steps find_floor(const Graph& graph, const Coloring& coloring, CoreLimit limit, int& floor) {
  const Witness witness = classes_of(coloring);
  std::size_t vertices = 0;
  std::size_t edges = 0;
  for (floor = witness.colors(); floor > 0; --floor) {
    for (const Vertex v : witness.classes[floor - 1]) {
      for (const Vertex u : graph.neighbors(v)) edges += coloring[u] > floor ? 1 : 0;
      if (++vertices > limit.vertices || edges > limit.edges) co_return;
      co_yield graph.degree(v) + 4;
    }
  }
}

}  // namespace

struct AboveFloor {
  const Coloring& coloring;
  int floor;

  bool operator()(Vertex v) const { return floor == 0 || coloring[v] > floor; }
};

Steps Core::cut(const Graph& graph, const Coloring& coloring, CoreLimit limit) {
  int floor = 0;
  if (!limit.admits(graph)) co_yield find_floor(graph, coloring, limit, floor);
  const AboveFloor inside{coloring, floor};

  base_.classes.assign(floor, {});
  std::vector<std::vector<Vertex>> by_degree;
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (inside(v)) {
      const std::size_t degree = std::ranges::count_if(graph.neighbors(v), inside);
      if (degree >= by_degree.size()) by_degree.resize(degree + 1);
      by_degree[degree].push_back(v);
    } else {
      base_.classes[coloring[v] - 1].push_back(v);
    }
    co_yield inside(v) ? graph.degree(v) + 4 : 2;
  }

  originals_.clear();
  starts_.assign(1, 0);
  neighbors_.clear();
  std::vector<Vertex> numbers(graph.n());
  for (std::size_t degree = by_degree.size(); degree-- > 0;) {
    for (const Vertex v : by_degree[degree]) {
      numbers[v] = n();
      originals_.push_back(v);
      starts_.push_back(starts_.back() + degree);
      co_yield 4;
    }
  }
  co_yield fill_slowly(neighbors_, starts_.back(), Vertex{0});
  std::vector<std::size_t> ends = starts_;
  for (Vertex v = 0; v < n(); ++v) {
    for (const Vertex u : graph.neighbors(originals_[v])) {
      if (inside(u)) neighbors_[ends[numbers[u]]++] = v;
    }
    co_yield 2 * graph.degree(originals_[v]) + 4;
  }
}

Vertex Core::with_degree(Vertex least) const {
  Vertex count = 0;
  for (Vertex step = std::bit_floor(n()); step > 0; step /= 2) {
    if (count + step <= n() && degree(count + step - 1) >= least) count += step;
  }
  return count;
}

Coloring Core::lower(const Coloring& coloring) const {
  Coloring share(n());
  for (Vertex v = 0; v < n(); ++v) share[v] = coloring[originals_[v]] - floor();
  return share;
}

Witness Core::lift(const Coloring& coloring) const {
  Witness witness = base_;
  for (auto& color_class : classes_of(coloring).classes) {
    for (Vertex& v : color_class) v = originals_[v];
    witness.classes.push_back(std::move(color_class));
  }
  return witness;
}

}  // namespace grundy::local_search
