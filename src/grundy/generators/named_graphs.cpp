#include "grundy/generators/named_graphs.hpp"

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <numeric>
#include <utility>
#include <vector>

namespace grundy {
namespace {

// Squares of a board, joined along each of the directions (down, across), up to `reach` steps.
Graph board_graph(Vertex rows, Vertex columns,
                  std::initializer_list<std::pair<int, int>> directions,
                  Vertex reach = ~Vertex{0}) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < rows * columns; ++v) {
    for (const auto& [down, across] : directions) {
      // A step off the left edge wraps to a huge column.
      Vertex row = v / columns + down;
      Vertex column = v % columns + across;
      for (Vertex step = 0; step < reach && row < rows && column < columns;
           ++step, row += down, column += across) {
        edges.emplace_back(v, row * columns + column);
      }
    }
  }
  return {rows * columns, std::move(edges)};
}

// Visits the k-subsets of [0, n) in colexicographic order, each in increasing order.
template <class Visit>
void for_each_colex_subset(Vertex n, Vertex k, Visit visit) {
  if (k > n) return;
  std::vector<Vertex> subset(k);
  std::iota(subset.begin(), subset.end(), 0);
  while (subset.back() < n) {
    visit(std::as_const(subset));
    Vertex i = 0;
    for (; i + 1 < k && subset[i] + 1 == subset[i + 1]; ++i) subset[i] = i;
    ++subset[i];
  }
}

// Binomial coefficients. Those that no subset's rank needs may wrap around.
std::vector<std::vector<std::uint64_t>> choose_table(Vertex n, Vertex k) {
  std::vector choose(n + 1, std::vector<std::uint64_t>(k + 1));
  for (Vertex a = 0; a <= n; ++a) {
    choose[a][0] = 1;
    for (Vertex b = 1; b <= std::min(a, k); ++b)
      choose[a][b] = choose[a - 1][b - 1] + choose[a - 1][b];
  }
  return choose;
}

// a + times * b, digit by digit to base p.
Vertex add_digits(Vertex a, Vertex b, Vertex times, Vertex p) {
  Vertex sum = 0;
  for (Vertex unit = 1; a + b > 0; a /= p, b /= p, unit *= p) {
    sum += (a % p + b % p * times) % p * unit;
  }
  return sum;
}

// The powers 1, x, x², ... in the field of q = p^e elements. It is made by the first rule for x^e
// under which they take q - 1 steps to return to 1.
std::vector<Vertex> powers_in_field(Vertex q, Vertex p) {
  for (Vertex rule = 1;; ++rule) {
    std::vector<Vertex> powers{1};
    do {
      const Vertex shifted = powers.back() * p;
      powers.push_back(add_digits(shifted % q, rule, shifted / q, p));
    } while (powers.back() != 1 && powers.size() < q);
    if (powers.back() != 1 || powers.size() < q) continue;
    powers.pop_back();
    return powers;
  }
}

}  // namespace

Graph path_graph(Vertex n) { return grid_graph(1, n); }

Graph cycle_graph(Vertex n) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) edges.emplace_back(v, (v + 1) % n);
  return {n, std::move(edges)};
}

Graph grid_graph(Vertex rows, Vertex columns) {
  const Vertex n = rows * columns;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    if ((v + 1) % columns != 0) edges.emplace_back(v, v + 1);
    if (v + columns < n) edges.emplace_back(v, v + columns);
  }
  return {n, std::move(edges)};
}

Graph torus_graph(Vertex rows, Vertex columns) {
  const Vertex n = rows * columns;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    edges.emplace_back(v, v - v % columns + (v + 1) % columns);
    edges.emplace_back(v, (v + columns) % n);
  }
  return {n, std::move(edges)};
}

Graph complete_graph(Vertex n) { return queen_graph(1, n); }

Graph complete_bipartite_graph(Vertex left, Vertex right) {
  std::vector<Edge> edges;
  for (Vertex u = 0; u < left; ++u) {
    for (Vertex v = 0; v < right; ++v) edges.emplace_back(u, left + v);
  }
  return {left + right, std::move(edges)};
}

Graph complete_multipartite_graph(Vertex parts, Vertex part_size) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < parts * part_size; ++v) {
    for (Vertex u = 0; u < v - v % part_size; ++u) edges.emplace_back(u, v);
  }
  return {parts * part_size, std::move(edges)};
}

Graph kneser_graph(Vertex n, Vertex k) {
  const auto choose = choose_table(n, k);
  const auto vertices = static_cast<Vertex>(choose[n][k]);
  if (n < 2 * k) return {vertices, {}};

  std::vector<Edge> edges;
  std::vector<Vertex> others;
  Vertex v = 0;
  for_each_colex_subset(n, k, [&](const std::vector<Vertex>& subset) {
    // The earlier ones among the disjoint subsets are those below this one's largest member.
    others.clear();
    for (Vertex x = 0; x < subset.back(); ++x) {
      if (!std::ranges::binary_search(subset, x)) others.push_back(x);
    }
    for_each_colex_subset(subset.back() + 1 - k, k, [&](const std::vector<Vertex>& places) {
      std::uint64_t rank = 0;
      for (Vertex i = 0; i < k; ++i) rank += choose[others[places[i]]][i + 1];
      edges.emplace_back(static_cast<Vertex>(rank), v);
    });
    ++v;
  });
  return {vertices, std::move(edges)};
}

Graph johnson_graph(Vertex n, Vertex k) {
  const auto choose = choose_table(n, k);
  std::vector<Edge> edges;
  Vertex v = 0;
  for_each_colex_subset(n, k, [&](const std::vector<Vertex>& subset) {
    // The earlier neighbours trade member i for a smaller x. That moves the members from j up.
    for (Vertex i = 0; i < k; ++i) {
      std::uint64_t rank = v - choose[subset[i]][i + 1];
      Vertex j = i;
      for (Vertex x = subset[i]; x-- > 0;) {
        if (j > 0 && subset[j - 1] == x) {
          rank += choose[x][j + 1] - choose[x][j];
          --j;
        } else {
          edges.emplace_back(static_cast<Vertex>(rank + choose[x][j + 1]), v);
        }
      }
    }
    ++v;
  });
  return {v, std::move(edges)};
}

Graph paley_graph(Vertex q) {
  Vertex p = 2;
  while (q % p != 0) ++p;
  const std::vector<Vertex> powers = powers_in_field(q, p);
  std::vector<Edge> edges;
  for (Vertex v = 0; v < q; ++v) {
    for (Vertex even = 0; even < q - 1; even += 2) {
      if (const Vertex u = add_digits(v, powers[even], 1, p); u < v) edges.emplace_back(u, v);
    }
  }
  return {q, std::move(edges)};
}

Graph generalized_petersen_graph(Vertex n, Vertex k) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    edges.emplace_back(v, (v + 1) % n);
    edges.emplace_back(v, n + v);
    edges.emplace_back(n + v, n + (v + k) % n);
  }
  return {2 * n, std::move(edges)};
}

Graph crown_graph(Vertex side) {
  std::vector<Edge> edges = complete_bipartite_graph(side, side).edges();
  std::erase_if(edges, [&](const Edge& edge) { return edge.first + side == edge.second; });
  return {2 * side, std::move(edges)};
}

Graph hypercube_graph(int dimension) {
  const Vertex n = Vertex{1} << dimension;
  std::vector<Edge> edges;
  for (Vertex v = 0; v < n; ++v) {
    for (Vertex bit = 1; bit < n; bit *= 2) {
      if ((v & bit) == 0) edges.emplace_back(v, v | bit);
    }
  }
  return {n, std::move(edges)};
}

Graph queen_graph(Vertex rows, Vertex columns) {
  return board_graph(rows, columns, {{0, 1}, {1, -1}, {1, 0}, {1, 1}});
}

Graph rook_graph(Vertex rows, Vertex columns) {
  return board_graph(rows, columns, {{0, 1}, {1, 0}});
}

Graph king_graph(Vertex rows, Vertex columns) {
  return board_graph(rows, columns, {{0, 1}, {1, -1}, {1, 0}, {1, 1}}, 1);
}

Graph tensor_product(const Graph& first, const Graph& second) {
  const Vertex n = second.n();
  const std::vector<Edge> second_edges = second.edges();
  std::vector<Edge> edges;
  for (const auto& [a, other_a] : first.edges()) {
    for (const auto& [b, other_b] : second_edges) {
      edges.emplace_back(a * n + b, other_a * n + other_b);
      edges.emplace_back(a * n + other_b, other_a * n + b);
    }
  }
  return {first.n() * n, std::move(edges)};
}

Graph mycielski_graph(int k) {
  if (k <= 2) return complete_graph(2);
  const Graph smaller = mycielski_graph(k - 1);
  const Vertex n = smaller.n();
  std::vector<Edge> edges = smaller.edges();
  for (Vertex v = 0; v < n; ++v) {
    for (const Vertex u : smaller.neighbors(v)) edges.emplace_back(u, n + v);
    edges.emplace_back(n + v, 2 * n);
  }
  return {2 * n + 1, std::move(edges)};
}

Graph binomial_tree(int k) {
  const Vertex n = Vertex{1} << (k - 1);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) edges.emplace_back(v & (v - 1), v);
  return {n, std::move(edges)};
}

}  // namespace grundy
