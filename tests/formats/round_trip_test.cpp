#include <set>
#include <string>

#include "formats/reading.hpp"
#include "grundy/formats/format_table.hpp"
#include "grundy/formats/text/clean_text.hpp"
#include "grundy/formats/text/words.hpp"
#include "grundy/support/input_error.hpp"
#include "grundy/support/random.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy::testing {
namespace {

Graph with_awkward_names(const Graph& graph, Random& random) {
  const std::vector<std::string> pieces = {
      "a", "é", "😀", "7", "0", " ", ",",  ";", "|",      "\t", "\n", "\"", "#", "%", "&amp;",
      "<", "[", "]", "{", "}", ":", "\\", "'", "\u00A0", "c",  "p",  "`",  "(", ")"};
  std::set<std::string> used;
  VertexNames names;
  while (used.size() < graph.n()) {
    std::string name;
    for (auto length = random.below(4) + 1; length > 0; --length)
      name += pieces[random.below(pieces.size())];
    if (trimmed(name) == name && used.insert(name).second) names.add(name);
  }
  return {graph.n(), graph.edges(), names};
}

bool can_hold(const Format& format, const Graph& graph) {
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (format.name == "pairs" && graph.degree(v) == 0) return false;
  }
  return true;
}

TEST_CASE("every format is detected, and reads what it wrote without a warning") {
  for (const Format& format : format_table()) {
    for (std::uint64_t seed = 0; format.write != nullptr && seed < 80; ++seed) {
      Random random(seed);
      const Graph graph = with_awkward_names(seeded_graph(seed, 1, seed < 70 ? 9 : 70), random);
      if (!can_hold(format, graph)) {
        CHECK_THROWS_AS(written(graph, format.name), InputError);
        continue;
      }
      const Graph expected =
          format.first_number
              ? Graph(graph.n(), graph.edges(), VertexNames(format.first_number.value_or(0)))
              : graph;
      std::string_view extensions = format.extensions;
      const std::string name = is_any_of(format.name, {"metis", "ncol"})
                                   ? "g." + std::string(take_word(extensions))
                                   : "g";
      const std::string text = written(graph, format.name);
      const Reading reading = read_sample(name, text);
      INFO(format.name << ", seed " << seed << ":\n" << text << reading.said);
      REQUIRE(reading.graphs == names_and_edges(expected));
      // A table has no other way to list a vertex without edges.
      if (reading.said.find("only one end") == std::string::npos) CHECK(reading.said.empty());
    }
  }
}

TEST_CASE("an edge list starts with its counts, whatever its names") {
  for (const unsigned first : {0, 1}) {
    CHECK(written(Graph(3, {{0, 1}, {1, 2}}, VertexNames(first)), "edge-list")
              .starts_with("# Nodes: 3 Edges: 2\n"));
  }
}

TEST_CASE("an edge that is spelled like the header survives") {
  VertexNames names;
  for (const char* name : {"source", "target"}) names.add(name);
  for (const char* format : {"csv", "tsv"}) {
    check_read("g", written(Graph(2, {{0, 1}}, names), format), "source-target");
  }
}

TEST_CASE("names survive the growth of their table") {
  std::vector<Edge> edges;
  VertexNames names;
  for (Vertex v = 0; v < 3000; ++v) {
    edges.emplace_back(v, (v * 7 + 1) % 3000);
    names.add((v % 3 == 0 ? "" : "v") + std::to_string(mix(v)));
  }
  const Graph graph(3000, edges, names);
  CHECK((read_sample("g", written(graph, "csv")).graphs == names_and_edges(graph)));
}

TEST_CASE("a name that a format would change is refused") {
  VertexNames names;
  names.add(" a\x01");
  const Graph graph(1, {}, names);
  CHECK_THROWS_AS(written(graph, "csv"), InputError);
  CHECK_THROWS_AS(written(graph, "graphml"), InputError);
  check_read("g", written(graph, "gml"), " a\x01");
}

TEST_CASE("a damaged file gives valid names or an error that names it") {
  for (const Format& format : format_table()) {
    if (format.write == nullptr) continue;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
      Random random(seed);
      const Graph graph = with_awkward_names(seeded_graph(seed, 2, 6), random);
      if (!can_hold(format, graph)) continue;
      std::string text = written(graph, format.name);
      const std::size_t place = random.below(text.size());
      text.replace(place, random.below(seed % 2 == 0 ? 2 : text.size()), random.below(2),
                   static_cast<char>(random.below(256)));
      const Reading reading = read_sample("g", text, {{"max_vertices", "1000"}});
      INFO(format.name << ", seed " << seed);
      CHECK(is_utf8(reading.graphs));
      if (reading.graphs == "error") CHECK(reading.said.starts_with("g: "));
    }
  }
}

}  // namespace
}  // namespace grundy::testing
