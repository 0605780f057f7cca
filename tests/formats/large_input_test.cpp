#include <algorithm>
#include <set>
#include <string>

#include "formats/reading.hpp"
#include "grundy/formats/text/digits.hpp"
#include "grundy/support/random.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

TEST_CASE("digits are read at every length, whatever byte follows") {
  const std::string all = "9081726354091827364";
  for (std::size_t length = 0; length <= all.size(); ++length) {
    const std::string start = all.substr(0, length);
    bool right = true;
    for (int byte = 0; byte < 256; ++byte) {
      if (is_digit(static_cast<char>(byte))) continue;
      for (const std::size_t more : {0, 9}) {
        const Digits digits =
            leading_digits(start + static_cast<char>(byte) + std::string(more, '9'));
        right &= digits.length == length && digits.value == std::stoull('0' + start);
      }
    }
    CHECK(right);
  }
}

TEST_CASE("a long list in any order gives exactly its edges") {
  for (const Vertex n : {200, 70'001}) {
    Random random(n);
    std::set<Edge> expected;
    std::string text = "p edge " + std::to_string(n) + " 0\n";
    for (int i = 0; i < 20'000; ++i) {
      const auto u = static_cast<Vertex>(i % 5 == 0 ? n - 1 : random.below(n));
      const auto v = static_cast<Vertex>(random.below(n));
      if (u != v) expected.insert(std::minmax(u, v));
      text.append("e ").append(std::to_string(u + 1)).append(" ").append(std::to_string(v + 1)) +=
          '\n';
    }
    const Graph graph = read_graph(SampleFile("g", text).path);
    const std::vector<Edge> edges(expected.begin(), expected.end());
    CHECK((graph.edges() == edges));
    CHECK(graph.m() == edges.size());
    CHECK(std::ranges::all_of(edges, [&](Edge edge) {
      return std::ranges::binary_search(graph.neighbors(edge.second), edge.first);
    }));
    CHECK((Graph(n, edges).edges() == edges));
  }
}

}  // namespace
}  // namespace grundy::testing
