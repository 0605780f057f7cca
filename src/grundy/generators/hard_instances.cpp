#include "grundy/generators/hard_instances.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "grundy/certificate/problem_table.hpp"
#include "grundy/generators/named_graphs.hpp"
#include "grundy/generators/random_graphs.hpp"
#include "grundy/generators/witness_backtracking.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

constexpr std::uint64_t vertex_bit(std::size_t v) { return std::uint64_t{1} << v; }

void flip_edge(NeighborBits& graph, std::size_t u, std::size_t v) {
  graph[u] ^= vertex_bit(v);
  graph[v] ^= vertex_bit(u);
}

NeighborBits bits_of(const Graph& graph) {
  NeighborBits bits(graph.n());
  for (const auto& [u, v] : graph.edges()) flip_edge(bits, u, v);
  return bits;
}

// The parts side by side without their isolated vertices, then filled up, under random numbers.
Graph shuffled_union(const std::vector<NeighborBits>& parts, Vertex least_n, Random& random) {
  std::vector<Edge> edges;
  Vertex n = 0;
  for (const NeighborBits& part : parts) {
    std::vector<Vertex> place(part.size());
    for (std::size_t v = 0; v < part.size(); ++v) {
      if (part[v] != 0) place[v] = n++;
      for (std::size_t u = 0; u < v; ++u) {
        if ((part[v] & vertex_bit(u)) != 0) edges.emplace_back(place[u], place[v]);
      }
    }
  }
  n = std::max(n, least_n);
  const std::vector<Vertex> label = shuffled_vertices(n, random);
  for (Edge& edge : edges) edge = {label[edge.first], label[edge.second]};
  return {n, std::move(edges)};
}

Graph merged_witness(Problem problem, int k, int merges, Random& random) {
  std::vector<int> color;
  std::vector<Edge> edges;
  if (all_dominate(problem)) {
    edges = binomial_tree(k).edges();
    for (Vertex v = 0; v <= edges.size(); ++v)
      color.push_back(v == 0 ? k : std::countr_zero(v) + 1);
  } else {
    for (int top = k; top >= 2; --top) {
      const auto dominator = static_cast<Vertex>(color.size());
      color.push_back(top);
      for (int below = 1; below < top; ++below) {
        edges.emplace_back(dominator, dominator + below);
        color.push_back(below);
      }
    }
  }
  const auto n = static_cast<Vertex>(color.size());
  while (merges > 0) {
    const auto kept = static_cast<Vertex>(random.below(n));
    const auto lost = static_cast<Vertex>(random.below(n));
    if (kept == lost || color[kept] == 0 || color[kept] != color[lost]) continue;
    for (auto& [u, v] : edges) {
      if (u == lost) u = kept;
      if (v == lost) v = kept;
    }
    color[lost] = 0;
    --merges;
  }
  return {n, std::move(edges)};
}

// The vertices that have a twin before them.
int later_twins(const NeighborBits& graph) {
  int count = 0;
  for (std::size_t v = 0; v < graph.size(); ++v) {
    std::size_t u = 0;
    while (u < v && (graph[u] & ~vertex_bit(v)) != (graph[v] & ~vertex_bit(u))) ++u;
    if (u < v) ++count;
  }
  return count;
}

bool is_one_piece(const NeighborBits& graph) {
  std::uint64_t reached = 1;
  for (std::uint64_t done = 0; done != reached;) {
    const int v = std::countr_zero(reached & ~done);
    done |= vertex_bit(v);
    reached |= graph[v];
  }
  return static_cast<std::size_t>(std::popcount(reached)) == graph.size();
}

// A vertex takes another's neighbours, or keeps its own, and then one edge comes or goes.
NeighborBits changed_at_random(NeighborBits graph, Random& random) {
  const std::size_t n = graph.size();
  const std::size_t v = random.below(n);
  if (random.below(2) == 0) {
    const std::uint64_t changes = (graph[v] ^ graph[random.below(n)]) & ~vertex_bit(v);
    for (std::size_t u = 0; u < n; ++u) {
      if ((changes & vertex_bit(u)) != 0) flip_edge(graph, u, v);
    }
  }
  flip_edge(graph, v, (v + 1 + random.below(n - 1)) % n);
  return graph;
}

// A random walk on the graphs that have all the properties but perhaps twins. It starts at a
// complete bipartite one, and seldom takes a step that adds twins.
NeighborBits twin_free_part(Problem problem, int k, Vertex size, Random& random) {
  constexpr Vertex kLeastStepsEach = 20;  // for each vertex, so that the start is forgotten
  constexpr Vertex kMostStepsEach = 20'000;
  constexpr std::uint64_t kOddsAgainstTwins = 20;
  NeighborBits graph = bits_of(complete_bipartite_graph(size / 2, size - size / 2));
  int twins = later_twins(graph);
  for (Vertex step = 0; step < kMostStepsEach * size; ++step) {
    if (twins == 0 && step >= kLeastStepsEach * size) return graph;
    NeighborBits next = changed_at_random(graph, random);
    const int next_twins = later_twins(next);
    if (next_twins > twins && random.below(kOddsAgainstTwins) != 0) continue;
    if (!is_one_piece(next) || has_proper_witness(next, problem, k) ||
        !has_loose_witness(next, problem, k))
      continue;
    graph = std::move(next);
    twins = next_twins;
  }
  throw InputError(
      fmt::format("found no twin-free no-instance of {} vertices for k = {}; take fewer vertices "
                  "or another seed",
                  size, k));
}

NeighborBits with_twin(NeighborBits graph, std::size_t v) {
  const std::size_t twin = graph.size();
  graph.push_back(0);
  for (std::size_t u = 0; u < twin; ++u) {
    if ((graph[v] & vertex_bit(u)) != 0) flip_edge(graph, u, twin);
  }
  return graph;
}

// Gives each vertex of a no-instance up to k - 1 twins, as long as it stays one and has fewer than
// n vertices. Returns the vertices that got them all. A witness needs at most one twin in each
// class, so those can take any number more.
std::vector<Vertex> add_twins(NeighborBits& graph, int k, Vertex n, Random& random) {
  std::vector<Vertex> growing = shuffled_vertices(graph.size(), random);
  for (int round = 1; round < k; ++round) {
    std::vector<Vertex> grown;
    for (const Vertex v : growing) {
      NeighborBits next = with_twin(graph, v);
      if (next.size() > n || has_proper_witness(next, Problem::partial, k)) continue;
      graph = std::move(next);
      grown.push_back(v);
    }
    growing = std::move(grown);
  }
  return growing;
}

// Fills the graph up with twins of an independent set of the `free` vertices, which keeps it
// sparse.
Graph filled_with_twins(const NeighborBits& graph, const std::vector<Vertex>& free, Vertex n,
                        Random& random) {
  std::vector<Vertex> models;
  for (const Vertex v : free) {
    const auto is_neighbor = [&](Vertex u) { return (graph[v] & vertex_bit(u)) != 0; };
    if (std::ranges::none_of(models, is_neighbor)) models.push_back(v);
  }
  const std::vector<Vertex> label = shuffled_vertices(n, random);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    const std::uint64_t neighbors = graph[v < graph.size() ? v : models[v % models.size()]];
    for (std::uint64_t rest = neighbors; rest != 0; rest &= rest - 1)
      edges.emplace_back(label[v], label[std::countr_zero(rest)]);
  }
  return {n, std::move(edges)};
}

}  // namespace

int unshared_witness_size(Problem problem, int k) {
  return all_dominate(problem) ? 1 << (k - 1) : k * (k + 1) / 2 - 1;
}

Graph edge_minimal_instance(Problem problem, int k, int merges, Vertex least_n, Random& random) {
  const Graph witness = merged_witness(problem, k, merges, random);
  NeighborBits graph = bits_of(witness);
  std::vector<Edge> edges = witness.edges();
  random.shuffle(edges);
  // Without one edge a number may rise, so an edge that was needed may not be later.
  for (std::size_t before = 0; std::exchange(before, edges.size()) != edges.size();) {
    std::vector<Edge> needed;
    for (const auto& [u, v] : edges) {
      flip_edge(graph, u, v);
      if (has_proper_witness(graph, problem, k)) continue;
      flip_edge(graph, u, v);
      needed.emplace_back(u, v);
    }
    edges = std::move(needed);
  }
  return shuffled_union({graph}, least_n, random);
}

Graph twin_free_no_instance(Problem problem, int k, Vertex size, Vertex parts, Random& random) {
  std::vector<NeighborBits> all(parts);
  for (NeighborBits& part : all) part = twin_free_part(problem, k, size, random);
  return shuffled_union(all, 0, random);
}

Graph blown_up_no_instance(int k, Vertex base, Vertex n, Random& random) {
  constexpr int kMostDraws = 100'000;
  for (int draw = 0; draw < kMostDraws; ++draw) {
    const std::uint64_t edges = base - 1 + random.below((base - 1) * (base - 2) / 2);
    NeighborBits graph = bits_of(gnm(base, edges, random));
    if (!is_one_piece(graph) || later_twins(graph) > 0 ||
        has_proper_witness(graph, Problem::partial, k))
      continue;
    const std::vector<Vertex> free = add_twins(graph, k, n, random);
    if ((graph.size() == n || !free.empty()) && has_loose_witness(graph, Problem::partial, k) &&
        has_proper_witness(graph, Problem::partial, k - 1))
      return filled_with_twins(graph, free, n, random);
  }
  throw InputError(
      fmt::format("found no blown-up no-instance of {} vertices for k = {} on a base of {}; take "
                  "more vertices or another base",
                  n, k, base));
}

}  // namespace grundy
