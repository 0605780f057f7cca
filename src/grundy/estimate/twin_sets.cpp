#include "grundy/estimate/twin_sets.hpp"

#include <algorithm>
#include <numeric>

namespace grundy::estimate {

TwinSets::TwinSets(const Graph& graph, const std::vector<ColorList>& lists)
    : members_(graph.n()), sets_(graph.n()) {
  const auto before = [&](Vertex u, Vertex v) {
    if (lists[u] != lists[v]) return lists[u] < lists[v];
    return std::ranges::lexicographical_compare(graph.neighbors(u), graph.neighbors(v));
  };
  std::iota(members_.begin(), members_.end(), Vertex{0});
  std::ranges::stable_sort(members_, before);
  for (Vertex start = 0, end = 0; start < graph.n(); start = end) {
    while (end < graph.n() && !before(members_[start], members_[end])) ++end;
    for (Vertex i = start; i < end; ++i) sets_[members_[i]] = {members_[start], start, end - start};
  }
}

}  // namespace grundy::estimate
