#include "census/definitions.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include "grundy/support/bounds.hpp"
#include "testing/brute_force.hpp"

namespace grundy::testing {

std::map<std::string, std::int64_t> invariants_by_definition(const Graph& graph) {
  const int n = static_cast<int>(graph.n());
  std::vector<unsigned> rows(n);
  for (const auto& [u, v] : graph.edges()) {
    rows[u] |= 1U << v;
    rows[v] |= 1U << u;
  }
  int least = 0;
  int most = 0;
  int degeneracy = 0;
  int clique = 0;
  unsigned closed_sets = 1;  // no edge leaves them, so they are the unions of components
  std::int64_t girth = Bounds::kInfinite;
  std::vector<int> chromatic(std::size_t{1} << n);
  for (unsigned set = 1; set < 1U << n; ++set) {
    const int size = std::popcount(set);
    unsigned neighbors = 0;
    least = n;
    most = 0;
    for (int v = 0; v < n; ++v) {
      if ((set >> v & 1) == 0) continue;
      least = std::min(least, std::popcount(rows[v] & set));
      most = std::max(most, std::popcount(rows[v] & set));
      neighbors |= rows[v];
    }
    degeneracy = std::max(degeneracy, least);
    if (least == size - 1) clique = std::max(clique, size);
    if (least >= 2) girth = std::min<std::int64_t>(girth, size);
    if ((neighbors & ~set) == 0) ++closed_sets;
    chromatic[set] = most == 0 ? 1 : n;
    for (unsigned part = (set - 1) & set; part != 0; part = (part - 1) & set)
      chromatic[set] = std::min(chromatic[set], chromatic[part] + chromatic[set ^ part]);
  }
  return {{"n", n},
          {"m", std::ssize(graph.edges())},
          {"min_degree", least},  // of the last set, which is all
          {"max_degree", most},
          {"components", std::countr_zero(closed_sets)},
          {"degeneracy", degeneracy},
          {"girth", girth},
          {"clique", clique},
          {"chromatic", chromatic.back()},
          {"connected", brute_force_number(graph, Problem::connected)},
          {"grundy", brute_force_number(graph, Problem::grundy)},
          {"partial", brute_force_number(graph, Problem::partial)}};
}

}  // namespace grundy::testing
