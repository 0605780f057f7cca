// The first four bytes choose a graph of up to 7 vertices, and the rest is a proof. The checker
// must not crash, and must accept no bound below the truth. The rest is also read as a graph.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

#include "../checker/small_graph.hpp"
#include "checker/graphs.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace grundy_check;
  if (size < 4) return 0;
  testing::SmallGraph graph{data[0] % 8};
  for (int v = 0, pair = 0; v < graph.n; ++v) {
    for (int u = 0; u < v; ++u, ++pair) {
      if ((data[1 + pair / 8] >> pair % 8) & 1) graph.add(u, v);
    }
  }
  const std::string text(data + 4, data + size);
  const Result result = graph.check(text);
  if (result.status != Status::verified) {
    const auto printable = [](char byte) { return byte >= ' ' && byte <= '~'; };
    if (result.reason.empty() || !std::ranges::all_of(result.reason, printable)) std::abort();
  } else if (result.bound < graph.n) {
    if (result.bound < testing::BruteForce{graph, result.partial}.colors(graph.all())) std::abort();
  }

  try {
    std::istringstream file(text);
    std::vector<std::string> graph6;
    Graph read = read_graphs(file, graph6);
    if (!graph6.empty()) read = from_graph6(graph6.back()).value();
    for (const auto& [u, v] : read.edges) {
      if (u >= v || v >= read.n) std::abort();
    }
  } catch (const Result& failure) {
    if (failure.reason.empty()) std::abort();
  }
  return 0;
}
