#include "grundy/generators/random_graphs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "grundy/generators/derived_graphs.hpp"
#include "grundy/support/input_error.hpp"

namespace grundy {
namespace {

std::uint64_t pair_count(std::uint64_t n) { return n * (n - 1) / 2; }

// The pairs u < v at the given increasing places in the list (0,1), (0,2), (1,2), (0,3), ...
Graph graph_of_places(Vertex n, const std::vector<std::uint64_t>& places) {
  std::vector<Edge> edges;
  edges.reserve(places.size());
  Vertex v = 1;
  for (const std::uint64_t place : places) {
    while (place >= pair_count(std::uint64_t{v} + 1)) ++v;
    edges.emplace_back(static_cast<Vertex>(place - pair_count(v)), v);
  }
  return {n, std::move(edges)};
}

// A uniform subset of [0, range) with `size` members, in increasing order.
std::vector<std::uint64_t> sorted_sample(std::uint64_t range, std::uint64_t size, Random& random) {
  std::vector<std::uint64_t> sample;
  sample.reserve(size);
  if (size > range / 4) {
    for (std::uint64_t x = 0; sample.size() < size; ++x) {
      if (random.below(range - x) < size - sample.size()) sample.push_back(x);
    }
  }
  while (sample.size() < size) {
    const auto sorted = static_cast<std::ptrdiff_t>(sample.size());
    while (sample.size() < size) sample.push_back(random.below(range));
    std::sort(sample.begin() + sorted, sample.end());
    std::inplace_merge(sample.begin(), sample.begin() + sorted, sample.end());
    sample.erase(std::unique(sample.begin(), sample.end()), sample.end());
  }
  return sample;
}

// Switches each loop and repeated edge with random other edges. False where that gets stuck.
bool make_simple(std::vector<Edge>& edges, Random& random) {
  const auto key = [](Vertex u, Vertex v) {
    return std::uint64_t{std::min(u, v)} << 32 | std::max(u, v);
  };
  std::unordered_map<std::uint64_t, Vertex> copies(edges.size());
  for (const auto& [u, v] : edges) ++copies[key(u, v)];
  for (auto& [u, v] : edges) {
    for (int tries = 0; u == v || copies[key(u, v)] > 1; ++tries) {
      if (tries == 1000) return false;
      auto& [x, y] = edges[random.below(edges.size())];
      if (random.below(2) == 0) std::swap(x, y);
      if (u == y || x == v || key(u, y) == key(x, v)) continue;
      if (copies[key(u, y)] > 0 || copies[key(x, v)] > 0) continue;
      --copies[key(u, v)];
      --copies[key(x, y)];
      std::swap(v, y);
      ++copies[key(u, v)];
      ++copies[key(x, y)];
    }
  }
  return true;
}

}  // namespace

std::vector<Vertex> shuffled_vertices(Vertex n, Random& random) {
  std::vector<Vertex> vertices(n);
  std::iota(vertices.begin(), vertices.end(), 0);
  random.shuffle(vertices);
  return vertices;
}

Graph gnp(Vertex n, double p, Random& random) {
  if (!(p >= 0 && p <= 1)) throw InputError(fmt::format("p = {} is no probability", p));
  // The gap to the next edge is geometric, so its binary digits are independent. Drawing them
  // needs no logarithm, whose last bit differs between platforms.
  std::vector<double> digit_chance;
  double beyond = 1 - p;  // the chance that the gap has a digit past those listed
  for (; beyond > 0.25 && digit_chance.size() < 62; beyond *= beyond) {
    digit_chance.push_back(beyond / (1 + beyond));
  }
  const std::uint64_t pairs = p > 0 ? pair_count(n) : 0;
  std::vector<std::uint64_t> places;
  for (std::uint64_t place = 0; place < pairs; ++place) {
    for (std::size_t digit = 0; digit < digit_chance.size(); ++digit) {
      place += std::uint64_t{random.unit() < digit_chance[digit]} << digit;
    }
    while (place < pairs && random.unit() < beyond) {
      place += std::uint64_t{1} << digit_chance.size();
    }
    if (place < pairs) places.push_back(place);
  }
  return graph_of_places(n, places);
}

Graph gnm(Vertex n, std::uint64_t m, Random& random) {
  if (m > pair_count(n)) {
    throw InputError(fmt::format("{} vertices hold at most {} edges, not {}", n, pair_count(n), m));
  }
  return graph_of_places(n, sorted_sample(pair_count(n), m, random));
}

Graph random_regular(Vertex n, Vertex d, Random& random) {
  if (d == 0) return {n, {}};
  if (d >= n || (n % 2 == 1 && d % 2 == 1)) {
    throw InputError(fmt::format(
        "no {}-regular graph has {} vertices: d must be below n, and n * d even", d, n));
  }
  if (d > (n - 1) / 2) return complement_graph(random_regular(n, n - 1 - d, random));
  std::vector<Vertex> stubs(std::size_t{n} * d);
  for (std::size_t i = 0; i < stubs.size(); ++i) stubs[i] = static_cast<Vertex>(i / d);
  std::vector<Edge> edges(stubs.size() / 2);
  do {
    random.shuffle(stubs);
    for (std::size_t i = 0; i < edges.size(); ++i) edges[i] = {stubs[2 * i], stubs[2 * i + 1]};
  } while (!make_simple(edges, random));
  return {n, std::move(edges)};
}

Graph random_degenerate(Vertex n, Vertex d, Random& random) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) {
    for (const std::uint64_t u : sorted_sample(v, std::min(v, d), random)) {
      edges.emplace_back(static_cast<Vertex>(u), v);
    }
  }
  return {n, std::move(edges)};
}

Graph random_tree(Vertex n, Random& random) {
  // Aldous's construction: v joins min(v - 1, a uniform vertex); then the labels are shuffled.
  const std::vector<Vertex> label = shuffled_vertices(n, random);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) {
    edges.emplace_back(label[v], label[std::min<std::uint64_t>(v - 1, random.below(n))]);
  }
  return {n, std::move(edges)};
}

Graph random_cograph(Vertex n, double join_chance, Random& random) {
  const std::vector<Vertex> label = shuffled_vertices(n, random);
  std::vector<Edge> edges;
  std::vector<std::pair<Vertex, Vertex>> ranges{{0, n}};
  while (!ranges.empty()) {
    const auto [first, end] = ranges.back();
    ranges.pop_back();
    if (end - first < 2) continue;
    const Vertex cut = first + 1 + static_cast<Vertex>(random.below(end - first - 1));
    ranges.insert(ranges.end(), {{first, cut}, {cut, end}});
    if (random.unit() >= join_chance) continue;
    for (Vertex u = first; u < cut; ++u) {
      for (Vertex v = cut; v < end; ++v) edges.emplace_back(label[u], label[v]);
    }
  }
  return {n, std::move(edges)};
}

std::vector<ClosedInterval> random_intervals(Vertex n, double longest, Random& random) {
  std::vector<ClosedInterval> intervals(n);
  for (auto& [start, end] : intervals) {
    start = random.below(kIntervalUnit);
    end = start + random.below(static_cast<std::uint64_t>(longest * kIntervalUnit) + 1);
  }
  std::ranges::sort(intervals);
  return intervals;
}

Graph interval_graph(const std::vector<ClosedInterval>& intervals) {
  const auto n = static_cast<Vertex>(intervals.size());
  std::vector<Edge> edges;
  for (Vertex u = 0; u < n; ++u) {
    for (Vertex v = u + 1; v < n && intervals[v].first <= intervals[u].second; ++v)
      edges.emplace_back(u, v);
  }
  return {n, std::move(edges)};
}

}  // namespace grundy
