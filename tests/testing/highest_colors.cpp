#include "testing/highest_colors.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <unordered_set>
#include <utility>

namespace grundy::testing {
namespace {

// Visits the independent sets within `open`, each with the vertices adjacent to it.
template <class Visit>
void for_each_class(const std::vector<std::uint32_t>& rows, std::uint32_t open,
                    std::uint32_t members, std::uint32_t adjacent, const Visit& visit) {
  visit(members, adjacent);
  while (open != 0) {
    const int v = std::countr_zero(open);
    open &= open - 1;
    for_each_class(rows, open & ~rows[v], members | 1U << v, adjacent | rows[v], visit);
  }
}

}  // namespace

std::vector<int> highest_colors(const Graph& graph, Problem problem) {
  std::vector<std::uint32_t> rows(graph.n());
  for (Vertex v = 0; v < graph.n(); ++v) {
    for (const Vertex u : graph.neighbors(v)) rows[v] |= 1U << u;
  }
  // A state is the unused vertices, and those of them with a neighbour in every class so far.
  const auto state_of = [](std::uint64_t unused, std::uint64_t seeing) {
    return unused << 32 | seeing;
  };
  const std::uint32_t all = (1U << graph.n()) - 1;
  std::vector<int> highest(graph.n());
  std::unordered_set<std::uint64_t> states{state_of(all, all)};
  for (int color = 1; !states.empty(); ++color) {
    for (const std::uint64_t state : std::exchange(states, {})) {
      const auto unused = static_cast<std::uint32_t>(state >> 32);
      const auto seeing = static_cast<std::uint32_t>(state);
      for (Vertex v = 0; v < graph.n(); ++v) {
        if ((seeing >> v & 1) != 0) highest[v] = color;
      }
      for_each_class(rows, unused, 0, 0, [&](std::uint32_t members, std::uint32_t adjacent) {
        // First-fit's next class is a maximal independent set of what is left.
        if (problem == Problem::grundy && (unused & ~members & ~adjacent) != 0) return;
        if ((members & seeing) == 0 || (seeing & adjacent) == 0) return;
        states.insert(state_of(unused & ~members, seeing & adjacent));
      });
    }
  }
  return highest;
}

}  // namespace grundy::testing
