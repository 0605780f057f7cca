#include "grundy/sweep/common/identity.hpp"

#include <set>

#include "testing/catch.hpp"

namespace grundy {
namespace {

TEST_CASE("all graphs on five vertices have distinct identities") {
  std::set<std::uint64_t> identities;
  for (unsigned mask = 0; mask < 1024; ++mask) {
    std::vector<Edge> edges;
    unsigned bit = 0;
    for (Vertex v = 0; v < 5; ++v) {
      for (Vertex u = 0; u < v; ++u) {
        if ((mask >> bit++ & 1) != 0) edges.emplace_back(u, v);
      }
    }
    identities.insert(graph_identity(Graph(5, edges)));
    identities.insert(graph_identity(Graph(5, edges, VertexNames(1))));
    identities.insert(graph_identity(Graph(6, edges)));
  }
  CHECK(identities.size() == 3 * 1024);
}

TEST_CASE("the order of edges is no part of an identity") {
  CHECK(graph_identity(Graph(3, {{0, 1}, {2, 1}})) == graph_identity(Graph(3, {{1, 2}, {1, 0}})));
}

TEST_CASE("an identity survives its text") {
  for (const std::uint64_t identity : {std::uint64_t{1}, UINT64_MAX}) {
    CHECK(parse_identity(identity_text(kRunLetter, identity)) == identity);
  }
  CHECK_FALSE(parse_identity("r000000000000000x"));
}

}  // namespace
}  // namespace grundy
