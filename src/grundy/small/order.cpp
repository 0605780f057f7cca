#include "grundy/small/order.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace grundy::small {

Colors confirmed(const SmallGraph& graph, const Order& order, Rule rule, int k) {
  Colors colors{};
  Classes classes{};
  int used = 0;
  Set placed = 0;
  Set seen = 0;
  for (int i = 0; i < order.size; ++i) {
    const Set v = only(order.vertices[i]);
    const Set neighbors = graph.neighbors(v);
    if (rule == Rule::connected_first_fit && (seen & ~placed) != 0 && (seen & v) == 0)
      throw std::logic_error("the order of a small graph is not connected");
    unsigned allowed = 0;
    for (int c = 0; c < used; ++c) allowed |= unsigned{(classes[c] & neighbors) == 0} << c;
    const int color = allowed == 0             ? used
                      : rule == Rule::last_fit ? static_cast<int>(std::bit_width(allowed)) - 1
                                               : std::countr_zero(allowed);
    classes[color] |= v;
    colors[order.vertices[i]] = static_cast<std::uint8_t>(color + 1);
    used = std::max(used, color + 1);
    placed |= v;
    seen |= neighbors;
  }
  if (order.size != graph.n() || placed != graph.whole().vertices || used < k)
    throw std::logic_error("the order of a small graph does not give the colours claimed");
  return colors;
}

}  // namespace grundy::small
