// Seeded random graphs. Parameters that no graph can meet throw InputError.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "grundy/graph/graph.hpp"
#include "grundy/support/random.hpp"

namespace grundy {

std::vector<Vertex> shuffled_vertices(Vertex n, Random& random);

// Each edge independently with probability p, in O(n + m).
Graph gnp(Vertex n, double p, Random& random);

// Uniform among the graphs with m edges.
Graph gnm(Vertex n, std::uint64_t m, Random& random);

// A d-regular graph by random pairing with edge switches; close to uniform for small d.
Graph random_regular(Vertex n, Vertex d, Random& random);

// Each vertex is joined to d uniformly chosen earlier ones, or to all of them.
Graph random_degenerate(Vertex n, Vertex d, Random& random);

// Uniform among the labelled trees.
Graph random_tree(Vertex n, Random& random);

// The vertices are cut in two at a uniform place, and the parts are joined with this chance. So is
// each part in turn. Every cograph can come up, but not equally often.
Graph random_cograph(Vertex n, double join_chance, Random& random);

// Its two ends, in whole multiples of 1 / kIntervalUnit so that no platform rounds them.
using ClosedInterval = std::pair<std::uint64_t, std::uint64_t>;
inline constexpr std::uint64_t kIntervalUnit = std::uint64_t{1} << 40;

// Each starts uniformly in [0, 1) and has a uniform length up to `longest`. They come sorted.
std::vector<ClosedInterval> random_intervals(Vertex n, double longest, Random& random);

// Sorted intervals, joined where they meet.
Graph interval_graph(const std::vector<ClosedInterval>& intervals);

}  // namespace grundy
