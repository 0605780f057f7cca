#include "grundy/last_fit/small_witness.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "grundy/color_coding/color_law.hpp"

namespace grundy {

std::vector<std::uint64_t> class_sizes(int k, Preset preset) {
  std::vector<std::uint64_t> sizes(k, k);
  if (preset == Preset::paper) return sizes;
  std::iota(sizes.rbegin(), sizes.rend(), 1);
  if (k > 1) --sizes[0];
  return sizes;
}

std::vector<std::uint64_t> color_weights(int k, const Tunings& tunings) {
  return class_sizes(k, tunings.has(Tuning::bias) ? Preset::tuned : Preset::paper);
}

std::vector<ColorList> partial_color_lists(const Graph& graph, int k) {
  const auto degree = [&](Vertex v) {
    return static_cast<int>(std::min<Vertex>(graph.degree(v), k - 1));
  };
  std::vector<ColorList> lists(graph.n());
  std::vector<Vertex> with_degree(k);
  for (Vertex v = 0; v < graph.n(); ++v) ++with_degree[degree(v)];
  // Where the candidates for the dominators of classes i to k are just enough, all are needed.
  std::vector<int> lowest_of_degree(k, 1);
  Vertex candidates = 0;
  for (int color = k; color >= 1; --color) {
    candidates += with_degree[color - 1];
    const auto needed = static_cast<Vertex>(k - color + 1);
    if (candidates < needed) return lists;
    for (int x = color - 1; candidates == needed && x < k; ++x)
      lowest_of_degree[x] = std::max(lowest_of_degree[x], color);
  }
  for (Vertex v = 0; v < graph.n(); ++v) {
    int top = degree(v) + 1;
    const int lowest = lowest_of_degree[degree(v)];
    if (lowest == 1) {
      for (const Vertex u : graph.neighbors(v)) top = std::max(top, degree(u));
    }
    if (k == 1 || graph.degree(v) > 0) lists[v] = colors_up_to(top) & ~colors_up_to(lowest - 1);
  }
  return lists;
}

double hybrid_bound_log10(int k, const Tunings& tunings) {
  const auto sizes = class_sizes(k, tunings.preset);
  // The paper's classes are all of one size, so bias would change nothing there.
  if (tunings.without != Tuning::bias) return weighted_chance_log10(sizes);
  return -std::log10(k) * static_cast<double>(std::reduce(sizes.begin(), sizes.end()));
}

double a1_bound_log10(int k, Vertex d, std::size_t ell, const Tunings& tunings) {
  const double sides = -static_cast<double>(ell) * k * std::log10(2.0);
  const double width = d + 1.0;
  if (tunings.preset == Preset::paper) return sides - (2.0 * k * k + k) * std::log10(k * width);
  const auto sizes = class_sizes(k, tunings.preset);
  // A vertex is marked, and its d later neighbours are not.
  const double kept = -std::log10(width) + (d == 0 ? 0 : d * std::log10(d / width));
  return sides + hybrid_bound_log10(k, tunings) +
         kept * static_cast<double>(std::reduce(sizes.begin(), sizes.end()));
}

}  // namespace grundy
