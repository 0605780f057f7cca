// The searches on machine words and those for any size, against the definitions and each other.
#include "grundy/invariants/invariants.hpp"

#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "census/definitions.hpp"
#include "grundy/census/invariant_table.hpp"
#include "grundy/formats/graph6_lines.hpp"
#include "grundy/formats/graph_writer.hpp"
#include "grundy/generators/generator_table.hpp"
#include "grundy/small/searches.hpp"
#include "testing/brute_force.hpp"
#include "testing/catch.hpp"

namespace grundy::census {
namespace {

constexpr std::int64_t kPlentyOfSteps = 100'000'000;

Bounds on_words(const Invariant& row, const Graph& graph, std::optional<int> k = std::nullopt,
                std::int64_t steps = kPlentyOfSteps) {
  const small::SmallGraph words(graph);
  if (row.search == nullptr) return {row.of_small(words), row.of_small(words)};
  small::Work work{steps};
  return small::narrow(words, row.search, {0, small::stair_factor(words)}, k, work);
}

Bounds on_any(const Invariant& row, const Graph& graph, std::optional<int> k = std::nullopt,
              const Budget& budget = Budget::unlimited()) {
  return row.of_any({Instance{graph}, row.name, {}, k, 1, budget});
}

bool holds(Bounds bounds, std::int64_t value) {
  return bounds.lower <= value && value <= bounds.upper;
}

Graph named(const std::string& family, const GeneratorArguments& arguments) {
  return generate(find_generator(family), arguments, 1).graph;
}

TEST_CASE("every invariant equals its definition") {
  std::vector<Graph> graphs;
  for (Vertex n = 0; n <= 6; ++n) {
    for (const Graph& graph : testing::all_graphs(n)) graphs.push_back(graph);
  }
  for (std::uint64_t seed = 0; seed < 25; ++seed)
    graphs.push_back(testing::seeded_graph(seed, 7, 8));
  for (const Graph& graph : graphs) {
    const auto truth = testing::invariants_by_definition(graph);
    for (const Invariant& row : invariant_table()) {
      INFO(row.name << " of " << testing::describe(graph));
      const std::int64_t value = truth.at(std::string(row.name));
      REQUIRE(on_words(row, graph) == Bounds{value, value});
      REQUIRE(on_any(row, graph) == Bounds{value, value});
    }
  }
}

TEST_CASE("both ways agree on up to 16 vertices, also when asked for a k or cut short") {
  const Budget over(0);
  int cut_short = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Graph graph = testing::seeded_graph(seed, 9, 16);
    for (const Invariant& row : invariant_table()) {
      INFO(row.name << " of " << testing::describe(graph));
      const Bounds found = on_words(row, graph);
      REQUIRE(found.settled());
      REQUIRE(on_any(row, graph) == found);
      REQUIRE(holds(on_any(row, graph, std::nullopt, over), found.lower));
      if (row.search == nullptr) continue;
      const int k = static_cast<int>(found.lower + seed % 2);
      for (const Bounds decided : {on_words(row, graph, k), on_any(row, graph, k)})
        REQUIRE((decided.answers(k) && holds(decided, found.lower)));
      const Bounds hurried = on_words(row, graph, std::nullopt, static_cast<int>(seed % 20));
      REQUIRE(holds(hurried, found.lower));
      cut_short += hurried.settled() ? 0 : 1;
    }
  }
  CHECK(cut_short > 30);
}

TEST_CASE("the known invariants of larger graphs") {
  const Graph kneser = named("kneser", {{"n", 8}, {"k", 2}});
  CHECK(chromatic_bounds(kneser) == Bounds{6, 6});
  CHECK(search_clique(kneser).upper == 4);
  CHECK(chromatic_bounds(named("mycielski", {{"k", 5}})) == Bounds{5, 5});
  CHECK(chromatic_bounds(named("queen", {{"rows", 6}, {"columns", 6}})) == Bounds{7, 7});
  CHECK(search_clique(named("complete-multipartite", {{"parts", 70}, {"size", 2}})).upper == 70);
  CHECK(girth_bounds(named("incidence", {{"q", 5}})) == Bounds{6, 6});
  CHECK(girth_bounds(named("cycle", {{"n", 50001}})) == Bounds{50001, 50001});
  CHECK(girth_bounds(named("tree", {{"n", 1000}})).lower == Bounds::kInfinite);
}

TEST_CASE("searches that run out of time give bounds, and not a number") {
  const Budget over(0);
  const Graph dense = named("gnp", {{"n", 150}, {"p", 0.6}});
  const CliqueFound hurried = search_clique(dense, std::nullopt, over);
  CHECK(hurried.upper > search_clique(dense).upper);
  const Bounds colors = chromatic_bounds(named("mycielski", {{"k", 7}}), {}, std::nullopt, over);
  CHECK((holds(colors, 7) && !colors.settled()));
  const Bounds girth = girth_bounds(named("incidence", {{"q", 23}}), over);
  CHECK((holds(girth, 6) && !girth.settled()));
}

TEST_CASE("the quick reading of graph6 takes just what the reader takes") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    std::ostringstream out;
    write_graph(out, testing::seeded_graph(seed, 0, 16), "graph6");
    std::string line = out.str().substr(0, out.str().size() - 1);
    if (seed % 2 == 1) line[seed * 7 % line.size()] = static_cast<char>(60 + seed * 13 % 72);
    INFO(line);
    if (plain_graph6_length(line, 16) == line.size()) {
      REQUIRE(small::SmallGraph(line).as_graph().edges() == graph_of_line(line, "", {}).edges());
    } else {
      REQUIRE(seed % 2 == 1);
      REQUIRE_THROWS(graph_of_line(line, "", {}));
    }
  }
}

TEST_CASE("the replay on words refuses an order that does not show the claim") {
  const small::SmallGraph path(Graph(4, {{0, 1}, {1, 2}, {2, 3}}));
  const small::Order ends_first{{0, 3, 1, 2}, 4};
  CHECK(small::confirmed(path, ends_first, small::Rule::first_fit, 3)[2] == 3);
  CHECK_THROWS_AS(small::confirmed(path, ends_first, small::Rule::first_fit, 4), std::logic_error);
  CHECK_THROWS(small::confirmed(path, ends_first, small::Rule::connected_first_fit, 1));
  CHECK_THROWS(small::confirmed(path, {{0, 1, 1, 2}, 4}, small::Rule::last_fit, 1));
}

}  // namespace
}  // namespace grundy::census
