#include <string>

#include "formats/reading.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

TEST_CASE("node-link JSON is read in its common dialects") {
  for (
      const char* text :
      {R"({"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": [{"source": "a", "target": "b", "x": NaN}]})",
       R"({"edges": [{"from": "a", "to": "b"}], "graph": {"nodes": [1]}, "nodes": ["a", "b", "c"]})",
       R"({"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [{"source": 1, "target": 0}]})",
       R"({"nodes": [{"key": "a"}, {"key": "b"}, {"key": "c"}], "links": [{"source": {"id": "a"}, "target": {"id": "b"}}]})",
       R"({"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "c"}}],
               "edges": [{"data": {"id": "e", "source": "a", "target": "b"}}]}})"}) {
    check_read("g", text, "a-b c");
  }
  check_read("g", R"({"nodes": [{"id": 1}, {"id": 2}, {"id": 0}], "links": [[0, 1.0]]})", "0-1 2");
  check_read("g", R"({"nodes": [{"id": [0, 1]}, {"id": "\"NaN\u00e9"}], "links": []})",
             "\"NaNé (0, 1)");
  check_read("g", R"({"directed": true, "nodes": [], "links": []})", "", "directions");
}

TEST_CASE("one list of elements, and rows of neighbours, are read") {
  const std::string elements =
      R"([{"data": {"source": "a", "target": "b"}}, {"data": {"id": "a", "source": "x"}},
          {"data": {"id": "b"}}, {"group": "nodes", "data": {"id": "c"}}])";
  check_read("g", elements, "a-b c");
  check_read("g", R"({"elements": )" + elements + "}", "a-b c");
  check_read("g", R"({"adjacency": [[{"id": 0}], [], [{"id": 2, "key": 7}]],
                      "nodes": [{"id": 2}, {"id": 1}, {"id": 0}]})",
             "0-2 1");
}

TEST_CASE("a long line may be cut anywhere") {
  const std::string tail = R"("nodes": ["\"NaN\\", "b"], "w": -Infinity, "links": []})";
  for (std::size_t before = 0; before < tail.size(); ++before) {
    const std::string padding((1 << 16) - 1 - before, ' ');
    check_read("g.json", std::string("{").append(padding).append(tail), "\"NaN\\ b");
  }
}

TEST_CASE("other JSON is refused, and never read as a graph without edges") {
  for (const char* text :
       {R"({"nodes": [{"id": 0}], "adjacency": []})",
        R"({"nodes": [0, 1], "adjacency": [[0, 1], [1, 0]]})", "[1, 2]", R"([{"id": 1}])",
        "[[0, 1], [1, 2]]", R"({"nodes": [{"id": 0}], "links": {"0": [0]}})", R"({"a": ["b"]})"}) {
    check_refused("g.json", text, "a list 'nodes' and a list 'links'");
  }
  check_refused("g", "{\n\"nodes\": [1],\n\"links\": [[1, 2]]}", "line 3: an edge ends at '2'");
  check_refused("g", "{\n\"nodes\": [1,\n", "line 2: the JSON is broken or cut short");
  check_refused("g", R"({"nodes": [1], "links": [{"source": 1}]})", "edge 1 needs");
  check_refused("g", R"({"nodes": [{"name": 1}, {"name": 0}], "links": [[0, 1]]})", "positions");
  check_refused("g", R"({"nodes": ["a\u0000b"], "links": []})", "zero character");
  check_refused("g", "{\"a\":" + std::string(5000, '['), "--max-nesting");
}

}  // namespace
}  // namespace grundy::testing
