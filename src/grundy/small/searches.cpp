#include "grundy/small/searches.hpp"

namespace grundy::small {
namespace {

bool has_clique(const SmallGraph& graph, Set common, int k) {
  if (k == 1) return common != 0;
  for (int spare = size_of(common) - k; spare >= 0; --spare, common &= common - 1) {
    if (has_clique(graph, common & graph.neighbors(common), k - 1)) return true;
  }
  return false;
}

}  // namespace

bool clique_at_least(const SmallGraph& graph, int k, Work& /*work*/) {
  return has_clique(graph, graph.whole().vertices, k);
}

Bounds narrow(const SmallGraph& graph, Search* search, Bounds bounds, std::optional<int> k,
              Work& work) {
  while (!bounds.answers(k)) {
    const int asked = k.value_or(static_cast<int>(bounds.upper));
    if (search(graph, asked, work)) {
      bounds.lower = asked;
    } else if (work.steps_left >= 0) {
      bounds.upper = asked - 1;
    } else {
      break;
    }
  }
  return bounds;
}

}  // namespace grundy::small
